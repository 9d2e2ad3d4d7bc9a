import { Worker } from 'node:worker_threads';
import { createConnection } from 'vscode-languageserver/node.js';
import { messageOf } from '../../formats/format-error.js';
import { disk, idOfPath } from '../../host/disk.js';
import type { Platform } from '../platform.js';
import { serve } from '../server.js';

/** `script` is for running from source, where the worker is not beside this file. */
export function nodePlatform(script = new URL('./analysis-worker.js', import.meta.url)): Platform {
  return {
    disk,
    workingFolder: idOfPath('.'),
    manual: new URL('../docs/diagnostics.md', import.meta.url).href,
    sharesMemory: true,
    startAnalysis(receive, died) {
      const worker = new Worker(script);
      let cause = 'its thread ended';
      worker.on('message', receive);
      worker.on('error', (error) => (cause = messageOf(error)));
      worker.on('exit', () => died(cause));
      worker.unref();
      return { post: (message) => worker.postMessage(message), end: () => void worker.terminate() };
    },
    repeat: (act, milliseconds) => void setInterval(act, milliseconds).unref(),
  };
}

export function serveOnStdio(): void {
  serve(createConnection(process.stdin, process.stdout), nodePlatform());
}

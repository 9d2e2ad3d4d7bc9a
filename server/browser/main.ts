/** One script serves as both Web Workers. The server starts the other one from its own address, which is its name. */
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  createConnection,
} from 'vscode-languageserver/browser.js';
import { serveAnalysis } from '../analysis-jobs.js';
import type { AnalysisReport, ToAnalysis } from '../analysis-messages.js';
import type { Platform } from '../platform.js';
import { serve } from '../server.js';

const ANALYSIS = 'Tilewright analysis';
const scope = globalThis as unknown as Worker & { readonly name: string };

const platform: Platform = {
  workingFolder: '/',
  sharesMemory: false,
  startAnalysis(receive, died) {
    // A worker cannot start from another origin, but it may import from there.
    const address = scope.name.slice(scope.name.lastIndexOf(' ') + 1);
    const loader = new Blob([`importScripts(${JSON.stringify(address)})`], { type: 'text/javascript' });
    const worker = new Worker(URL.createObjectURL(loader), { name: ANALYSIS });
    worker.onmessage = ({ data }: MessageEvent<AnalysisReport>): void => receive(data);
    worker.onerror = ({ message }): void => died(message);
    return { post: (message) => worker.postMessage(message), end: () => worker.terminate() };
  },
  repeat: (act, milliseconds) => void setInterval(act, milliseconds),
};

if (scope.name === ANALYSIS) {
  const receive = serveAnalysis((report) => scope.postMessage(report));
  scope.onmessage = ({ data }: MessageEvent<ToAnalysis>): void => receive(data);
} else serve(createConnection(new BrowserMessageReader(scope), new BrowserMessageWriter(scope)), platform);

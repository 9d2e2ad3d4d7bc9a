import { spawn } from 'node:child_process';
import { resolve } from 'node:path';
import { onTestFinished } from 'vitest';
import { makeFolder, removeFolder } from './folders.js';

export const CLI = resolve('dist/cli.js');

/** A folder with these files in it, removed when the test ends. */
export function scratchFolder(files = {}, whenFinished = onTestFinished) {
  const folder = makeFolder(files);
  whenFinished(() => removeFolder(folder));
  return folder;
}

/** Runs a program to its end. The promise also has the running process, as `child`. */
export function execute(command, args, options = {}) {
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'], ...options });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'])
    child[stream].setEncoding('utf8').on('data', (chunk) => (output[stream] += chunk));
  return Object.assign(new Promise((done) => child.on('close', (status) => done({ status, ...output }))), {
    child,
  });
}

export const tilewright = (cwd, ...args) => execute(process.execPath, [CLI, ...args], { cwd });

import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';

export const CLI = resolve('dist/cli.js');

/** A folder with these files in it. The caller removes it. */
export function makeFolder(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'tilewright-')));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const removeFolder = (folder) => rmSync(folder, { recursive: true, force: true });

/** The same, removed when the test ends. */
export function scratchFolder(files = {}) {
  const folder = makeFolder(files);
  onTestFinished(() => removeFolder(folder));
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

import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { runTool } from './run.js';

/** Packs what is in dist/ now. Every dependency is bundled there. */
export function packageExtension(path) {
  mkdirSync(dirname(path), { recursive: true });
  runTool('@vscode/vsce', 'vsce', [
    'package',
    '--no-dependencies',
    '--allow-missing-repository',
    '--no-rewrite-relative-links',
    '--out',
    path,
  ]);
  return path;
}

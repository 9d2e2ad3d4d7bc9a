import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { onFirstUse } from './bundling.js';
import { root } from './run.js';

/** Between them these run the code that most commands need. More would make the cache slower to load. */
const TRAINING = [
  ['generate', 'examples/maze.tiles', '-o', 'OUT/map.png'],
  ['generate', 'examples/starter.tiles'],
];

/** What is dear to set up, and that most commands never use: packages, and the shapes of other programs' files. */
const SELDOM_USED =
  /^(?:node:child_process|node:crypto|cli-progress|fast-xml-parser|fflate|fzstd|image-in-browser\/.*|lru-cache|pngjs|vscode-languageserver-protocol|yalps)$|\/(?:shapes|gltf-shapes|properties|csv-rows)\.js$/;

/** Builds dist/cli.js, the bundle that it starts, and that bundle's compiled code. See cli/launch.ts. */
export async function buildCommandLine(shared) {
  const forNode = { ...shared, platform: 'node', target: 'node20' };
  const result = await build({
    ...forNode,
    entryPoints: ['cli/main.ts'],
    outfile: 'dist/commands.cjs',
    format: 'cjs',
    plugins: [...shared.plugins, onFirstUse(SELDOM_USED)],
    define: { 'import.meta.url': 'launcherUrl' },
    banner: { js: '(function (require, launcherUrl) {' },
    footer: { js: '})' },
  });
  // ASCII is quickest to read, and esbuild leaves other characters in regular expressions.
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const path = join(root, 'dist/commands.cjs');
  const bundle = readFileSync(path, 'utf8').replace(/[\x80-\uffff]/g, escape);
  writeFileSync(path, bundle);
  const hash = createHash('sha1').update(bundle).digest('hex').slice(0, 12);
  await build({
    ...forNode,
    entryPoints: ['cli/launch.ts'],
    outfile: 'dist/cli.js',
    format: 'esm',
    define: { BUNDLE_HASH: JSON.stringify(hash) },
  });
  return result;
}

export function trainCommandLine() {
  const folder = mkdtempSync(join(tmpdir(), 'tilewright-'));
  try {
    for (const command of TRAINING)
      execFileSync(
        process.execPath,
        ['dist/cli.js', ...command.map((word) => word.replace(/^OUT/, () => folder))],
        {
          cwd: root,
          stdio: ['ignore', 'ignore', 'inherit'],
          env: { ...process.env, TILEWRIGHT_TRAINING: '1' },
        },
      );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

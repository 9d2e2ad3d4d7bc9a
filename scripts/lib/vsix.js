import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { root, runTool } from './run.js';

/** The extension runs neither the command line nor the library. */
const isWanted = (path) =>
  !/dist[/\\](?:cli\.js|commands\.cjs.*|(?:block|seed|taccl)-worker\.js|index\.js|solver\.js|.*\.d\.ts)$/.test(
    path,
  );

/** An extension's page cannot load pictures from its own folder, and no site hosts these. */
const withPicturesInside = (readme) =>
  readme.replace(
    /\]\(([\w/-]+\.png)\)/g,
    (_, path) => `](data:image/png;base64,${readFileSync(join(root, path), 'base64')})`,
  );

/** Packs what is in dist/ now. Every dependency is bundled there. */
export function packageExtension(path) {
  mkdirSync(dirname(path), { recursive: true });
  // vsce can leave nothing out of the `files` that it shares with npm, so it packs a copy.
  const copy = mkdtempSync(join(tmpdir(), 'tilewright-vsix-'));
  try {
    const { type, ...manifest } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
    for (const field of ['bin', 'exports', 'types', 'typesVersions']) delete manifest[field];
    for (const name of manifest.files)
      cpSync(join(root, name), join(copy, name), { recursive: true, filter: isWanted });
    writeFileSync(join(copy, 'README.md'), withPicturesInside(readFileSync(join(root, 'README.md'), 'utf8')));
    // VS Code for the web refuses an extension whose manifest calls its scripts modules, so only dist/ says that.
    writeFileSync(join(copy, 'package.json'), JSON.stringify(manifest, null, 2));
    writeFileSync(join(copy, 'dist/package.json'), JSON.stringify({ type }));
    const flags = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];
    runTool('@vscode/vsce', 'vsce', ['package', ...flags, '--out', resolve(path)], { cwd: copy });
  } finally {
    rmSync(copy, { recursive: true });
  }
  return path;
}

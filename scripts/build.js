// Builds dist/: the command line, the library, the language server, the extension and its preview.
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { importedBuiltins, onlyAlea } from './lib/bundling.js';
import { buildCommandLine, trainCommandLine } from './lib/command-line.js';
import { writeHighlighting } from './lib/highlighting.js';
import { buildKernel } from './lib/kernel.js';
import { thirdPartyNotices } from './lib/notices.js';
import { root, runTool } from './lib/run.js';
import { onlyUsedSolver } from './lib/solver-imports.js';

const shared = {
  absWorkingDir: root,
  bundle: true,
  minify: true,
  metafile: true,
  legalComments: 'none',
  plugins: [onlyAlea, onlyUsedSolver],
  logLevel: 'warning',
};

// The server reads PNG with a package that is written for Node, and which has a build for browsers.
const forBrowsers = { platform: 'browser', target: 'es2023', alias: { pngjs: 'pngjs/browser.js' } };

const bundles = [
  {
    // The workers are found beside the code that starts them, so chunks stay in the same folder.
    entryPoints: {
      'block-worker': 'cli/block-worker.ts',
      'seed-worker': 'cli/seed-worker.ts',
      'taccl-worker': 'cli/taccl-worker.ts',
      server: 'server/node/main.ts',
      'analysis-worker': 'server/node/analysis-worker.ts',
      index: 'library/index.ts',
    },
    outdir: 'dist',
    platform: 'node',
    target: 'node20',
    format: 'esm',
    splitting: true,
    plugins: [...shared.plugins, importedBuiltins],
  },
  {
    entryPoints: ['library/solver.ts'],
    outfile: 'dist/solver.js',
    platform: 'browser',
    target: 'es2023',
    format: 'esm',
  },
  { ...forBrowsers, entryPoints: ['server/browser/main.ts'], outfile: 'dist/browser/server.js' },
  {
    ...forBrowsers,
    entryPoints: ['client/browser.ts'],
    outfile: 'dist/browser/extension.js',
    format: 'cjs',
    external: ['vscode'],
  },
  {
    entryPoints: ['client/node.ts'],
    outfile: 'dist/extension.cjs',
    platform: 'node',
    target: 'node20',
    external: ['vscode'],
  },
  {
    entryPoints: [
      { in: 'client/preview/main.tsx', out: 'main' },
      { in: 'client/preview/styles/main.css', out: 'main' },
    ],
    outdir: 'dist/preview',
    target: 'chrome130',
    format: 'esm',
    splitting: true,
    loader: { '.ttf': 'file' },
  },
  {
    entryPoints: ['client/preview/solving/worker.ts'],
    outfile: 'dist/preview/worker.js',
    target: 'chrome130',
  },
];

runTool('langium-cli', 'langium', ['generate']);
writeHighlighting();
buildKernel();
rmSync(`${root}/dist`, { recursive: true, force: true });
const results = await Promise.all([
  buildCommandLine(shared),
  ...bundles.map((bundle) => build({ ...shared, ...bundle })),
]);
trainCommandLine();
writeFileSync(
  `${root}/dist/THIRD-PARTY-NOTICES.txt`,
  thirdPartyNotices(results.flatMap(({ metafile }) => Object.keys(metafile.inputs))),
);

if (!process.argv.includes('--no-types')) {
  runTool('typescript', 'tsc', ['--project', 'library/tsconfig.json']);
  // The public types import nothing else, so only they are shipped.
  for (const name of ['index', 'solver', 'generate', 'types'])
    cpSync(`${root}/.cache/types/library/${name}.d.ts`, `${root}/dist/${name}.d.ts`);
}

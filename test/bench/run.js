// npm run bench -- [parts] [sets]. docs/performance.md explains the tables.
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { build } from 'esbuild';

const PARTS = [
  'commands',
  'one-thread',
  'solve',
  'published',
  'requirements',
  'pauses',
  'endless',
  'scale',
  'growth',
  'analysis',
  'editor',
  'preview',
  'ablate',
];
const chosen = process.argv.slice(2).filter((name) => PARTS.includes(name));
const only = process.argv.slice(2).filter((name) => !PARTS.includes(name));

await build({
  entryPoints: [...PARTS, 'one-set', 'ablate-one'].map((name) => `test/bench/${name}.ts`),
  outdir: '.cache/bench',
  bundle: true,
  platform: 'node',
  format: 'esm',
  packages: 'external',
  // These find the project from their own place.
  plugins: [
    {
      name: 'scripts',
      setup: (bundler) =>
        bundler.onResolve({ filter: /scripts\/lib\// }, ({ path }) => ({
          path: path.replace(/.*scripts/, '../../scripts'),
          external: true,
        })),
    },
  ],
});

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
for (const part of chosen.length > 0 ? chosen : PARTS) {
  const { status } = spawnSync(process.execPath, [`.cache/bench/${part}.js`, ...only], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}

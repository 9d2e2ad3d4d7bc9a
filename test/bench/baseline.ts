/** The build that this one is compared with. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { build } from 'esbuild';

const SECOND_RELEASE = 'c2423c8';

/** A commit, or the folder of a checkout that is already built. */
export const BASELINE = process.env.TILEWRIGHT_BASELINE ?? SECOND_RELEASE;

/** A commit is built once, with its own dependencies. */
export function baselineFolder() {
  const folder = resolve('.cache/bench', BASELINE);
  const built = [resolve(BASELINE), folder].find((place) => existsSync(join(place, 'dist/cli.js')));
  if (built) return built;
  const archive = execFileSync('git', ['archive', BASELINE], { maxBuffer: 1 << 30 });
  mkdirSync(folder, { recursive: true });
  execFileSync('tar', ['x'], { cwd: folder, input: archive });
  execFileSync(process.execPath, ['scripts/set-up.js'], { cwd: folder, stdio: 'ignore' });
  return folder;
}

/** Bundles one-set.ts with the source and the packages of a checkout, and returns the program's path. */
export async function oneSetWith(checkout, label) {
  const outfile = `.cache/bench/one-set-${label}.js`;
  // A module that the checkout lacks is taken from here. The tests' helpers import a few that a solve does not use.
  const fromCheckout = ({ path, resolveDir }) => {
    const theirs = resolve(checkout, path.slice('../../'.length).replace(/\.js$/, '.ts'));
    return relative('.', resolveDir).startsWith('test') && existsSync(theirs) ? { path: theirs } : undefined;
  };
  await build({
    entryPoints: ['test/bench/one-set.ts'],
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    banner: {
      js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
    },
    plugins: [
      { name: 'checkout', setup: (bundler) => bundler.onResolve({ filter: /^\.\.\/\.\.\// }, fromCheckout) },
    ],
  });
  return outfile;
}

// A plugin for esbuild, so that importing through solver/index.ts costs a bundle nothing.
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { root } from './run.js';

const SOLVER = join(root, 'solver/');
const INDEX = join(SOLVER, 'index.ts');

const namesIn = (list) => list.match(/\w+/g)?.filter((word) => word !== 'type') ?? [];

/** The statements of the index that a file uses. If one is missed, the build fails for want of an export. */
function indexFor(importer) {
  const imports = readFileSync(importer, 'utf8').matchAll(/\{([^{}]*)\} from '[./]*solver\/index\.js'/g);
  const used = new Set([...imports].flatMap(([, list]) => namesIn(list)));
  return [...readFileSync(INDEX, 'utf8').matchAll(/^export \{([^{}]*)\} from .*/gm)]
    .filter(([, list]) => namesIn(list).some((name) => used.has(name)))
    .map(([statement]) => statement)
    .join('\n');
}

/**
 * Loading a module of the solver only defines things, so unused ones are left out. That is not enough where entries
 * share chunks: esbuild gives each all that it can reach, used or not. So each importer gets an index of its own.
 */
export const onlyUsedSolver = {
  name: 'only-used-solver',
  setup(build) {
    build.onResolve({ filter: /^\..*\.js$/ }, ({ path, resolveDir, importer }) => {
      const file = join(resolveDir, path).replace(/\.js$/, '.ts');
      if (!file.startsWith(SOLVER)) return undefined;
      return file === INDEX
        ? { path: relative(root, importer), namespace: 'solver-index', sideEffects: false }
        : { path: file, sideEffects: false };
    });
    build.onLoad({ filter: /^/, namespace: 'solver-index' }, ({ path }) => ({
      contents: indexFor(join(root, path)),
      loader: 'ts',
      resolveDir: SOLVER,
    }));
  },
};

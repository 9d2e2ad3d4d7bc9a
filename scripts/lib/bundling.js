// Plugins for esbuild that keep what a program does not need out of its start.
import { isBuiltin } from 'node:module';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './run.js';

async function exportsOf(specifier, file) {
  if (!specifier.startsWith('.')) return Object.keys(await import(specifier));
  return [...readFileSync(file, 'utf8').matchAll(/^export (?:const|function|class) (\w+)/gm)].map(
    ([, name]) => name,
  );
}

/** Runs the modules whose specifiers match when one of their exports is first used, and not when they are imported. */
export const onFirstUse = (filter) => ({
  name: 'on-first-use',
  setup(build) {
    build.onResolve({ filter, namespace: 'file' }, ({ path, resolveDir, importer }) => {
      // Langium is written as modules, and needs nothing of the protocol while it loads.
      const isLangiums = /[/\\]langium[/\\]/.test(importer);
      if (importer.includes('node_modules') && !path.startsWith('node:') && !isLangiums) return undefined;
      const target = path.startsWith('.') ? join(resolveDir, path).replace(/\.js$/, '.ts') : path;
      return { path: target, namespace: 'deferred', pluginData: path };
    });
    build.onLoad({ filter: /^/, namespace: 'deferred' }, async ({ path, pluginData }) => ({
      resolveDir: root,
      contents: `for (const name of ${JSON.stringify(await exportsOf(pluginData, path))})
        Object.defineProperty(exports, name, { enumerable: true, get: () => require(${JSON.stringify(path)})[name] });`,
    }));
  },
});

/** The package's index would set up six generators, and load Node's crypto. */
export const onlyAlea = {
  name: 'only-alea',
  setup(build) {
    build.onResolve({ filter: /^seedrandom$/ }, ({ path }) => ({ path, namespace: 'alea' }));
    build.onLoad({ filter: /^/, namespace: 'alea' }, () => ({
      contents: `import alea from './lib/alea.js'; export default { alea };`,
      resolveDir: join(root, 'node_modules/seedrandom'),
    }));
  },
};

/** Bundled CommonJS packages `require` Node's own modules. As imports, those survive being bundled again, into any format. */
export const importedBuiltins = {
  name: 'imported-builtins',
  setup(build) {
    build.onResolve({ filter: /^[\w:/]+$/ }, ({ kind, path }) =>
      kind === 'require-call' && isBuiltin(path)
        ? { path: path.replace(/^node:/, ''), namespace: 'builtin' }
        : undefined,
    );
    build.onLoad({ filter: /^/, namespace: 'builtin' }, ({ path }) => ({
      contents: `import builtin from 'node:${path}'; module.exports = builtin;`,
    }));
  },
};

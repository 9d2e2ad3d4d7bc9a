// An ESLint rule. Unlike those of the import plugins it counts imports of types, which tangle a design as much as any.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import typescript from 'typescript';

const known = new Map();

function resolveImport(importer, specifier) {
  const stem = resolve(dirname(importer), specifier).replace(/\.js$/, '');
  return specifier.startsWith('.') ? [`${stem}.ts`, `${stem}.tsx`].find(existsSync) : undefined;
}

function importsOf(file) {
  const { mtimeMs } = statSync(file);
  if (known.get(file)?.mtimeMs !== mtimeMs) {
    const { importedFiles } = typescript.preProcessFile(readFileSync(file, 'utf8'));
    known.set(file, {
      mtimeMs,
      imports: importedFiles.flatMap(({ fileName }) => resolveImport(file, fileName) ?? []),
    });
  }
  return known.get(file).imports;
}

function shortestWay(from, to) {
  const ways = new Map([[from, [from]]]);
  for (const [file, way] of ways) {
    if (file === to) return way;
    for (const next of importsOf(file)) if (!ways.has(next)) ways.set(next, [...way, next]);
  }
  return undefined;
}

export const noCircles = {
  meta: { type: 'problem' },
  create(context) {
    const check = (node) => {
      const target =
        typeof node.source?.value === 'string' && resolveImport(context.filename, node.source.value);
      const way = target && shortestWay(target, context.filename);
      if (way)
        context.report({
          node,
          message: `This import closes a circle: ${way.map((file) => relative(context.cwd, file)).join(' → ')}.`,
        });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};

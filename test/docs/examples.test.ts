import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { allDiagnostics } from '../../language/analyze.js';
import { compile } from '../../language/compile/compile.js';
import { formatSource } from '../../language/editor/formatter.js';
import { solveMap } from '../support/tiles.js';

const INTENDED = { 'river.tiles': ['unbounded-correlation'], 'impossible.tiles': ['unsatisfiable'] };

test.each(readdirSync('examples').filter((name) => name.endsWith('.tiles')))(
  '%s is formatted, has only its intended diagnostics, and generates',
  (name) => {
    const compilation = compile(readFileSync(`examples/${name}`, 'utf8'), { folder: 'examples' });
    expect(formatSource(compilation.source)).toBe(compilation.source.text);
    expect(
      [...new Set(allDiagnostics(compilation).map(({ code }) => code))].filter((code) => code !== 'taccl'),
    ).toEqual(INTENDED[name] ?? []);
    const statuses = compilation.maps.flatMap((map) =>
      [1, 2, 3, 4, 5].map((seed) => solveMap(map, { seed }).status),
    );
    expect(new Set(statuses)).toEqual(new Set([name === 'impossible.tiles' ? 'unsatisfiable' : 'solved']));
  },
);

test('every template is an example that needs no other file', () => {
  const templates = [...readFileSync('client/new-tileset.ts', 'utf8').matchAll(/file: '(\w+)'/g)].map(
    ([, name]) => readFileSync(`examples/${name}.tiles`, 'utf8'),
  );
  expect(templates.map((text) => compile(text, { folder: 'examples' }).assets.paths)).toEqual(
    Array(6).fill([]),
  );
});

import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { inOneFile } from '../../client/template.js';
import { allDiagnostics } from '../../language/analyze.js';
import { formatSource } from '../../language/editor/formatter.js';
import { compileIn } from '../support/disk.js';
import { compileText, isHint, solveMap } from '../support/tiles.js';

const INTENDED = { 'river.tiles': ['unbounded-correlation'], 'impossible.tiles': ['unsatisfiable'] };

test.each(readdirSync('examples').filter((name) => name.endsWith('.tiles')))(
  '%s is formatted, has only its intended diagnostics, and generates',
  (name) => {
    const compilation = compileIn('examples', readFileSync(`examples/${name}`, 'utf8'));
    for (const source of compilation.sources.byFile.values()) expect(formatSource(source)).toBe(source.text);
    expect(
      [...new Set(allDiagnostics(compilation).map(({ code }) => code))].filter((code) => !isHint(code)),
    ).toEqual(INTENDED[name] ?? []);
    const statuses = compilation.maps.flatMap((map) =>
      [1, 2, 3, 4, 5].map((seed) => solveMap(map, { seed }).status),
    );
    expect(new Set(statuses)).toEqual(new Set([name === 'impossible.tiles' ? 'unsatisfiable' : 'solved']));
  },
);

test.each(
  [...readFileSync('client/new-tileset.ts', 'utf8').matchAll(/file: '(\w+)'/g)].map(([, name]) => name),
)('the template %s needs no other file', async (name) => {
  const { errors, files, art } = compileText(
    await inOneFile(`${name}.tiles`, async (path) => readFileSync(`examples/${path}`, 'utf8')),
  );
  expect([errors, files.size, art]).toEqual([
    [],
    0,
    compileIn('examples', readFileSync(`examples/${name}.tiles`, 'utf8')).art,
  ]);
});

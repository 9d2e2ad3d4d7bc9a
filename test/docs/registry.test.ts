import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { endingsFor, EXPORT_FORMATS, FILE_KINDS } from '../../formats/registry.js';

test('the Explorer offers to import what the registry lists', () => {
  expect(readFileSync('package.json', 'utf8')).toContain(`(${endingsFor('import').join('|')})`);
});

test('the manual lists each kind of file with what reads and writes it', () => {
  const rows = readFileSync('docs/formats.md', 'utf8')
    .split('\n## ')[0]
    .match(/^\| `\..*/gm);
  const cells = rows.map((row) =>
    row
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
  const uses = ['sheet', 'sample', 'drawn', 'import'];
  expect(cells.map(([ending, , ...marks]) => [ending, ...marks.map(Boolean)])).toEqual(
    FILE_KINDS.map((kind) => [
      `\`.${kind.ending}\``,
      ...uses.map((use) => kind.uses.includes(use)),
      EXPORT_FORMATS.includes(kind.ending),
    ]),
  );
});

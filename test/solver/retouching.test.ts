import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createRandom, pickFrom, randomBelow } from '../../solver/base/random.js';
import { compileIn } from '../support/disk.js';
import { COAST, expectDiagnostic, generated, solveMap } from '../support/tiles.js';

const changed = (a, b) => [...a.keys()].filter((cell) => a[cell] !== b[cell]);
const retouched = (lines, statements = '') =>
  generated(`${COAST} map m { size 20x20  ${statements}  retouch { ${lines} } }`);

test('a pin changes only what it must, and one that is already so changes nothing', () => {
  const { cells } = retouched('', 'ban any except water  permit any at 5..15, 5..15  weight water 1e9');
  const pinned = (lines) =>
    retouched(lines, 'ban any except water  permit any at 5..15, 5..15  weight water 1e9').cells;
  expect(changed(cells, pinned('pin water at 10, 10  ban grass'))).toEqual([]);
  expect(changed(cells, pinned('pin grass at 10, 10'))).toEqual([190, 209, 210, 211, 230]);
});

test('a reroll changes its region alone, by its own seed, and keeps the pins in it', () => {
  const [before, first, second] = ['', 'reroll 1 at 4..11, 4..11', 'reroll 2 at 4..11, 4..11'].map((line) =>
    retouched(`pin grass at 6, 6  ${line}`),
  );
  const outside = (cell) => [cell % 20, Math.floor(cell / 20)].some((at) => at < 4 || at > 11);
  expect(changed(before.cells, first.cells).filter(outside)).toEqual([]);
  expect(
    Math.min(changed(before.cells, first.cells).length, changed(first.cells, second.cells).length),
  ).toBeGreaterThan(8);
  expect(second.at(6, 6)).toBe('grass');
});

test('a later pin may cure an impossible one; if none does, the map before it stays', () => {
  expect(retouched('pin grass at 5, 5  pin sand at 4, 5', 'pin water at 4, 5').status).toBe('solved');
  const { status, cells } = retouched('pin sand at 9, 9  pin grass at 5, 5', 'pin water at 4, 5');
  expect([status, cells]).toEqual([
    'unsatisfiable',
    retouched('pin sand at 9, 9', 'pin water at 4, 5').cells,
  ]);
  const { related } = expectDiagnostic(
    `${COAST} map m { pin water at 4, 5  retouch { «pin grass at 5, 5»  reroll 1 at *, * } }`,
    'unsatisfiable',
  );
  expect(related).toEqual(['pin water at 4, 5']);
});

test('requirements and symmetry still hold', () => {
  const { status, at, names } = retouched(
    'pin grass at 2, 3  reroll 1 at 0..7, *',
    'symmetry mirror x  count grass 2  connect [water sand]',
  );
  expect([status, at(17, 3), names.filter((name) => name === 'grass').length]).toEqual([
    'solved',
    'grass',
    2,
  ]);
});

test.each(['dungeon', 'roads', 'cave'])(
  'in the %s example, the median stroke changes little, and any line can be taken up from',
  (name) => {
    const folder = name === 'cave' ? 'test/fixtures/release-2' : 'examples';
    const text = readFileSync(`${folder}/${name}.tiles`, 'utf8');
    const compiled = (lines) =>
      compileIn(folder, text.replace(/\}\s*$/, `retouch { ${lines.join('\n')} } }`), {
        resize: { size: [48, 48, 1] },
      });
    const { art, maps } = compiled([]);
    const random = createRandom(1);
    const [lines, shares] = [[], []];
    let { cells } = solveMap(maps[0]);
    while (lines.length < 11) {
      const line = `pin ${pickFrom(art, random).name} at ${3 + randomBelow(random, 42)}, ${24 + randomBelow(random, 21)}`;
      const result = solveMap(compiled([...lines, line]).maps[0], {
        resumed: { lines: lines.length, cells },
      });
      if (result.status === 'unsatisfiable') continue;
      expect(result.status).toBe('solved');
      lines.push(line);
      shares.push(changed(cells, result.cells).length / cells.length);
      ({ cells } = result);
    }
    expect(shares.sort()[5]).toBeLessThan(0.03);
    expect(solveMap(compiled(lines).maps[0]).cells).toEqual(cells);
  },
);

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { allDiagnostics } from '../../language/analyze.js';
import { applyEdits } from '../../language/base/diagnostic.js';
import { renameInDrawnFiles } from '../../language/editor/drawn-names.js';
import { generate } from '../../library/generate.js';
import { compile } from '../../library/index.js';
import { createRandom, randomBelow } from '../../solver/base/random.js';
import { Designer } from '../support/designer.js';
import { compileIn } from '../support/disk.js';
import { exported } from '../support/exports.js';
import { GRIDS, hasMap, isValidMap, puzzles, puzzleText } from '../support/puzzles.js';
import { scratchFolder, tilewright } from '../support/scratch.js';
import { COAST, compileText, solveMap } from '../support/tiles.js';

const mapOf = (...lines) =>
  `${COAST}map m {\n${['size 12x12', ...lines].map((line) => `  ${line}\n`).join('')}}\n`;
const namesOf = (designer) => [...designer.result.cells].map((tile) => designer.compilation.art[tile].name);
const differences = (a, b) => [...a.keys()].filter((cell) => a[cell] !== b[cell]);
const warningsOf = ({ compilation }) =>
  allDiagnostics(compilation).flatMap(({ code, message }) => (code === 'frozen-changed' ? message : []));

async function frozen(...lines) {
  const designer = new Designer(scratchFolder(), mapOf(...lines));
  await designer.freeze();
  const edit = (from, to) => designer.setText(designer.text.replace(from, to));
  return { designer, edit, names: namesOf(designer) };
}

test.each(GRIDS)('whatever the file holds, the map obeys its lines, and a valid one is kept: %s', (grid) => {
  const folder = scratchFolder();
  let solved = 0;
  fc.assert(
    fc.property(puzzles({ maxSide: 4, maxTiles: 4, maxDepth: 2, grid }), fc.nat(), (puzzle, seed) => {
      const solveFrom = (cells, size) => {
        const tiles = [...Array(puzzle.tiles + 1).keys()].map((tile) => `t${tile}`);
        const named = grid === 'square' ? undefined : grid.replace(' ', '-');
        writeFileSync(join(folder, 'm.json'), JSON.stringify({ size, tiles, cells, grid: named }));
        const { errors, maps } = compileIn(folder, puzzleText(puzzle, 'frozen "m.json"'));
        expect(errors).toEqual([]);
        return solveMap(maps[0]);
      };
      const random = createRandom(seed);
      const size = puzzle.size.map((side) => Math.max(1, side - 1 + randomBelow(random, 3)));
      const noise = Array.from(
        { length: size[0] * size[1] * size[2] },
        () => randomBelow(random, puzzle.tiles + 2) - 1,
      );
      const { cells, status } = solveFrom(noise, size);
      expect(status).toBe(hasMap(puzzle) ? 'solved' : 'unsatisfiable');
      if (status !== 'solved') return;
      expect(isValidMap(puzzle, cells)).toBe(true);
      expect(solveFrom([...new Int16Array(cells.buffer)], puzzle.size).cells).toEqual(cells);
      solved++;
    }),
    { seed: 21, numRuns: 200 },
  );
  expect(solved).toBeGreaterThan(25);
});

describe('a frozen map', () => {
  test('takes a ban at once, with the least change, and says how much', async () => {
    const { designer, edit, names } = await frozen();
    expect(warningsOf(designer)).toEqual([]);
    edit('frozen', 'ban grass at 0..5, *  frozen');
    const banned = [...names.keys()].filter((cell) => cell % 12 < 6 && names[cell] === 'grass');
    expect(differences(names, namesOf(designer))).toEqual(banned);
    expect(warningsOf(designer)).toEqual([
      expect.stringMatching(`^${banned.length} cells of the frozen map had to change`),
    ]);
    writeFileSync(join(designer.folder, 'm.tiles'), designer.text);
    const { stderr, stdout } = await tilewright(designer.folder, 'generate', 'm.tiles');
    expect([JSON.parse(stdout).cells, stderr]).toEqual([
      [...designer.result.cells],
      expect.stringContaining('frozen-changed'),
    ]);
  });

  test('keeps its strokes whatever the weights and the seed', async () => {
    const { designer, edit, names } = await frozen();
    await designer.paint('m', 'reroll', undefined, [
      [2, 2],
      [9, 9],
    ]);
    const redrawn = namesOf(designer);
    expect(redrawn).not.toEqual(names);
    edit('frozen', 'weight water 99  clump sand 4  match weights  seed 8  frozen');
    expect(namesOf(designer)).toEqual(redrawn);
  });

  test('grows and shrinks from its north-west corner', async () => {
    const { designer, edit, names } = await frozen();
    const corner = (cells, width, side) =>
      cells.filter((_, cell) => cell % width < side && cell < width * side);
    edit('12x12', '60x50');
    expect([designer.result.status, corner(namesOf(designer), 60, 12), warningsOf(designer)]).toEqual([
      'solved',
      names,
      [],
    ]);
    edit('60x50', '8x8');
    expect(namesOf(designer)).toEqual(corner(names, 12, 8));
    expect(warningsOf(designer)).toEqual(['This size leaves out 80 cells of the frozen map.']);
  });

  test('makes anew the cells whose tile is gone', async () => {
    const { designer, edit, names } = await frozen();
    edit(/grass/g, 'moss');
    expect(differences(names, namesOf(designer))).toEqual(
      [...names.keys()].filter((cell) => names[cell] === 'grass'),
    );
  });

  test('meets a new requirement and a new symmetry', async () => {
    const { designer, edit, names } = await frozen();
    const grass = names.filter((name) => name === 'grass').length;
    edit('frozen', `count grass ${grass - 3}  frozen`);
    expect([differences(names, namesOf(designer)).length, designer.result.forcedBy]).toEqual([3, [0]]);
    edit(/count grass \d+/, 'symmetry mirror x');
    expect(designer.result.status).toBe('solved');
  });

  test('stays in view when its lines are impossible', async () => {
    const { designer, edit, names } = await frozen();
    edit('frozen', 'pin water at 1, 1  pin grass at 2, 1  frozen');
    expect([designer.result.status, namesOf(designer)]).toEqual(['unsatisfiable', names]);
  });

  test('of learned tiles is read by the values of their sample', () => {
    const rows = [
      'a,a,b,b,a,a',
      'a,a,b,b,a,a',
      'c,c,d,d,c,c',
      'c,c,d,d,c,c',
      'a,a,b,b,a,a',
      'a,a,b,b,a,a',
    ].join('\n');
    const { art, maps } = compileIn(
      scratchFolder({ 's.csv': rows }),
      'learn s from "s.csv" { window 2  border wrap } map m { size 6x6  frozen "s.csv" }',
    );
    expect([...solveMap(maps[0]).cells].map((tile) => art[tile].value)).toEqual(rows.split(/[,\n]/));
  });

  test('is in compiled rules of format 3, at any size', async () => {
    const { designer } = await frozen();
    const rules = JSON.parse(JSON.stringify(compile(designer.text, { folder: designer.folder })));
    const { cells } = await generate(rules, { seed: 4, size: [12, 20] });
    expect([rules.format, [...cells.slice(0, 144)]]).toEqual([3, [...designer.result.cells]]);
  });

  test('follows a rename', async () => {
    const { designer, names } = await frozen();
    designer.renameInFile('sand', 'say "beach"');
    designer.setText(designer.text.replaceAll('sand', '`say "beach"`'));
    expect(namesOf(designer)).toEqual(names.map((name) => (name === 'sand' ? 'say "beach"' : name)));
  });
});

describe('freezing', () => {
  test('keeps comments and pins, and drops what was erased or redrawn', async () => {
    const designer = new Designer(
      scratchFolder(),
      mapOf(
        'pin sand at 0..4, 0 // beach',
        'retouch {',
        '  // my pond',
        '  pin water at 5..6, 5 // deep',
        '  reroll 1 at 8..9, 8..9 /* nice */',
        '  erase pin at 2, 0',
        '  erase pin at 6, 5',
        '}',
      ),
    );
    const names = namesOf(designer);
    await designer.freeze();
    expect(designer.text).toBe(
      mapOf(
        'pin sand at 0..1, 0',
        'pin sand at 3..4, 0 // beach',
        'frozen "unsaved.m.json"',
        '// my pond',
        'pin water at 5, 5 // deep',
        '/* nice */',
      ),
    );
    expect(namesOf(designer)).toEqual(names);
  });

  test('again leaves one file, and thawing none', async () => {
    const { designer } = await frozen();
    await designer.paint('m', 'pin', 'water', [[3, 3]]);
    await designer.freeze();
    expect([designer.files, designer.text]).toEqual([
      ['unsaved.m.2.json'],
      mapOf('frozen "unsaved.m.2.json"', 'pin water at 3, 3'),
    ]);
    designer.thaw();
    expect([designer.files, designer.text]).toEqual([[], mapOf('pin water at 3, 3')]);
  });

  test('never replaces or deletes a file that it did not write', async () => {
    const folder = scratchFolder({ 'level.csv': 'sand,sand', 'unsaved.m.json': 'mine' });
    const designer = new Designer(folder, mapOf('frozen "level.csv"'));
    await designer.freeze();
    designer.thaw();
    expect(['level.csv', 'unsaved.m.json'].map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual([
      'sand,sand',
      'mine',
    ]);
  });
});

test.each(['m.tmx', 'm.tmj', 'm.csv'])(
  'a map is frozen by its export %s, whatever the seed',
  async (name) => {
    const { folder, read } = await exported(`${COAST}map m { size 9x7 }`, [name, 'm.json']);
    const { errors, maps } = compileIn(folder, `${COAST}map m { size 9x7  seed 5  frozen "out/${name}" }`);
    expect(errors).toEqual([]);
    expect([...solveMap(maps[0]).cells]).toEqual(JSON.parse(read('m.json')).cells);
  },
);

test.each([
  ['TileName', 'sand', 'a, b', 'f.csv', 'water,sand\n"sand",sandy', 'water,"a, b"\n"a, b",sandy'],
  [
    'MapDeclaration',
    'low',
    'deep',
    'f.json',
    '{"tiles":["low"],"under":[{"name":"low"}]}',
    '{"tiles":["low"],"under":[{"name":"deep"}]}',
  ],
])('renaming the %s %s to %s reaches %s', (namespace, name, to, file, before, after) => {
  const compilation = compileText(`${COAST}map low { frozen "${file}" }`, { [file]: before });
  const [{ edits, text }] = renameInDrawnFiles([compilation], { namespace, name }, to);
  expect(applyEdits(text, edits)).toBe(after);
});

test('a frozen JSON file with the marks of a merge is an error, and no table', () => {
  const json = JSON.stringify({ size: [1, 1, 1], tiles: ['sand'], cells: [0] });
  const folder = scratchFolder({
    'm.json': `<<<<<<< ours\n${json}\n=======\n${json}\n>>>>>>> theirs\n`,
    'n.json': `// mine\n${json}`,
  });
  for (const name of ['m.json', 'n.json'])
    expect(compileIn(folder, mapOf(`frozen "${name}"`)).errors).toMatchObject([{ code: 'bad-value' }]);
});

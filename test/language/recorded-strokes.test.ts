import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { generate } from '../../library/generate.js';
import { compile } from '../../library/index.js';
import { keepingOf } from '../../server/features/freezing.js';
import { Designer } from '../support/designer.js';
import { compileIn } from '../support/disk.js';
import { scratchFolder, tilewright } from '../support/scratch.js';
import { COAST } from '../support/tiles.js';

const SIDE = 24;
const mapOf = (...lines) =>
  `${COAST}map m {\n${[`size ${SIDE}x${SIDE}`, ...lines].map((line) => `  ${line}\n`).join('')}}\n`;
const namesOf = (designer, map = designer.map.name) =>
  [...designer.cells.get(map)].map((tile) => designer.compilation.art[tile].name);
const differences = (a, b) => [...a.keys()].filter((cell) => a[cell] !== b[cell]);
const square = (x, y, side) => [
  [x, y],
  [x + side - 1, y + side - 1],
];
const fileOf = (designer) => join(designer.folder, designer.files[0]);

/** With a redraw in the north-west, a pin in the south-east, and a redraw in the north-east. `stages` are before and after each. */
async function painted(...lines) {
  const designer = new Designer(scratchFolder(), mapOf(...lines));
  const stages = [namesOf(designer)];
  const land = stages[0].lastIndexOf('grass');
  for (const stroke of [
    ['reroll', undefined, square(1, 1, 8)],
    ['pin', 'water', [[land % SIDE, Math.floor(land / SIDE)]]],
    ['reroll', undefined, square(14, 1, 8)],
  ]) {
    await designer.paint('m', ...stroke);
    stages.push(namesOf(designer));
    expect(stages.at(-1)).not.toEqual(stages.at(-2));
  }
  return { designer, stages, names: stages[3] };
}

describe('a painted map', () => {
  test('is frozen by its first stroke, in the same undo step', async () => {
    const designer = new Designer(scratchFolder(), mapOf());
    const names = namesOf(designer);
    await designer.paint('m', 'pin', 'water', [[3, 3]]);
    expect([designer.text, designer.files]).toEqual([
      mapOf('frozen "unsaved.m.json"', 'retouch {', '  pin water at 3, 3', '}'),
      ['unsaved.m.json'],
    ]);
    await designer.undo();
    expect([designer.text, designer.files, namesOf(designer)]).toEqual([mapOf(), [], names]);
  });

  test.each([
    ['a weight', 'frozen', 'weight water 40  frozen'],
    ['a wish', 'frozen', 'clump sand 5  match weights  frozen'],
    ['the seed', 'frozen', 'seed 9  frozen'],
    ['a new first tile', /^/, 'tile mud { weight 9 }  allow mud beside any\n'],
    ['a looser rule', 'map m', 'allow water beside grass\nmap m'],
    ['the name of the map', 'map m', 'map level'],
    ['spaces in a stroke', '1..8, 1..8', '1 .. 8 ,1..8'],
  ])('stays as it is after an edit of %s', async (_, from, to) => {
    const { designer, names } = await painted();
    designer.edit(from, to);
    expect(namesOf(designer)).toEqual(names);
  });

  test('takes a ban over its redraws in the banned cells alone', async () => {
    const { designer, names } = await painted();
    designer.edit('frozen', 'ban grass at *, 3..4  frozen');
    const banned = [...names.keys()].filter(
      (cell) => [3, 4].includes(Math.floor(cell / SIDE)) && names[cell] === 'grass',
    );
    expect(differences(names, namesOf(designer))).toEqual(banned);
  });

  test('stays for the command line and for compiled rules, whatever the parameters and the seed', async () => {
    const { designer } = await painted();
    const cells = [...designer.result.cells];
    designer.edit(/map m \{/, 'param wet = 1 in 0..50\nmap m {\n  weight water $$wet');
    writeFileSync(join(designer.folder, 'm.tiles'), designer.text);
    const run = await tilewright(designer.folder, 'generate', 'm.tiles', '--seed', '7', '--param', 'wet=50');
    expect([JSON.parse(run.stdout).cells, run.stderr]).toEqual([cells, '']);
    const rules = JSON.parse(JSON.stringify(compile(designer.text, { folder: designer.folder })));
    expect([...(await generate(rules, { seed: 4, params: { wet: 30 } })).cells]).toEqual(cells);
  });

  test('draws a new redraw by the present weights', async () => {
    const { designer } = await painted();
    designer.edit('frozen', 'weight sand 10000  frozen');
    await designer.paint('m', 'reroll', undefined, square(1, 12, 8));
    const inside = namesOf(designer).filter(
      (_, cell) => cell % SIDE >= 1 && cell % SIDE <= 8 && cell >= 12 * SIDE && cell < 20 * SIDE,
    );
    expect(inside.filter((name) => name === 'sand').length).toBeGreaterThan(60);
  });

  test('goes back through each undo, also over an edit', async () => {
    const { designer, stages } = await painted();
    designer.edit('frozen', 'ban grass at *, 3..4  frozen');
    const edited = namesOf(designer);
    await designer.paint('m', 'reroll', undefined, square(4, 2, 12));
    for (const expected of [edited, ...stages.toReversed()]) {
      await designer.undo();
      expect(namesOf(designer)).toEqual(expected);
    }
  });

  test('has a stroke again after a redo, though the weights have changed', async () => {
    const { designer, names } = await painted();
    const { text } = designer;
    await designer.undo();
    designer.setText(text.replace('frozen', 'weight water 40  frozen'));
    expect(namesOf(designer)).toEqual(names);
  });

  test('does not take a new stroke for an undone one that reads the same', async () => {
    const { designer, names } = await painted();
    await designer.undo();
    designer.edit('frozen', 'weight water 40  frozen');
    await designer.paint('m', 'reroll', undefined, square(14, 1, 8));
    expect(namesOf(designer)).not.toEqual(names);
  });

  test('loses only what a stroke did when its line is taken out from among others', async () => {
    const { designer, names, stages } = await painted();
    designer.edit(/ +reroll 1 .*\n/, '');
    expect(differences(names, namesOf(designer))).toEqual(differences(stages[0], stages[1]));
    await designer.paint('m', 'ban', 'water', [[0, 23]]);
    await designer.undo();
    await designer.undo();
    expect(namesOf(designer)).toEqual(names);
  });

  test('takes a pin that is typed among its strokes, and carries out a redraw that is changed there', async () => {
    const { designer, names } = await painted();
    const cell = names.indexOf('water', 2 * SIDE);
    designer.edit('reroll 1', `pin sand at ${cell % SIDE}, ${Math.floor(cell / SIDE)}  reroll 1`);
    expect(differences(names, namesOf(designer))).toEqual([cell]);
    await designer.undo();
    designer.edit('reroll 1', 'reroll 5');
    const changed = differences(names, namesOf(designer));
    expect([changed.length > 10, changed.every((each) => each % SIDE <= 8 && each < 9 * SIDE)]).toEqual([
      true,
      true,
    ]);
  });

  test('follows a rename, and is frozen again by the next stroke, so that the rename can be undone', async () => {
    const { designer, names } = await painted();
    const { file, renamed } = designer.renameInFile('water', 'lake');
    designer.edit(/water/g, 'lake');
    expect(namesOf(designer)).toEqual(names.map((name) => name.replace('water', 'lake')));
    await designer.paint('m', 'pin', 'sand', [[12, 12]]);
    expect(designer.files).toEqual(['unsaved.m.2.json']);
    await designer.undo();
    expect(readFileSync(file, 'utf8')).toBe(renamed);
  });

  test('keeps the cells that a larger size added, once it is painted again', async () => {
    const { designer } = await painted();
    designer.edit('24x24', '30x24');
    await designer.paint('m', 'pin', 'sand', [[28, 12]]);
    const names = namesOf(designer);
    designer.edit('frozen', 'weight water 40  frozen');
    expect([namesOf(designer), designer.files.length]).toEqual([names, 1]);
  });

  test('keeps what the strokes of a released file gave, and their comments', async () => {
    const designer = new Designer(
      scratchFolder(),
      mapOf('retouch {', '  reroll 3 at 2..12, 2..12 // the bay', '}'),
    );
    const names = namesOf(designer);
    const cell = names.lastIndexOf('water');
    await designer.paint('m', 'pin', 'sand', [[cell % SIDE, Math.floor(cell / SIDE)]]);
    designer.edit('frozen', 'weight water 40  frozen');
    expect(differences(names, namesOf(designer))).toEqual([cell]);
    expect(designer.text).toContain('// the bay');
  });
});

test('a stroke leaves a file of the user as it is, and the line that names it', async () => {
  const folder = scratchFolder({ 'level.csv': 'sand,sand' });
  const designer = new Designer(folder, mapOf('frozen "level.csv"'));
  await designer.paint('m', 'pin', 'water', [[3, 3]]);
  expect([designer.text, designer.files, readFileSync(join(folder, 'level.csv'), 'utf8')]).toEqual([
    mapOf('frozen "level.csv"', 'retouch {', '  pin water at 3, 3', '}'),
    [],
    'sand,sand',
  ]);
  expect(keepingOf(designer.snapshot(), designer.map)).toBe('replays');
});

test('a record is not written over a file that has changed since it was read', async () => {
  const { designer } = await painted();
  designer.edit(/reroll 2.*/, '$&  reroll 3 at 1..8, 12..20');
  writeFileSync(fileOf(designer), 'mine');
  await designer.record();
  expect(readFileSync(fileOf(designer), 'utf8')).toBe('mine');
});

describe('layers', () => {
  const RULES = `${COAST}tile air { weight 5 }  tile tree {}  allow [air tree] beside [air tree]\n`;
  const GROUND = 'map ground {\n  size 16x16\n  ban [air tree]\n}\n';
  const PROPS = 'map props {\n  over ground\n  ban any except [air tree]\n  ban tree at water in ground\n}\n';

  test('keep what a stroke below did to them', async () => {
    const designer = new Designer(scratchFolder(), RULES + PROPS + GROUND);
    await designer.paint('props', 'reroll', undefined, square(2, 2, 10));
    await designer.paint('ground', 'reroll', undefined, square(4, 4, 10));
    const cells = designer.cells;
    designer.edit('weight 5', 'weight 0.1');
    designer.edit('ban [air tree]', 'ban [air tree]  weight water 30');
    expect(designer.cells).toEqual(cells);
  });

  test('a new one leaves its painted ground as it is, and is frozen by the next stroke there', async () => {
    const designer = new Designer(scratchFolder(), RULES + GROUND);
    await designer.paint('ground', 'reroll', undefined, square(4, 4, 10));
    const ground = namesOf(designer);
    designer.edit('map ground', `${PROPS}map ground`);
    expect(namesOf(designer, 'ground')).toEqual(ground);
    const props = namesOf(designer);
    const tree = props.indexOf('tree', 100);
    await designer.paint('ground', 'pin', 'water', [[tree % 16, tree >> 4]]);
    expect([differences(props, namesOf(designer)), designer.files]).toEqual([[tree], ['unsaved.props.json']]);
  });

  test('are not frozen without another that lies on their painted ground', async () => {
    const ground = GROUND.replace('16x16', '16x16  retouch { pin water at 3, 3 }');
    const designer = new Designer(scratchFolder(), RULES + PROPS + PROPS.replace('props', 'winter') + ground);
    await expect(designer.freeze()).rejects.toThrow('The map winter must be frozen with this one');
  });
});

test.each([
  [null, 'must have `writtenFor`'],
  [{ writtenFor: '', lines: {} }, 'must have `writtenFor`'],
  ...[
    null,
    {},
    { line: '', tile: 3 },
    ...[[0], [4, 0], [0, 3], [0.5, 0], 'x'].map((changes) => ({ line: '', changes })),
  ].map((stroke) => [{ writtenFor: '', lines: [{ line: '' }, stroke] }, 'number 2 must have']),
])('damaged strokes are an error: %j', (strokes, message) => {
  const json = JSON.stringify({
    size: [2, 2, 1],
    tiles: ['water', 'sand', 'grass'],
    cells: [1, 1, 1, 1],
    strokes,
  });
  const { errors } = compileIn(scratchFolder({ 'm.json': json }), mapOf('frozen "m.json"'));
  expect(errors.map((error) => error.message)).toEqual([expect.stringContaining(message)]);
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../language/base/diagnostic.js';
import { formatSource } from '../../language/editor/formatter.js';
import { keepSeed } from '../../language/editor/map-edits.js';
import { paint } from '../../language/editor/paint.js';
import { DomainTable } from '../../solver/propagation/domain-table.js';
import { Frame } from '../../solver/propagation/frame.js';
import { applySetup } from '../../solver/propagation/setup.js';
import { listTiles } from '../../solver/base/tile-set.js';
import { COAST, compileText, compileValid } from '../support/tiles.js';

const SIZE = [6, 6, 1];
const edited = (text, edits) => (typeof edits === 'string' ? edits : applyEdits(text, edits));
const mapOf = (...lines) =>
  `${COAST}map m {\n${['size 6x6', ...lines].map((line) => `  ${line}\n`).join('')}}\n`;

function stroke(text, tool, tile, cells, more = {}) {
  const compilation = compileText(text);
  const variant = compilation.catalog.variants.find(({ art }) => art.name === tile);
  return edited(
    text,
    paint(compilation, {
      map: 'm',
      size: SIZE,
      tool,
      variant,
      cells: cells.map(([x, y]) => [x, y, 0]),
      ...more,
    }),
  );
}

function tilesByCell(text) {
  const { problem } = compileValid(text).maps[0];
  const table = new DomainTable(problem.rules);
  return [...applySetup(problem, table, Frame.ofMap(problem)).domains].map((domain) =>
    listTiles(table.tilesOf(domain)),
  );
}

test('a stroke becomes few rectangles, and joins the one that it touches', () => {
  const first = stroke(mapOf(), 'pin', 'sand', [
    [1, 1],
    [2, 1],
    [3, 1],
  ]);
  expect(first).toBe(mapOf('pin sand at 1..3, 1'));
  expect(
    stroke(first, 'pin', 'sand', [
      [3, 2],
      [2, 2],
      [1, 2],
      [5, 5],
    ]),
  ).toBe(mapOf('pin sand at 1..3, 1..2', 'pin sand at 5, 5'));
});

test('erasing cuts a statement where it stands and keeps its comment, and painting over only covers it', () => {
  const text = mapOf('pin [sand grass] at 0..4, 0 // beach', 'seed 2');
  expect(stroke(text, 'erase', undefined, [[2, 0]])).toBe(
    mapOf('pin [sand grass] at 0..1, 0', 'pin [sand grass] at 3..4, 0 // beach', 'seed 2'),
  );
  expect(stroke(text, 'pin', 'water', [[4, 0]])).toBe(
    mapOf('pin [sand grass] at 0..4, 0 // beach', 'seed 2', 'pin water at 4, 0'),
  );
  expect(stroke(stroke(text, 'pin', 'water', [[4, 0]]), 'erase', undefined, [[4, 0]])).toBe(text);
});

test('a pin lies over a ban, which erasing the pin uncovers', () => {
  const banned = mapOf('ban grass at 1..4, 1..4');
  const pinned = stroke(banned, 'pin', 'grass', [[2, 2]]);
  expect(pinned).toBe(mapOf('ban grass at 1..4, 1..4', 'pin grass at 2, 2'));
  expect(stroke(pinned, 'erase', undefined, [[2, 2]])).toBe(banned);
});

test('a pin leaves alone what follows the size of the map', () => {
  expect(stroke(mapOf('pin sand at *, -1'), 'pin', 'grass', [[0, 5]])).toBe(
    mapOf('pin sand at *, -1', 'pin grass at 0, 5'),
  );
});

test('a map on one line, CRLF, and a file without a map', () => {
  expect(stroke(`${COAST}map m { size 6x6 }`, 'ban', 'sand', [[0, 0]])).toBe(
    `${COAST}map m { size 6x6\n  ban sand at 0, 0\n}`,
  );
  expect(stroke(mapOf().replaceAll('\n', '\r\n'), 'ban', 'sand', [[0, 0]])).toBe(
    mapOf('ban sand at 0, 0').replaceAll('\n', '\r\n'),
  );
  expect(stroke(COAST, 'pin', 'sand', [[0, 0]], { map: 'map', size: [32, 32, 1] })).toBe(
    `${COAST}\nmap map {\n  pin sand at 0, 0\n}\n`,
  );
});

test('a stroke on a stale picture is refused', () => {
  expect(stroke(`${mapOf()}tile`, 'pin', 'sand', [[0, 0]])).toContain('has errors');
  expect(stroke(mapOf(), 'pin', 'lava', [[0, 0]])).toContain('no longer has that tile');
  expect(stroke(mapOf(), 'pin', 'sand', [[0, 0]], { map: 'gone' })).toContain('no longer has a map');
  expect(stroke(mapOf(), 'pin', 'sand', [[0, 0]], { size: [7, 6, 1] })).toContain(
    'size of the map has changed',
  );
});

test('any series of strokes has its effect on its own cells, and on no other', () => {
  const strokes = fc.record({
    tool: fc.constantFrom('pin', 'ban', 'erase'),
    tile: fc.nat(2),
    cells: fc.array(fc.tuple(fc.nat(5), fc.nat(5)), { minLength: 1, maxLength: 12 }),
  });
  const starts = fc.constantFrom(
    mapOf(),
    mapOf('ban water at 1..4, 1..4', 'permit water at 2, *', 'pin sand at -1, *'),
    `${COAST}map m { pin sand at 0..2, 0, ban grass at 3, 3  size 6x6  pin water at 1, 1 }`,
  );
  fc.assert(
    fc.property(starts, fc.array(strokes, { maxLength: 6 }), fc.boolean(), (text, series, retouches) => {
      for (const { tool, tile, cells } of series) {
        const before = tilesByCell(text);
        const paintOnce = () => stroke(text, tool, ['water', 'sand', 'grass'][tile], cells, { retouches });
        text = paintOnce();
        while (tool === 'erase' && paintOnce() !== text) text = paintOnce();
        tilesByCell(text).forEach((tiles, cell) => {
          if (!cells.some(([x, y]) => x + 6 * y === cell)) expect(tiles).toEqual(before[cell]);
          else if (tool === 'ban') expect(tiles).not.toContain(tile);
          else expect(tiles).toEqual(tool === 'pin' ? [tile] : [0, 1, 2]);
        });
      }
    }),
    { seed: 10, numRuns: 300 },
  );
});

test('keeping a seed replaces the stated one or adds one, with the solver if that differs', () => {
  const keep = (text, ...rest) => edited(text, keepSeed(compileText(text), 'm', ...rest));
  expect(keep(mapOf('seed 3 // mine'), 9, 'poms')).toBe(mapOf('seed 9 // mine'));
  expect(keep(mapOf(), 9, 'wfc')).toBe(mapOf('seed 9', 'solver wfc'));
});

describe('retouching', () => {
  const touch = (text, tool, tile, cells) => stroke(text, tool, tile, cells, { retouches: true });
  const block = (...lines) => ['retouch {', ...lines.map((line) => `  ${line}`), '}'];

  test('a stroke goes into the block, and leaves the setup as it is', () => {
    const first = touch(mapOf('pin water at 1, 1'), 'pin', 'sand', [[1, 1]]);
    expect(first).toBe(mapOf('pin water at 1, 1', ...block('pin sand at 1, 1')));
    const second = touch(first, 'pin', 'water', [[1, 1]]);
    expect(second).toBe(mapOf('pin water at 1, 1', ...block('pin sand at 1, 1', 'pin water at 1, 1')));
    expect(touch(second, 'erase', undefined, [[1, 1]])).toBe(first);
  });

  test('erasing an earlier stroke adds a line, and what is so already adds none', () => {
    const text = mapOf(...block('pin sand at 1, 1', 'ban grass at 4, 4'));
    expect(touch(text, 'erase', undefined, [[1, 1]])).toBe(
      mapOf(...block('pin sand at 1, 1', 'ban grass at 4, 4', 'erase pin at 1, 1')),
    );
    expect([touch(text, 'pin', 'sand', [[1, 1]]), touch(text, 'ban', 'grass', [[4, 4]])]).toEqual([
      text,
      text,
    ]);
  });

  test('a stroke writes the seeds in view, and takes the last turn among the layers', () => {
    const layers = (top, ground) =>
      `${COAST}map m {\n  over low\n${top}}\nmap low {\n  size 6x6\n${ground}}\n`;
    const lines = (...texts) => texts.map((line) => `  ${line}\n`).join('');
    const shown = [
      { map: 'm', seed: 4 },
      { map: 'low', seed: 9 },
    ];
    const first = stroke(layers('', ''), 'pin', 'sand', [[1, 1]], { retouches: true, shown });
    const top = lines('seed 4', ...block('pin sand at 1, 1'));
    expect(first).toBe(layers(top, lines('seed 9')));
    expect(stroke(first, 'pin', 'water', [[3, 3]], { retouches: true, shown, map: 'low' })).toBe(
      layers(top, lines('seed 9', 'retouch 1 {', '  pin water at 3, 3', '}')),
    );
  });

  test('rerolling a region again replaces its seed, and erasing the last line takes the block', () => {
    const corners = [
      [4, 3],
      [1, 1],
    ];
    const again = touch(touch(mapOf(), 'reroll', undefined, corners), 'reroll', undefined, corners);
    expect(again).toBe(mapOf(...block('reroll 2 at 1..4, 1..3')));
    expect(touch(again, 'erase', undefined, [[2, 2]])).toBe(mapOf());
  });

  test('whatever the strokes, the text stays sound and formatted, and has the last one', () => {
    const cells = fc.array(fc.tuple(fc.nat(5), fc.nat(5)), { minLength: 1, maxLength: 4 });
    const strokes = fc.array(
      fc.tuple(
        fc.constantFrom('pin', 'ban', 'erase', 'reroll'),
        fc.constantFrom('water', 'sand'),
        cells,
        fc.boolean(),
      ),
      { maxLength: 8 },
    );
    fc.assert(
      fc.property(strokes, (all) => {
        let text = mapOf();
        for (const [tool, tile, points, retouches] of all) {
          text = stroke(text, tool, tile, points, { retouches });
          expect(formatSource(compileValid(text).sources.main)).toBe(text);
          if (tool === 'pin' && retouches)
            expect(tilesByCell(text)[points[0][0] + 6 * points[0][1]]).toEqual([Number(tile === 'sand')]);
        }
      }),
      { seed: 3, numRuns: 150 },
    );
  });
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { condensedFrame, positionsIn } from '../../solver/propagation/condensed-frame.js';
import { DomainTable, domainOfTile } from '../../solver/propagation/domain-table.js';
import { Frame } from '../../solver/propagation/frame.js';
import { setUpWave } from '../../solver/propagation/setup.js';
import { finish } from '../../solver/base/pausable.js';
import { listTiles } from '../../solver/base/tile-set.js';
import { naiveFixpoint, puzzles, puzzleText, GRIDS } from '../support/puzzles.js';
import { COAST, compileValid } from '../support/tiles.js';

function waveOf(puzzle, tableBytes?) {
  const { problem } = compileValid(puzzleText(puzzle)).maps[0];
  return setUpWave(problem, new DomainTable(problem.rules, tableBytes), Frame.ofMap(problem));
}

const tilesIn = (wave) => [...wave.domains].map((domain) => listTiles(wave.table.tilesOf(domain)));
const sorted = (cells) => cells?.map((tiles) => tiles.toSorted((a, b) => a - b));

test.each([
  ['2D', { maxSide: 6 }, 400],
  ['3D', { maxSide: 4, maxDepth: 3 }, 150],
  ['hexagons', { maxSide: 6, grid: 'hex' }, 300],
  ['flat hexagons in 3D', { maxSide: 4, maxDepth: 3, grid: 'hex flat' }, 200],
  ['several words of tiles', { maxSide: 3, maxTiles: 70 }, 30],
])('propagation equals a naive fixpoint: %s', (_, shape, numRuns) => {
  fc.assert(
    fc.property(puzzles(shape), (puzzle) => {
      const wave = waveOf(puzzle);
      expect(finish(wave.settling()) ? tilesIn(wave) : undefined).toEqual(sorted(naiveFixpoint(puzzle)));
    }),
    { seed: 1, numRuns },
  );
});

test('a decision equals a pin and can be undone, while the table keeps forgetting', () => {
  fc.assert(
    fc.property(puzzles({ maxSide: 4, maxTiles: 12 }), (puzzle) => {
      const wave = waveOf(puzzle, 0);
      fc.pre(finish(wave.settling()) && !wave.held[0]);
      wave.commit();
      const before = tilesIn(wave);
      for (const tile of before[0]) {
        const pin = {
          kind: 'pin',
          tiles: [tile],
          region: [
            [0, 0],
            [0, 0],
            [0, 0],
          ],
        };
        const expected = sorted(naiveFixpoint({ ...puzzle, steps: [...puzzle.steps, pin] }));
        expect(wave.restrict(0, domainOfTile(tile)) ? tilesIn(wave) : undefined).toEqual(expected);
        wave.tidy();
        wave.undo(0);
        wave.table.collect([wave.domains]);
        expect(tilesIn(wave)).toEqual(before);
      }
    }),
    { seed: 2, numRuns: 150 },
  );
});

test.each(GRIDS)('a condensed map never loses a tile that the whole map keeps: %s', (grid) => {
  fc.assert(
    fc.property(puzzles({ minSide: 14, maxSide: 20, maxTiles: 4, grid }), (puzzle) => {
      const whole = waveOf(puzzle);
      const { problem } = compileValid(puzzleText(puzzle)).maps[0];
      const frame = condensedFrame(problem, 150);
      fc.pre(finish(whole.settling()) && frame !== undefined);
      const condensed = setUpWave(problem, whole.table, frame);
      expect(finish(condensed.settling())).toBe(true);
      const [xs, ys] = [0, 1].map((axis) => positionsIn(frame.axes[axis], problem.size[axis]));
      const lost = whole.domains.filter((domain, cell) => {
        const [x, y] = whole.frame.pointAt(cell);
        return whole.table.meet(domain, condensed.domains[xs[x] + frame.size[0] * ys[y]]) !== domain;
      });
      expect(lost).toHaveLength(0);
    }),
    { seed: 3, numRuns: 100 },
  );
});

test('a huge uniform map condenses to a small frame', () => {
  const { problem } = compileValid(
    `${COAST} map m { size 8000x8000  boundary water  pin grass at 4000, 4000 }`,
  ).maps[0];
  expect(condensedFrame(problem, 10_000).cellCount).toBeLessThanOrEqual(10_000);
});

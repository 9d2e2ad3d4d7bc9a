import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hasMap, isValidMap, puzzles, puzzleText } from '../support/puzzles.js';
import { compileValid, solveMap } from '../support/tiles.js';

test('the lines of a retouching mean what they mean in the setup', () => {
  const touches = (puzzle) => fc.tuple(fc.constant(puzzle), fc.nat(puzzle.steps.length), fc.boolean());
  let solved = 0;
  fc.assert(
    fc.property(
      puzzles({ maxSide: 4, maxTiles: 4, maxDepth: 2 }).chain(touches),
      ([puzzle, count, rerolls]) => {
        const lines = puzzleText(puzzle).split('\n');
        const moved = puzzle.steps.slice(puzzle.steps.length - count);
        fc.pre(moved.every(({ kind }) => kind === 'pin' || kind === 'ban'));
        lines.splice(-1 - count, 0, 'retouch {');
        const { status, cells } = solveMap(
          compileValid(`${lines.join('\n').slice(0, -1)} ${rerolls ? 'reroll 4 at *, 0' : ''} } }`).maps[0],
        );
        expect(status).toBe(hasMap(puzzle) ? 'solved' : 'unsatisfiable');
        if (status === 'solved') expect(isValidMap(puzzle, cells)).toBe(true);
        solved += Number(status === 'solved' && count > 0);
      },
    ),
    { seed: 7, numRuns: 800 * Number(process.env.TILEWRIGHT_FUZZ ?? 1) },
  );
  expect(solved).toBeGreaterThan(30);
});

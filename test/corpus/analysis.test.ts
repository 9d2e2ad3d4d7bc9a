import { expect, test } from 'vitest';
import { allDiagnostics } from '../../language/analyze.js';
import { Budget } from '../../solver/budget.js';
import { measureTaccl } from '../../solver/analysis/taccl.js';
import { imported, POMS_SETS, pomsFile } from '../support/corpus.js';

test.each([
  ['pill-mortal', undefined, 'bounded', [20, 17, 1], [21, 17, 1]],
  ['forest-micro', 38, 'unbounded', [32, 32, 1], [32, 32, 1]],
  ['forest-micro', 64, 'unbounded', [58, 58, 1], [58, 58, 1]],
  ['forest-micro', undefined, 'unbounded', [122, 122, 1], [122, 122, 1]],
  ['metroidvania', 64, 'unbounded', [60, 63, 1], [63, 63, 1]],
  ['metroidvania', undefined, 'unbounded', [124, 127, 1], [125, 127, 1]],
  ['overworld', undefined, 'bounded', [44, 60, 1], [52, 73, 1]],
  ['brutal-plum', undefined, 'bounded', [12, 12, 9], [15, 15, 11]],
])('the TACCL of %s with the probe %s is the published one', (set, probe, status, perTile, union) => {
  expect(
    measureTaccl(imported(pomsFile(set)).maps[0].problem, new Budget(Infinity), { probe }),
  ).toMatchObject({ status, perTile, union });
});

test.each(Object.keys(POMS_SETS))('%s gets no error', (set) => {
  const codes = allDiagnostics(imported(pomsFile(set))).map(({ code }) => code);
  expect(
    codes.filter(
      (code) =>
        ![
          'taccl',
          'far-from-weights',
          'unbounded-correlation',
          'dead-tile',
          'no-effect',
          'no-neighbor',
          'no-solution-found',
        ].includes(code),
    ),
  ).toEqual([]);
});

import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { allDiagnostics, quickDiagnostics } from '../../language/analyze.js';
import { applyEdits } from '../../language/base/diagnostic.js';
import { countPairs } from '../../solver/model/rules.js';
import { Budget } from '../../solver/base/budget.js';
import { measureTaccl } from '../../solver/analysis/taccl.js';
import { corpusPath, imported, POMS_SETS, pomsFile } from '../support/corpus.js';
import { compileIn } from '../support/disk.js';
import { isHint } from '../support/tiles.js';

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

const filesIn = (folder, ending) =>
  readdirSync(corpusPath(folder))
    .filter((name) => name.endsWith(ending))
    .map((name) => [`${folder}/${name}`]);
const WANG_SETS = [
  ['tiled/desert.tsx'],
  ['tiled/desert.tmx', 'Desert'],
  ...['Blob', 'Blob (only Yellow)', 'Blob (only Blue)'].map((subset) => ['tiled/wangblob.tsx', subset]),
];

test.each([...filesIn('wang-sheets', '.png'), ...filesIn('wfc/tilesets', '.xml'), ...WANG_SETS])(
  '%s %s gets no near miss',
  (path, subset?) => {
    const diagnostics = quickDiagnostics(imported(corpusPath(path), { subset }));
    expect(diagnostics.filter(({ code }) => code === 'near-miss')).toEqual([]);
  },
);

test.each([['tiled/desert.tmx'], ...WANG_SETS])(
  '%s %s imports as a file without warnings',
  (path, subset?) => {
    const diagnostics = allDiagnostics(imported(corpusPath(path), { subset }));
    expect(diagnostics.filter(({ code }) => !isHint(code)).map(({ message }) => message)).toEqual([]);
  },
);

test('scaled roads are a near miss, whose fix gives them their 13 pairs on each axis', () => {
  const text = ['blank', 'up', 'down', 'left', 'right']
    .map((name) => `tile t-${name} { image "${name}.png"  edges from art }`)
    .join('\n');
  const [miss] = quickDiagnostics(compileIn(corpusPath('sheets/roads'), text));
  const { rules } = compileIn(corpusPath('sheets/roads'), applyEdits(text, miss.fixes[0].edits)).adjacency;
  expect([miss.code, countPairs(rules, 0), countPairs(rules, 2)]).toEqual(['near-miss', 13, 13]);
});

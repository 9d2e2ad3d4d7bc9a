import { corpusPath, POMS_SETS, pomsFile, sizeOf } from '../support/corpus.js';
import { isChosen, median, row, solveAlone, table, time } from './report.js';

const SEEDS = Array.from({ length: Number(process.env.TILEWRIGHT_SEEDS ?? 20) }, (_, index) => index + 1);

const wfcSet = (name) => ({ name, path: corpusPath(`wfc/tilesets/${name}.xml`), size: [128, 128, 1] });
const sets = [
  ...['Knots', 'Circuit', 'Summer', 'Castle'].map(wfcSet),
  ...Object.entries(POMS_SETS).map(([name, [, published]]) => ({
    name,
    path: pomsFile(name),
    size: sizeOf(name),
    published,
  })),
];

table(
  'Solving.',
  'Set',
  'Size',
  'Solved',
  'Median',
  'Worst',
  'Worst / median',
  'Peak memory',
  'Effective tiles: median',
  'Fewest',
);
for (const set of sets.filter(({ name }) => isChosen(name))) {
  // The first second pays for compiling the JavaScript, which is no fault of a seed.
  const runs = solveAlone({ ...set, seeds: SEEDS, warmUpMilliseconds: 1000 });
  const times = runs.map(({ milliseconds }) => milliseconds);
  const effective = runs.map((run) => Math.round(run.effective));
  const withShare = (tiles) =>
    set.published ? `${tiles} (${Math.round((100 * tiles) / set.published)}%)` : tiles;
  row(
    set.name,
    set.size.filter((side) => side > 1).join('×'),
    `${runs.filter(({ status }) => status === 'solved').length}/${SEEDS.length}`,
    time(median(times)),
    time(Math.max(...times)),
    (Math.max(...times) / median(times)).toFixed(1),
    `${Math.round(Math.max(...runs.map(({ megabytes }) => megabytes)))} MB`,
    withShare(median(effective)),
    withShare(Math.min(...effective)),
  );
}

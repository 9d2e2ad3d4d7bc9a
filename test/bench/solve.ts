import { chosenSeeds, isChosen, median, row, solveAlone, table, time } from './report.js';
import { CORPUS_SETS } from './sets.js';

const SEEDS = chosenSeeds(20);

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
for (const set of CORPUS_SETS.filter(({ name }) => isChosen(name))) {
  // The first second pays for compiling the JavaScript, which is no fault of a seed.
  const runs = solveAlone({ set: set.name, drawsSheet: true, seeds: SEEDS, warmUpMilliseconds: 1000 });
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

import { corpusPath, POMS_SETS, pomsFile, sizeOf } from '../support/corpus.js';
import { median, row, solveAlone, table, time } from './report.js';

const SEEDS = Array.from({ length: Number(process.env.TILEWRIGHT_SEEDS ?? 5) }, (_, index) => index + 1);
/** Of the median, in yardsticks. Every other set has ten, for its worst seed. */
const TARGETS = {
  Knots: 1 / 25,
  Circuit: 1 / 25,
  Summer: 1 / 15,
  Castle: 1 / 15,
  'pill-mortal': 1 / 8,
  'forest-micro': 1 / 3,
  'brutal-plum': 1,
  metroidvania: 1.5,
  overworld: 4,
};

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

const yardstick = median(
  solveAlone({ ...wfcSet('Knots'), seeds: SEEDS, isYardstick: true }).map(({ milliseconds }) => milliseconds),
);
table(
  `Solving. Y, the npm package wavefunctioncollapse on Knots 128×128, is ${time(yardstick)}.`,
  'Set',
  'Size',
  'Solved',
  'First',
  'Median',
  'Worst',
  'Target',
  'Met',
  'Peak memory',
  'Fewest effective tiles',
);
const only = process.argv.slice(2);
for (const set of sets.filter(({ name }) => only.length === 0 || only.includes(name))) {
  const runs = solveAlone({ ...set, seeds: SEEDS });
  const times = runs.map(({ milliseconds }) => milliseconds);
  const target = TARGETS[set.name] ?? 10;
  const solved = runs.filter(({ status }) => status === 'solved').length;
  const isMet =
    solved === SEEDS.length &&
    (set.name in TARGETS ? median(times) : Math.max(...times)) <= target * yardstick;
  const fewest = Math.round(Math.min(...runs.map(({ effective }) => effective)));
  row(
    set.name,
    set.size.filter((side) => side > 1).join('×'),
    `${solved}/${SEEDS.length}`,
    time(times[0]),
    time(median(times)),
    time(Math.max(...times)),
    `${target < 1 ? `Y/${Math.round(1 / target)}` : `${target} Y`} = ${time(target * yardstick)}`,
    isMet ? 'yes' : '**no**',
    `${Math.round(Math.max(...runs.map(({ megabytes }) => megabytes)))} MB`,
    set.published ? `${fewest}, ${Math.round((100 * fewest) / set.published)}% of published` : fewest,
  );
}

/** Solves one workload with all switches on, and then with each off. Prints the runs as JSON. */
import { inputsOfMap } from '../../solver/model/inputs.js';
import { mapsBelow } from '../../solver/model/layers.js';
import { startSolving } from '../../solver/solve.js';
import { compareFrequencies, distanceFromWeights } from '../../solver/weights/frequencies.js';
import { effectiveTiles } from '../support/corpus.js';
import { compileIn } from '../support/disk.js';
import { distanceBetween, sharesOf, streaksOf } from '../support/map-figures.js';
import { CUT_OFF, LAST_RESORTS, WORKLOADS } from './ablate-workloads.js';
import { median } from './report.js';

const WORK = { step: 50_000, leastAllowed: 2e6, allOn: 200e6 };
const WARM_UP_MILLISECONDS = 2000;
const ALL_ON = Symbol('all on');

const { index, switches, seeds } = JSON.parse(process.argv[2]);
const { folder, group, hasStreaks, size, text } = WORKLOADS[index];
const { maps } = compileIn(folder, text(), { resize: size && { size } });
const [map] = maps;
const below = mapsBelow(map, maps, ({ problem }) => inputsOfMap(problem)).map(({ map, isLayer }) => ({
  ...map,
  isLayer,
}));

function solve(problem, seed, options, mostWork) {
  const start = performance.now();
  const solver = startSolving(problem, { seed, options, below, settings: map.settings });
  while (!solver.result && solver.work < mostWork) solver.step(WORK.step);
  return { status: 'cut-off', ...solver.result, work: solver.work, milliseconds: performance.now() - start };
}

const { problem } = map;
const { tileCount, weights } = problem.rules;
const sharesWithoutRequirements = new Map(
  (group === 'repair' && problem.requirements.length > 0 ? seeds : []).map((seed) => {
    const { cells } = solve({ ...problem, requirements: [] }, seed, {}, Infinity);
    return [seed, sharesOf(cells, tileCount)];
  }),
);

/** A map that only matches its weights has no requirement to leave out, and is held to those weights. */
const distanceOf = (cells, seed) =>
  sharesWithoutRequirements.has(seed)
    ? distanceBetween(sharesOf(cells, tileCount), sharesWithoutRequirements.get(seed))
    : distanceFromWeights(compareFrequencies(problem, cells));

function measure(seed, options, mostWork) {
  const { cells, milliseconds, recoveries, status, work } = solve(problem, seed, options, mostWork);
  const run = { seed, status, milliseconds, work, recoveries };
  if (status !== 'solved') return run;
  return {
    ...run,
    effective: effectiveTiles(cells),
    distance: group === 'repair' ? distanceOf(cells, seed) : undefined,
    streaks: hasStreaks ? streaksOf(cells, problem.size, weights) : undefined,
  };
}

const firstSweepSolved = ({ status, recoveries }) =>
  status === 'solved' &&
  !['remodelling', 'second-sweep', 'complete-search'].some((name) => recoveries.includes(name));

// These runs set the cut-offs. They also pay for compiling the JavaScript, so their times are not used.
const warmAt = performance.now() + WARM_UP_MILLISECONDS;
const firstRuns = seeds.map((seed) => measure(seed, {}, WORK.allOn));
while (performance.now() < warmAt) solve(problem, seeds[0], {}, WORK.allOn);
const usualWork = median(firstRuns.map(({ work }) => work));

/** By switch. All on is timed amid the others, because the engine goes on getting quicker. */
function runsLike(first) {
  const allowed = Math.max(WORK.leastAllowed, CUT_OFF * Math.max(first.work, usualWork));
  const mayAct = switches.filter((name) => !(LAST_RESORTS.includes(name) && firstSweepSolved(first)));
  const runs = {};
  for (const name of mayAct.toSpliced(mayAct.length >> 1, 0, ALL_ON))
    runs[name] =
      name === ALL_ON ? measure(first.seed, {}, WORK.allOn) : measure(first.seed, { [name]: false }, allowed);
  for (const name of switches) runs[name] ??= { ...runs[ALL_ON], isSkipped: true };
  return runs;
}

const bySeed = firstRuns.map(runsLike);
const runsOf = (name) => bySeed.map((runs) => runs[name]);
const off = Object.fromEntries(switches.map((name) => [name, runsOf(name)]));
console.log(JSON.stringify({ size: problem.size, allOn: runsOf(ALL_ON), off }));

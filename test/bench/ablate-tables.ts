/** Sums up the runs of `ablate`. A pair is one seed of one workload: with all switches on, and with one off. */
import { CUT_OFF, groupOf } from './ablate-workloads.js';
import { row, table } from './report.js';

const NAMED_SETS = 3;
/** As the logarithm of a ratio. A set whose figures move less is not named. */
const LEAST_EFFECT = 0.15;
/** Added to both distances before they are compared, so that two tiny ones do not differ greatly. */
const SMALL_DISTANCE = 0.02;

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const geometricMean = (values) => Math.exp(mean(values.map(Math.log)));
const isSolved = ({ status }) => status === 'solved';
const times = (ratio) => (Number.isNaN(ratio) ? '–' : `×${ratio.toFixed(2)}`);
const percent = (share) => (Number.isNaN(share) ? '–' : `${(100 * share).toFixed(1)}%`);
const pairsOf = ({ allOn, off }, name) => allOn.map((run, index) => [run, off[name][index]]);

/** Giving up early must not look quick, so a lost seed costs at least what a cut-off does. */
function costRatio([on, off], figure) {
  const ratio = Math.max(1, off[figure]) / Math.max(1, on[figure]);
  return isSolved(on) && !isSolved(off) ? Math.max(ratio, CUT_OFF) : ratio;
}

function figuresOf(pairs) {
  const [either, both] = [
    pairs.filter((pair) => pair.some(isSolved)),
    pairs.filter((pair) => pair.every(isSolved)),
  ];
  return {
    runs: pairs.length,
    solved: [0, 1].map((which) => pairs.filter((pair) => isSolved(pair[which])).length),
    acts: pairs.some(([on, off]) => on.work !== off.work || on.effective !== off.effective),
    time: geometricMean(either.map((pair) => costRatio(pair, 'milliseconds'))),
    work: geometricMean(either.map((pair) => costRatio(pair, 'work'))),
    effective: geometricMean(both.map(([on, off]) => off.effective / on.effective)),
    distance: [0, 1].map((which) => mean(both.map((pair) => pair[which].distance))),
  };
}

const QUALITY = {
  tiles: {
    ratio: ({ effective }) => effective,
    words: ({ effective }) => `tiles ${times(effective)}`,
  },
  distance: {
    ratio: ({ distance: [on, off] }) => (off + SMALL_DISTANCE) / (on + SMALL_DISTANCE),
    words: ({ distance }) => `distance ${distance.map(percent).join(' → ')}`,
  },
};

/** Sets are ranked by work and not by time, so that a busy machine names the same ones. */
function whereItMatters(sets, quality) {
  const sizeOf = (ratio) => Math.abs(Math.log(ratio)) || 0;
  const effectOf = ({ solved: [on, off], ...figures }) =>
    Math.abs(on - off) + sizeOf(figures.work) + 2 * sizeOf(quality.ratio(figures));
  const describe = ({ name, solved: [on, off], ...figures }) =>
    `${name} (${[
      `time ${times(figures.time)}`,
      ...(on === off ? [] : [`solved ${on} → ${off}`]),
      ...(sizeOf(quality.ratio(figures)) > 0.03 ? [quality.words(figures)] : []),
    ].join(', ')})`;
  return sets
    .filter((set) => effectOf(set) >= LEAST_EFFECT)
    .sort((a, b) => effectOf(b) - effectOf(a))
    .slice(0, NAMED_SETS)
    .map(describe)
    .join('; ');
}

export function printSwitches(results, switches) {
  table(
    'Each switch off, against all on. Ratios are geometric means; arrows lead from on to off.',
    ...['Switch', 'Measured on', 'Acts on', 'Time', 'Work', 'Solved', 'Quality', 'Matters most on'],
  );
  for (const name of switches) {
    const measured = results.filter(({ off }) => name in off);
    if (measured.length === 0) continue;
    const sets = measured.map((result) => ({ name: result.name, ...figuresOf(pairsOf(result, name)) }));
    const all = figuresOf(measured.flatMap((result) => pairsOf(result, name)));
    const quality = groupOf(name) === 'repair' ? QUALITY.distance : QUALITY.tiles;
    row(
      `\`${name}\``,
      groupOf(name),
      `${sets.filter(({ acts }) => acts).length} of ${sets.length}`,
      times(all.time),
      times(all.work),
      `${all.solved.join(' → ')} of ${all.runs}`,
      quality.words(all),
      whereItMatters(sets, quality),
    );
  }
}

export function printStreaks(results) {
  for (const { name, allOn, off } of results.filter(({ allOn }) => allOn.some((run) => run.streaks))) {
    table(`Streaks on ${name}, in cells. Means over the solved seeds.`, 'Switch off', 'Streaks', 'Longest');
    for (const [label, runs] of Object.entries({ none: allOn, ...off })) {
      const streaks = runs.filter((run) => isSolved(run) && !run.isSkipped).map((run) => run.streaks);
      if (streaks.length > 0)
        row(
          label,
          ...['count', 'longest'].map((figure) => mean(streaks.map((one) => one[figure])).toFixed(1)),
        );
    }
  }
}

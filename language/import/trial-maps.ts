import { DEFAULT_MAP, type Draft, type DraftMap, type DraftSample } from '../../formats/import/draft.js';
import type { FileSet } from '../../formats/loading.js';
import type { FileId } from '../../formats/paths.js';
import { comparingWith, isSeamless, isSideView, type Likeness } from '../../formats/samples/likeness.js';
import type { Patches } from '../../formats/samples/patches.js';
import type { SymbolGrid } from '../../formats/samples/sample.js';
import {
  axisOf,
  clamp,
  type Pausable,
  PAUSES,
  type Size,
  SQUARE,
  startSolving,
  volume,
} from '../../solver/index.js';
import { plural } from '../base/wording.js';
import { type Compilation, compile } from '../compile/compile.js';
import { Source } from '../syntax/source.js';
import { Sources } from '../syntax/sources.js';
import { draftText } from './draft-text.js';

/** Chooses how to learn from a sample, by making a map in each of a few ways and comparing those with it. */

const WINDOWS = [1, 2, 3, 4];
/** More patches than this make a slow start. */
const COMFORTABLE_PATCHES = 4000;
/** With more patches than this for each of its cells, a sample can only be copied or stretched. */
const RIGID_SHARE = 0.6;
/** A trial gives up after so much work for each cell. */
const TRIAL_WORK = 600;
/** A map is about as large as its sample, within these sides. A side view may be longer. */
const SIDES = { least: 32, most: 48, longest: 128 };
/** A map in which more than this share lies as in the sample is a copy. */
const MOST_COPIED = 0.25;
/** One that is farther than this from the sample's shares has repeated some scrap of it. */
const MOST_DISTANCE = 2 / 3;

interface Way extends Pick<DraftSample, 'window' | 'border'>, Pick<DraftMap, 'size' | 'bordered'> {}

interface Trial {
  readonly way: Way;
  readonly likeness: Likeness;
}

const isPoor = ({ likeness }: Trial): boolean =>
  likeness.copied > MOST_COPIED || likeness.distance > MOST_DISTANCE;

/** A poor map is the last resort. Repair will lower the distance, so that counts for less. */
function scoreOf(trial: Trial): number {
  const { distance, edgeDistance, seen } = trial.likeness;
  return seen * Math.sqrt(1 - distance) * (1 - edgeDistance / 2) - Number(isPoor(trial));
}

const percent = (share: number): string => `${Math.round(100 * share)}%`;

function draftFor(draft: Draft, { border, bordered, size, window }: Way): Draft {
  return {
    ...draft,
    sample: draft.sample && { ...draft.sample, window, border },
    map: { size, bordered, matchesSample: true },
  };
}

class Trials {
  readonly made: Trial[] = [];
  private previous?: Compilation;

  constructor(
    private readonly draft: Draft,
    private readonly output: FileId,
    private readonly files: FileSet,
  ) {}

  learn(way: Way): Patches | undefined {
    const { draft, files, output, previous } = this;
    const source = new Source(output, draftText(draftFor(draft, way), output));
    this.previous = compile(new Sources(source, files), files, { previous });
    return this.previous.errors.length > 0
      ? undefined
      : [...this.previous.catalog.learned.values()].at(0)?.patches;
  }

  /** Undefined if it gives no map soon. */
  *make(way: Way, compare: (map: SymbolGrid) => Likeness): Pausable<Trial | undefined> {
    const learned = this.learn(way);
    const map = this.previous?.maps[0];
    if (!learned || !map) return undefined;
    const { grids, patches } = learned;
    if (way.window > 1 && patches.length > Math.min(COMFORTABLE_PATCHES, RIGID_SHARE * grids[0].cells.length))
      return undefined;
    // Repair would bring every way nearer to the sample, and takes most of the time.
    const solver = startSolving(map.problem, { seed: map.seed, options: { matches: false } });
    while (!solver.step(PAUSES.work) && solver.work < TRIAL_WORK * volume(way.size)) yield;
    if (solver.result?.status !== 'solved') return undefined;
    const cells = Uint32Array.from(solver.result.cells, (tile) => patches[tile].symbol);
    const trial = { way, likeness: compare({ size: way.size, cells }) };
    this.made.push(trial);
    return trial;
  }
}

function sizeFor(sample: SymbolGrid): Size {
  const [width, height, depth] = sample.size;
  const within = (side: number, most: number): number => clamp(side, SIDES.least, most);
  return isSideView(sample)
    ? [within(width, SIDES.longest), Math.min(height, SIDES.longest), depth]
    : [within(width, SIDES.most), within(height, SIDES.most), Math.min(depth, SIDES.least)];
}

function remarksOn({ likeness, way }: Trial, count: number, sample: SymbolGrid): string[] {
  const kept = way.bordered?.length ? " The `boundary` keeps the sample's edges at those of the map." : '';
  const height =
    isSideView(sample) && way.size[1] === sample.size[1]
      ? ' It looks like a side view, so the map has its height.'
      : '';
  return [
    `Of ${plural(count, 'trial map')}, that with window ${way.window} and border ${way.border} was most like the sample${likeness.copied > MOST_COPIED ? ', though much of it is a copy' : ' without being a copy'}: ${percent(likeness.seen)} of its 3×3 patches occur there.${kept}${height}`,
    'A larger window keeps closer to the sample, and a smaller one is freer.',
  ];
}

/** The draft with the window, the border and the size that gave the best map. */
export function* withBestTrial(draft: Draft, output: FileId, files: FileSet): Pausable<Draft> {
  const trials = new Trials(draft, output, files);
  const sample = trials.learn({ window: 1, border: 'none', size: DEFAULT_MAP.size })?.grids[0];
  if (!sample) return draft;
  const [compare, size] = [comparingWith(sample), sizeFor(sample)];
  const all = SQUARE.sidesIn(sample.size);
  const borders: Pick<Way, 'border' | 'bordered'>[] = [
    { border: 'hard', bordered: all },
    { border: 'hard', bordered: all.filter((side) => axisOf(SQUARE.faceOf(side)) === (size[2] > 1 ? 2 : 1)) },
    ...(isSeamless(sample) && !isSideView(sample) ? [{ border: 'wrap' } as const] : []),
    { border: 'none' },
  ];
  for (const window of WINDOWS) {
    const before = trials.made.length;
    for (const border of borders) {
      const isWorthTrying = border.border === 'wrap' || trials.made.slice(before).every(isPoor);
      if (isWorthTrying) yield* trials.make({ window, size, ...border }, compare);
    }
    // A larger window is stricter still, and can add nothing to a map that has only the sample's patches.
    const fresh = trials.made.slice(before).filter((trial) => !isPoor(trial));
    if ((window > 1 && fresh.length === 0) || fresh.some(({ likeness }) => likeness.seen === 1 && window > 2))
      break;
  }
  const best = trials.made.toSorted((a, b) => scoreOf(b) - scoreOf(a)).at(0);
  // The sample itself is a map of its own size.
  if (!best) return draftFor(draft, { window: 1, border: 'none', size: sample.size });
  return { ...draftFor(draft, best.way), remarks: remarksOn(best, trials.made.length, sample) };
}

import { LIMITS } from '../formats/limits.js';
import {
  ALGORITHMS,
  AXES,
  type Bounds,
  BRIGHTEST,
  CELL_ORDERS,
  type Count,
  type FrozenMap,
  GRID_NAMES,
  INNER_SOLVERS,
  type Interval,
  type Journey,
  kindsByCell,
  latticeOf,
  type Lines,
  type Mask,
  MOTIONS,
  type Mover,
  PART_MEASURES,
  type PartsHave,
  type PieceCell,
  type Raster,
  type Requirement,
  type Reroll,
  type SamplePatches,
  SCHEDULES,
  type Size,
  type SoftConstraints,
  type SolverSettings,
  type Spots,
  type Symmetry,
  type Tiles,
  volume,
  type Walk,
  type WeightStep,
} from '../solver/index.js';
import {
  byKind,
  list,
  nullable,
  number,
  oneOf,
  optional,
  record,
  type Shape,
  text,
  tuple,
  where,
  whole,
} from './shapes.js';
import type { RulesFile, Slot, StoredMap, StoredParameter } from './stored.js';

/** What each field of compiled rules may hold, taken by itself. */

type Fields<Value> = Omit<Value, 'kind'>;
type Retouching = NonNullable<StoredMap['retouching']>;
type Side = RulesFile['sides'][number];

const flag = oneOf([true, false]);
const weight = number(0);
const extent = list(whole(1), 3);
const isDistinct = (items: readonly unknown[]): boolean => new Set(items).size === items.length;

const runsOf = (item: Shape): Shape =>
  where<readonly number[]>(
    list(item),
    'must be runs in rising order: first, last, first, last, …',
    (runs) =>
      runs.length % 2 === 0 && runs.every((end, at) => at === 0 || end >= runs[at - 1] + 1 - (at % 2)),
  );

const ascending = (shape: Shape): Shape =>
  where<Bounds | Interval>(
    shape,
    'must start with its lower end',
    ([low, high]) => high === null || low <= high,
  );
const boundsOf = (end: Shape): Shape => ascending(tuple([end, nullable(end)]));

const settings = record<SolverSettings>({
  algorithm: optional(oneOf(ALGORITHMS)),
  block: optional(extent),
  soften: optional(ascending(list(whole(0), 2))),
  schedule: optional(oneOf(SCHEDULES)),
  erosion: optional(ascending(list(number(0, 1), 2))),
  inner: optional(oneOf(INNER_SOLVERS)),
  cells: optional(oneOf(CELL_ORDERS)),
});

const picture = where<Raster>(
  record<Raster>({ size: extent, runs: list(whole(0)) }),
  `must have a shade of at most ${BRIGHTEST} for each of its cells`,
  ({ size, runs }) =>
    volume(size) <= LIMITS.picturePixels &&
    runs.every((shade, at) => at % 2 === 1 || shade <= BRIGHTEST) &&
    runs.length % 2 === 0 &&
    runs.reduce((sum, length, at) => sum + (at % 2) * length, 0) === volume(size),
);

function byteCountOf(base64: string): number | undefined {
  try {
    return atob(base64).length;
  } catch {
    return undefined;
  }
}

const hasBitForEachCell = ({ size, bits }: { size: Size; bits: string }): boolean =>
  byteCountOf(bits) === Math.ceil(volume(size) / 8);

const hasKindForEachCell = (frozen: FrozenMap): boolean =>
  byteCountOf(frozen.cells) === 2 * volume(frozen.size) &&
  kindsByCell(frozen, frozen.size).every((kind) => kind < frozen.kinds.length);

function regionShape(tiles: Shape): Shape {
  const span = list(whole(), 2);
  const mask = byKind<Mask>({
    bits: where(
      record({ size: extent, bits: text }),
      'must have a bit for each cell, in base64',
      hasBitForEachCell,
    ),
    runs: record({ runs: runsOf(whole(0)) }),
    map: record({ map: text, tiles }),
  });
  return tuple([span, span, span, optional(mask)], 3);
}

function isWithin(tiles: Tiles, sets: readonly Tiles[]): boolean {
  const known = new Set(tiles);
  return sets.every((set) => set.every((tile) => known.has(tile)));
}

function requirementShape(file: RulesFile, tiles: Shape, region: Shape): Shape {
  const tileCount = file.tiles.length;
  const length = boundsOf(whole(0));
  const walk = where<Walk>(
    record<Walk>({ ends: tiles, tiles, exits: list(tiles, latticeOf(file).sides.length) }),
    'must have its ends and its exits among its tiles',
    (each) => isWithin(each.tiles, [each.ends, ...each.exits]),
  );
  const [joining, spacing] = [record({ walk }), record({ tiles, others: tiles, distance: whole(1) })];
  const count = record<Fields<Count>>({
    tiles,
    region,
    amount: boundsOf(number(0, Number.MAX_SAFE_INTEGER)),
    isPercent: flag,
    aim: optional(number(0, 100)),
  });
  const images = where<Tiles>(
    list(whole(-1, tileCount - 1), tileCount),
    'must give no two tiles the same image, and each image an image',
    (all) => isDistinct(all.filter((image) => image >= 0)) && all.every((image) => all[image] !== -1),
  );
  const spots = record<Spots>({ tiles, region });
  const mover = record<Mover>({
    through: tiles,
    on: optional(tiles),
    climb: tiles,
    jump: list(whole(0, LIMITS.jump), 2),
    height: whole(1, LIMITS.height),
    keys: list(record({ key: tiles, opens: tiles }), 0, LIMITS.keys),
  });
  const journey = record<Journey>({ mover, starts: spots, targets: spots, isOneOf: flag });
  const parts = record<Fields<PartsHave>>({
    walk,
    with: optional(tiles),
    without: optional(tiles),
    measure: oneOf(PART_MEASURES),
    tiles,
    amount: boundsOf(number(0, Number.MAX_SAFE_INTEGER)),
    isPercent: flag,
  });
  const withWholeCells = (shape: Shape): Shape =>
    where<Pick<Count, 'amount' | 'isPercent'>>(
      shape,
      'must have whole numbers of cells, or shares that start at no more than 100',
      (each) =>
        each.isPercent ? each.amount[0] <= 100 : each.amount.every((end) => Number.isInteger(end ?? 0)),
    );
  return byKind<Requirement>({
    reach: record({ journey }),
    traps: record({ journey }),
    'journey-steps': record({ journey, length }),
    needs: record({ journey, closed: tiles }),
    parts: withWholeCells(parts),
    count: withWholeCells(count),
    apart: spacing,
    near: spacing,
    run: record<Fields<Lines>>({ tiles, axis: oneOf(AXES), length }),
    symmetry: record<Fields<Symmetry>>({ motion: oneOf(MOTIONS), images }),
    connect: joining,
    loops: joining,
    routes: joining,
    steps: record({ walk, length }),
  });
}

function samplePatchesShape(file: RulesFile): Shape {
  const tileCount = file.tiles.length;
  return where<SamplePatches>(
    record<SamplePatches>({
      isDeep: flag,
      symbols: list(whole(-1, tileCount - 1), tileCount),
      patches: list(list(whole(0))),
    }),
    'must give each patch a count, and for each of its cells a symbol that some tile has',
    ({ isDeep, patches, symbols }) => {
      const [known, { length }] = [new Set(symbols), latticeOf(file).window([2, 2, isDeep ? 2 : 1])];
      return patches.every(([, ...own]) => own.length === length && own.every((symbol) => known.has(symbol)));
    },
  );
}

function mapShape(file: RulesFile, tile: Shape): Shape {
  const [runs, tiles] = [runsOf(tile), where(list(tile), 'must name no tile twice', isDistinct)];
  const region = regionShape(tiles);
  const mode = oneOf(['open', 'wrap']);
  const weightStep = where<WeightStep>(
    record<WeightStep>({
      weights: list(tuple([tile, weight])),
      region,
      shading: optional(record({ picture, weights: list(weight) })),
    }),
    'must have as many weights in its shading as of its own',
    ({ shading, weights }) => !shading || shading.weights.length === weights.length,
  );
  return record<StoredMap>({
    name: text,
    seed: whole(),
    size: extent,
    settings,
    over: optional(text),
    isEndless: optional(oneOf([true])),
    boundaries: list((value) => (Array.isArray(value) ? runs : mode)(value), latticeOf(file).exits.length),
    setup: list(
      record<StoredMap['setup'][number]>({
        kind: oneOf(['pin', 'ban', 'permit', 'hold']),
        tiles: runs,
        region,
      }),
    ),
    weightSteps: list(weightStep),
    requirements: optional(list(requirementShape(file, tiles, region))),
    requirementTexts: optional(list(text)),
    look: optional(
      record<SoftConstraints>({
        matchesWeights: flag,
        fewest: optional(tiles),
        sample: optional(samplePatchesShape(file)),
        clumps: list(record({ tiles, across: whole(1) }), 0, LIMITS.clumps),
      }),
    ),
    frozen: optional(
      where(
        record<FrozenMap>({ size: extent, kinds: list(tiles), cells: text, recordsStrokes: optional(flag) }),
        'must have two bytes for each cell, in base64, that name one of its kinds',
        hasKindForEachCell,
      ),
    ),
    retouching: optional(
      record<Retouching>({
        firstStep: whole(0),
        lines: list(nullable(record<Reroll>({ seed: whole(), region }))),
        turns: optional(list(whole(0))),
        loosePins: optional(list(record({ tiles, region }))),
      }),
    ),
  });
}

const slot = record<Slot>({
  path: list((value) => (typeof value === 'string' ? text : whole(0))(value), 1, LIMITS.nesting),
  offset: optional(whole()),
  divisor: optional(whole(1)),
});
const anyNumber = number(-Number.MAX_VALUE);
const parameter = record<StoredParameter>({
  name: text,
  value: anyNumber,
  range: optional(list(anyNumber, 2)),
  slots: optional(list(slot)),
});

/** The other fields are measured by these. */
const head = record({ grid: optional(oneOf(GRID_NAMES)), tiles: list(text, 1, LIMITS.tiles) });

function bodyOf(file: RulesFile): Shape {
  const [tileCount, sideCount] = [file.tiles.length, latticeOf(file).sides.length];
  const tile = whole(0, tileCount - 1);
  const [gids, { pieceCells }] = [list(whole(0)), LIMITS];
  const side = where<Side>(
    record<Side>({ classOf: list(tile, tileCount), fits: list(runsOf(tile)) }),
    'must have a set in `fits` for each class in `classOf`, and no other',
    ({ classOf, fits }) =>
      new Set(classOf).size === fits.length && classOf.every((index) => index < fits.length),
  );
  const piece = record<PieceCell>({
    at: list(whole(0, pieceCells), 3),
    size: list(whole(1, pieceCells), 3),
    index: whole(0, pieceCells - 1),
    toFirst: list(whole(-pieceCells, pieceCells), 3),
    joints: whole(0, 2 ** sideCount - 1),
  });
  return record<Omit<RulesFile, 'format' | 'grid' | 'tiles'>>({
    values: optional(
      list(
        nullable((value) => (Array.isArray(value) ? gids : text)(value)),
        tileCount,
      ),
    ),
    properties: optional(list(record({}), tileCount)),
    objectNames: optional(list(nullable(text), tileCount)),
    params: optional(list(parameter)),
    weights: list(weight, tileCount),
    sides: list(side, sideCount),
    pieces: optional(list(nullable(piece), tileCount)),
    maps: list(mapShape(file, tile), 1, Infinity),
  });
}

/** The first field that does not have its shape, and what is wrong with it. */
export const misshapenField = (file: RulesFile): string | undefined =>
  (head(file) ?? bodyOf(file)(file))?.slice(1);

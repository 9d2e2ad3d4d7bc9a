import { blockProblem, LIMITS, solverProblem } from '../formats/limits.js';
import {
  axisOf,
  boxInWorld,
  goesOn,
  inputsOfMap,
  isForward,
  type Lattice,
  latticeOf,
  opposite,
  type Region,
  regionsOf,
  resolveRegion,
  tiesOfRequirement,
  type Tiles,
  UP,
  volume,
} from '../solver/index.js';
import { misfitOf } from './map-size.js';
import type { RulesFile, StoredMap } from './stored.js';

/** Fields of compiled rules that each have their shape, but do not go together. */

type Conflicts = Generator<string, void, void>;

function scrambled(value: number): number {
  const mixed = Math.imul(value ^ (value >>> 15), 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 13), 0x85ebca6b) | 1;
}

/** A checksum of the pairs that may touch on a side. It takes time by the runs, where the pairs could be millions. */
function sumOfPairs(
  { classOf, fits }: RulesFile['sides'][number],
  ownSalt: number,
  otherSalt: number,
): number {
  const before = new Int32Array(classOf.length + 1);
  classOf.forEach((_, tile) => (before[tile + 1] = before[tile] + scrambled(tile + otherSalt)));
  const sums = fits.map((runs) =>
    runs.reduce((sum, end, at) => (at % 2 === 0 ? sum - before[end] : sum + before[end + 1]) | 0, 0),
  );
  return classOf.reduce(
    (sum, index, tile) => (sum + Math.imul(scrambled(tile + ownSalt), sums[index])) | 0,
    0,
  );
}

function* sideConflicts({ sides }: RulesFile, lattice: Lattice): Conflicts {
  const [here, there] = [1, 1 + LIMITS.tiles];
  for (const side of lattice.sides.filter(isForward))
    if (sumOfPairs(sides[side], here, there) !== sumOfPairs(sides[opposite(side)], there, here))
      yield `sides[${side}] and sides[${opposite(side)}] must allow the same pairs of tiles`;
}

/** The cells of a piece are tiles in a row, from its first on. */
function* pieceConflicts({ pieces = [] }: RulesFile, lattice: Lattice): Conflicts {
  const places = new Set(pieces.map((piece, tile) => piece && [tile - piece.index, ...piece.at].join()));
  for (const [tile, piece] of pieces.entries()) {
    if (!piece) continue;
    const { at, index, size, toFirst } = piece;
    const first = pieces[tile - index];
    const fits =
      first?.index === 0 &&
      first.size.join() === size.join() &&
      first.at.join() === lattice.shifted(at, toFirst).join() &&
      lattice.sides.every(
        (side) => goesOn(piece, side) === places.has([tile - index, ...lattice.neighbor(at, side)].join()),
      );
    if (!fits) yield `pieces[${tile}] does not fit the other cells of its piece`;
  }
}

function* cutPieces({ maps, pieces }: RulesFile): Conflicts {
  if (!pieces) return;
  const isWhole = (tiles: Tiles): boolean => {
    const named = new Set(tiles);
    return pieces.every((piece, tile) => !piece || named.has(tile) === named.has(tile - piece.index));
  };
  for (const [index, { requirements = [] }] of maps.entries())
    for (const [at, requirement] of requirements.entries())
      if (requirement.kind === 'apart' && ![requirement.tiles, requirement.others].every(isWhole))
        yield `maps[${index}].requirements[${at}] must name all the cells of a piece, or none`;
}

function isPlaceInWorld([x, y, , mask]: Region): boolean {
  const isSpan = ([from, to]: Region[0]): boolean =>
    (from <= to || (from === 0 && to === -1)) && Math.max(-from, to) <= LIMITS.coordinate;
  return isSpan(x) && isSpan(y) && mask?.kind !== 'bits';
}

function* endlessConflicts(map: StoredMap, lattice: Lattice): Conflicts {
  const { boundaries, requirements = [], settings, size } = map;
  const problem = solverProblem(settings.algorithm ?? 'poms') ?? blockProblem(settings, size[2]);
  if (problem) yield `.settings do not suit it. ${problem}`;
  if (size[2] > LIMITS.layers) yield `.size[2] must be at most ${LIMITS.layers} in an endless map`;
  for (const [index, requirement] of requirements.entries()) {
    const ties = tiesOfRequirement(requirement);
    if (!ties) yield `.requirements[${index}] needs a whole map, and this one is endless`;
    else if (ties.sight > LIMITS.reach)
      yield `.requirements[${index}] reaches ${ties.sight} cells, and in an endless map may reach at most ${LIMITS.reach}`;
  }
  if (lattice.exits.some(({ face }, exit) => face < UP && boundaries[exit] !== 'open'))
    yield '.boundaries must be open at the sides of an endless map';
  if (map.frozen) yield '.frozen needs a whole map, and this one is endless';
  if (map.retouching) yield '.retouching needs a whole map, and this one is endless';
  if (map.weightSteps.some(({ shading }) => shading))
    yield '.weightSteps cannot stretch a picture over an endless map';
  if (!regionsOf(map).every(isPlaceInWorld)) yield ' has a region that is no place in an endless map';
}

function* mapConflicts(map: StoredMap, lattice: Lattice): Conflicts {
  const { boundaries, requirements = [], requirementTexts = [], retouching, setup, size } = map;
  const misfit = misfitOf(map, size, lattice);
  if (misfit) yield ` does not suit its own size. ${misfit}`;
  if (requirementTexts.length !== requirements.length)
    yield '.requirementTexts must have one for each of its requirements';
  if (
    lattice.exits.some(
      ({ face }, exit) => (boundaries[exit] === 'wrap') !== (boundaries[2 * axisOf(face)] === 'wrap'),
    )
  )
    yield '.boundaries must wrap at both ends of an axis, or at neither';
  for (const region of regionsOf(map)) {
    const cells = volume((map.isEndless ? boxInWorld : resolveRegion)(region, size).size);
    if (region[3]?.kind === 'runs' && (cells > LIMITS.cells || (region[3].runs.at(-1) ?? 0) >= cells))
      yield ' has a mask whose runs do not fit its region';
  }
  if (retouching) {
    const steps = retouching.lines.filter((line) => line === null).length;
    const isPainted = setup.slice(retouching.firstStep).every(({ kind }) => kind !== 'hold');
    if (retouching.firstStep + steps !== setup.length || !isPainted)
      yield '.retouching must have a null line for each step of the setup from `firstStep` on, and none may be a hold';
    const { lines, turns } = retouching;
    if (turns && (turns.length !== lines.length || turns.some((turn, line) => turn < turns[line - 1])))
      yield '.retouching must have a turn for each of its lines, in rising order';
  }
  if (map.isEndless) yield* endlessConflicts(map, lattice);
}

const needsOf = (map: StoredMap): string[] => [
  ...(map.over === undefined ? [] : [map.over]),
  ...inputsOfMap(map),
];

function* stackConflicts({ maps }: RulesFile): Conflicts {
  const named = new Map(maps.map((map) => [map.name, map]));
  if (named.size < maps.length) yield 'maps must each have a name of their own';
  for (const [index, map] of maps.entries()) {
    for (const name of needsOf(map)) {
      const lower = named.get(name);
      if (!lower) yield `maps[${index}] needs the map ${name}, which is not there`;
      else if (lower.isEndless !== map.isEndless)
        yield `maps[${index}] and the map ${name} must both be endless, or neither`;
      else if (name === map.over && lower.size.join() !== map.size.join())
        yield `maps[${index}].size must be that of the map ${name}, which it lies over`;
    }
  }
  const waiting = new Map(maps.map((map) => [map.name, needsOf(map)]));
  for (let before = Infinity; waiting.size < before;) {
    before = waiting.size;
    for (const [name, needs] of waiting) if (!needs.some((need) => waiting.has(need))) waiting.delete(name);
  }
  if (waiting.size > 0) yield `maps need each other in a circle, among ${[...waiting.keys()].join(', ')}`;
}

function* conflictsIn(file: RulesFile): Conflicts {
  const lattice = latticeOf(file);
  yield* sideConflicts(file, lattice);
  yield* pieceConflicts(file, lattice);
  yield* cutPieces(file);
  for (const [index, map] of file.maps.entries())
    for (const conflict of mapConflicts(map, lattice)) yield `maps[${index}]${conflict}`;
  yield* stackConflicts(file);
}

/** Each test may rely on those before it, since only the first conflict is asked for. */
export const firstConflict = (file: RulesFile): string | undefined =>
  conflictsIn(file).next().value ?? undefined;

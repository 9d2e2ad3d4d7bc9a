// Random rule sets with an independent meaning: nothing here uses the product's code.
import fc from 'fast-check';

const FACES = ['east', 'west', 'south', 'north', 'up', 'down'];
/** For each grid, one of each two opposite sides: its relation, and its step from an even and from an odd line. */
const WAYS = {
  square: [
    ['east of', [1, 0, 0], [1, 0, 0]],
    ['south of', [0, 1, 0], [0, 1, 0]],
  ],
  hex: [
    ['east of', [1, 0, 0], [1, 0, 0]],
    ['southeast of', [0, 1, 0], [1, 1, 0]],
    ['southwest of', [-1, 1, 0], [0, 1, 0]],
  ],
  'hex flat': [
    ['south of', [0, 1, 0], [0, 1, 0]],
    ['southeast of', [1, 0, 0], [1, 1, 0]],
    ['northeast of', [1, -1, 0], [1, 0, 0]],
  ],
};
/** The axis whose odd lines are shifted. */
export const STAGGER = { hex: 1, 'hex flat': 0 };
export const GRIDS = Object.keys(WAYS);
const waysOf = (grid) => [...WAYS[grid], ['above', [0, 0, 1], [0, 0, 1]]];

function stepOf(grid, point, side) {
  const [, ...steps] = waysOf(grid)[side >> 1];
  const parity = (point[STAGGER[grid]] ?? 0) & 1;
  return side % 2 ? steps[1 - parity].map((by) => -by) : steps[parity];
}

const range = (count) => [...Array(count).keys()];

export function puzzles({ maxSide = 5, maxTiles = 6, maxDepth = 1, minSide = 1, grid = 'square' } = {}) {
  const wayCount = waysOf(grid).length;
  const side = fc.integer({ min: minSide, max: maxSide });
  return fc
    .record({
      tiles: fc.integer({ min: 1, max: maxTiles }),
      size: fc.tuple(side, side, fc.integer({ min: 1, max: maxDepth })),
      density: fc.integer({ min: 2, max: 8 }),
    })
    .chain(({ tiles, size, density }) => {
      const tile = fc.nat(tiles - 1);
      const someTiles = fc.uniqueArray(tile, { minLength: 1, maxLength: 3 });
      const span = (length) =>
        fc.oneof(
          fc.nat(length - 1).map((at) => [at, at]),
          fc.tuple(fc.nat(length - 1), fc.nat(length - 1)).map((ends) => ends.sort((a, b) => a - b)),
        );
      const edge = fc.oneof(
        { arbitrary: fc.constant('open'), weight: 2 },
        { arbitrary: someTiles, weight: 1 },
      );
      const axis = fc.oneof(
        { arbitrary: fc.tuple(edge, edge), weight: 3 },
        { arbitrary: fc.constant(['wrap', 'wrap']), weight: 1 },
      );
      return fc.record({
        grid: fc.constant(grid),
        tiles: fc.constant(tiles),
        size: fc.constant(size),
        allowed: fc
          .noBias(
            fc.array(fc.nat(9), { minLength: wayCount * tiles * tiles, maxLength: wayCount * tiles * tiles }),
          )
          .map((draws) => draws.map((draw) => draw < density)),
        forbids: fc.array(fc.tuple(fc.nat(wayCount - 1), tile, tile), { maxLength: 2 }),
        boundaries: fc
          .tuple(axis, axis, axis)
          .map((axes) =>
            axes.flatMap((ends, along) =>
              ends[0] === 'wrap' && along === STAGGER[grid] && size[along] % 2 ? ['open', 'open'] : ends,
            ),
          ),
        steps: fc.array(
          fc.record({
            kind: fc.constantFrom('pin', 'pin', 'ban', 'permit', 'hold'),
            tiles: someTiles,
            region: fc.tuple(...size.map(span)),
          }),
          { maxLength: 3 },
        ),
      });
    });
}

/** Every tile has one or two neighbours on every side, so propagation alone finds nothing. */
export function subtlePuzzles(grid = 'square') {
  return puzzles({ minSide: 2, grid }).chain((puzzle) => {
    const all = range(puzzle.tiles);
    const shuffles = fc.array(fc.noBias(fc.shuffledSubarray(all, { minLength: all.length })), {
      minLength: 1,
      maxLength: 2,
    });
    return fc.tuple(...waysOf(grid).map(() => shuffles)).map((axes) => ({
      ...puzzle,
      allowed: axes.flatMap((followers) =>
        all.flatMap((a) => all.map((b) => followers.some((follower) => follower[a] === b))),
      ),
      forbids: [],
      boundaries: puzzle.boundaries.map((edge) => (edge === 'wrap' ? edge : 'open')),
      steps: puzzle.steps.slice(0, 1),
    }));
  });
}

const pairIndex = ({ tiles }, axis, a, b) => (axis * tiles + a) * tiles + b;

/** Whether b may stand on this side of a. */
function fits(puzzle, a, side, b) {
  const [axis, first, second] = side % 2 ? [side >> 1, b, a] : [side >> 1, a, b];
  return (
    puzzle.allowed[pairIndex(puzzle, axis, first, second)] &&
    !puzzle.forbids.some((forbid) => forbid.join() === [axis, first, second].join())
  );
}

export function puzzleText(puzzle, extra = '') {
  const set = (tiles) => `[${tiles.map((tile) => `t${tile}`).join(' ')}]`;
  const all = range(puzzle.tiles);
  return [
    `grid ${puzzle.grid}`,
    ...all.map((tile) => `tile t${tile} { }`),
    ...waysOf(puzzle.grid).flatMap(([relation], axis) =>
      all.map(
        (a) =>
          `allow ${set(all.filter((b) => puzzle.allowed[pairIndex(puzzle, axis, a, b)]))} ${relation} t${a}`,
      ),
    ),
    ...puzzle.forbids.map(([axis, a, b]) => `forbid t${b} ${waysOf(puzzle.grid)[axis][0]} t${a}`),
    `map m { size ${puzzle.size.join('x')} ${extra}`,
    ...puzzle.boundaries.flatMap((edge, side) =>
      edge === 'open' || (edge === 'wrap' && side % 2)
        ? []
        : `boundary ${FACES[side]}: ${edge === 'wrap' ? edge : set(edge)}`,
    ),
    ...puzzle.steps.map(
      ({ kind, tiles, region }) =>
        `${kind} ${set(tiles)} at ${region.map((span) => span.join('..')).join(', ')}`,
    ),
    '}',
  ].join('\n');
}

/** Each cell's tiles after the setup and the boundary, and its neighbours by side. */
export function cellsOf(puzzle) {
  const { grid, size, boundaries, steps } = puzzle;
  return range(size[0] * size[1] * size[2]).map((index) => {
    const point = [
      index % size[0],
      Math.floor(index / size[0]) % size[1],
      Math.floor(index / size[0] / size[1]),
    ];
    let [tiles, held] = [range(puzzle.tiles), false];
    for (const step of steps.filter(({ region }) =>
      region.every(([from, to], axis) => from <= point[axis] && point[axis] <= to),
    )) {
      if (step.kind === 'pin' || step.kind === 'hold')
        [tiles, held] = [step.tiles.toSorted(), step.kind === 'hold'];
      else
        tiles = range(puzzle.tiles).filter((tile) =>
          step.tiles.includes(tile) ? step.kind === 'permit' : tiles.includes(tile),
        );
    }
    const links = range(2 * (WAYS[grid].length + Number(size[2] > 1))).flatMap((side) => {
      const next = stepOf(grid, point, side).map((by, axis) => point[axis] + by);
      // A slanting step out of a corner goes through the edge that the shifted lines lie along.
      const crossed = [STAGGER[grid] ?? 0, 0, 1, 2]
        .filter((axis) => next[axis] < 0 || next[axis] >= size[axis])
        .map((axis) => boundaries[2 * axis + Number(next[axis] < 0)]);
      const edge = crossed.find((beyond) => beyond !== 'wrap') ?? 'wrap';
      if (Array.isArray(edge) && !held)
        tiles = tiles.filter((tile) => edge.some((outside) => fits(puzzle, tile, side, outside)));
      const [x, y, z] = next.map((at, axis) => (at + size[axis]) % size[axis]);
      const other = x + size[0] * (y + size[1] * z);
      if (edge === 'wrap' && other === index && !held)
        tiles = tiles.filter((tile) => fits(puzzle, tile, side, tile));
      return edge === 'wrap' ? [{ side, other }] : [];
    });
    return { tiles, held, links };
  });
}

/** Arc consistency the slow way. Undefined when a cell is left empty. */
export function naiveFixpoint(puzzle) {
  const cells = cellsOf(puzzle);
  for (let changed = true; changed;) {
    changed = false;
    for (const cell of cells.filter(({ held }) => !held)) {
      const kept = cell.tiles.filter((tile) =>
        cell.links.every(({ side, other }) =>
          cells[other].tiles.some((neighbor) => fits(puzzle, tile, side, neighbor)),
        ),
      );
      changed ||= kept.length < cell.tiles.length;
      cell.tiles = kept;
    }
  }
  return cells.some(({ tiles }) => tiles.length === 0) ? undefined : cells.map(({ tiles }) => tiles);
}

export function suits(puzzle, cells, map, index) {
  return cells[index].links.every(({ side, other }) => {
    const there = cells[other].held ? cells[other].tiles : [map[other]];
    return there.some((neighbor) => neighbor === undefined || fits(puzzle, map[index], side, neighbor));
  });
}

export function isValidMap(puzzle, map) {
  const cells = cellsOf(puzzle);
  return cells.every(({ tiles, held }, index) =>
    held && tiles.length > 1
      ? map[index] === 0xffff
      : tiles.includes(map[index]) && (held || suits(puzzle, cells, map, index)),
  );
}

/** Tries every map, cell by cell, remembering the dead ends by the tiles that later cells can still see. */
export function hasMap(puzzle) {
  const cells = cellsOf(puzzle);
  const lastSeenBy = cells.map(({ links }) => Math.max(-1, ...links.map(({ other }) => other)));
  const deadEnds = new Set();
  const fill = (map) => {
    const index = map.length;
    if (index === cells.length) return true;
    const key = map.map((tile, at) => (lastSeenBy[at] >= index ? tile : '.')).join('');
    if (deadEnds.has(key)) return false;
    const { held, tiles } = cells[index];
    if (
      held
        ? fill([...map, '-'])
        : tiles.some((tile) => suits(puzzle, cells, [...map, tile], index) && fill([...map, tile]))
    )
      return true;
    deadEnds.add(key);
    return false;
  };
  return cells.every(({ tiles }) => tiles.length > 0) && fill([]);
}

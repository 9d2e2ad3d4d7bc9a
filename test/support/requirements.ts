// Random requirements with an independent meaning, straight from the manual: nothing here uses the product's code.
import fc from 'fast-check';
import { cellsOf, puzzles, suits, STAGGER } from './puzzles.js';

import { moverOn } from './moves.js';

const OPEN = 0xffff;

export function requirementsFor({ grid, tiles, size }) {
  const set = fc.uniqueArray(fc.nat(tiles - 1), { minLength: 1, maxLength: 2 });
  const range = (most) =>
    fc
      .tuple(fc.nat(most), fc.option(fc.nat(3), { nil: Infinity, freq: 3 }))
      .map(([least, more]) => [least, least + more]);
  const kind = (name, fields) => fc.record({ kind: fc.constant(name), set, ...fields });
  const distance = fc.integer({ min: 1, max: 4 });
  const symmetries =
    grid === 'square'
      ? ['mirror x', 'mirror y', 'rotate 2', ...(size[0] === size[1] ? ['rotate 4'] : [])]
      : [size[STAGGER[grid]] % 2 ? `mirror ${'xy'[STAGGER[grid]]}` : 'rotate 2'];
  const connect = kind('connect', {
    through: fc.oneof(fc.constant([]), set),
    loops: fc.boolean().chain((maybe) => (maybe ? fc.boolean() : fc.constant(false))),
    routes: fc.boolean().chain((maybe) => (maybe ? fc.boolean() : fc.constant(false))),
    steps: fc.option(range(5), { freq: 2 }),
  });
  const maybe = (arbitrary) => fc.option(arbitrary, { freq: 2, nil: undefined });
  const hasUp = grid === 'square' || size[2] > 1;
  const moving = {
    through: set,
    height: fc.constantFrom(1, 1, 1, hasUp ? 2 : 1),
    keys: fc
      .array(fc.record({ key: set, opens: set }), { maxLength: 2 })
      .chain((keys) => fc.constantFrom([], keys)),
  };
  const falling = {
    on: set,
    climb: maybe(set),
    jump: maybe(fc.tuple(fc.integer({ min: 1, max: 2 }), fc.nat(2))),
  };
  const reach = kind('reach', {
    mover: fc.oneof(fc.record(moving), fc.record({ ...moving, ...(hasUp && falling) })),
    starts: set,
    rows: maybe(fc.nat(size[1] - 1)),
    isOneOf: fc.boolean(),
    traps: fc.constantFrom(false, false, true),
    steps: maybe(range(4)),
    needs: fc.oneof(fc.constant(undefined), maybe(set)),
  });
  const parts = kind('parts', {
    holding: fc.oneof(fc.constant(undefined), maybe(set)),
    lacking: fc.oneof(fc.constant(undefined), maybe(set)),
    measure: fc.constantFrom('number', 'size', 'count', 'beside'),
    others: set,
    range: range(3),
  });
  return fc.noBias(
    fc.array(
      fc.oneof(
        reach,
        reach,
        parts,
        parts,
        kind('count', { range: range(6), rows: fc.option(fc.nat(size[1] - 1), { freq: 2 }) }),
        kind('count', {
          range: range(3).map(([least, most]) => [least + 2, most + 2]),
          rows: fc.constant(null),
        }),
        kind('share', { percent: fc.nat(100) }),
        kind('apart', { others: set, distance }),
        kind('near', { others: set, distance }),
        kind('run', { range: range(3), axis: fc.nat(size[2] > 1 ? 2 : 1) }),
        kind('symmetry', { motion: fc.constantFrom(...symmetries) }),
        connect,
        connect,
      ),
      { minLength: 1, maxLength: 3 },
    ),
  );
}

/** Most pairs fit in these, so that it is the requirements that decide. */
export const requiredPuzzles = (limits) =>
  fc.noBias(puzzles(limits)).chain((puzzle) =>
    fc.record({
      puzzle: fc
        .boolean()
        .map((isLoose) => (isLoose ? { ...puzzle, allowed: puzzle.allowed.map(() => true) } : puzzle)),
      requirements: requirementsFor(puzzle),
    }),
  );

const list = (tiles) => `[${tiles.map((tile) => `t${tile}`).join(' ')}]`;
const clause = (word, tiles) => (tiles ? `${word} ${list(tiles)}` : '');

/** Each is named after its requirement's place. */
export const moversText = (requirements) =>
  requirements
    .flatMap(({ mover }, index) => {
      if (!mover) return [];
      const { through, on, climb, jump, height, keys } = mover;
      const abilities = [
        ...Object.entries({ through, on, climb }).map(([word, tiles]) => clause(word, tiles)),
        jump ? `jump ${jump[0]} up ${jump[1]} across` : '',
        height > 1 ? `height ${height}` : '',
        ...keys.map(({ key, opens }) => `key ${list(key)} opens ${list(opens)}`),
      ];
      return `mover v${index} { ${abilities.join(' ')} }\n`;
    })
    .join('');

export function requirementsText(requirements) {
  const span = ([least, most]) => `${least}..${most === Infinity ? '*' : most}`;
  const texts = {
    count: ({ set, range, rows }) =>
      `count ${list(set)} ${span(range)} ${rows === null ? '' : `at *, 0..${rows}`}`,
    share: ({ set, percent }) => `count ${list(set)} ${percent}%`,
    apart: ({ set, distance, others }) => `keep ${list(set)} ${distance} from ${list(others)}`,
    near: ({ set, distance, others }) => `keep ${list(set)} within ${distance} of ${list(others)}`,
    run: ({ set, range, axis }) => `run ${list(set)} ${span(range)} along ${'xyz'[axis]}`,
    symmetry: ({ motion }) => `symmetry ${motion}`,
    reach: ({ set, starts, rows, isOneOf, traps, steps, needs }, index) =>
      `reach ${isOneOf ? 'one of' : ''} ${list(set)} from ${list(starts)} ${rows === undefined ? '' : `at 0, ${rows}`} by v${index}
        { ${traps ? 'traps none' : ''} ${steps ? `steps ${span(steps)}` : ''} ${clause('needs', needs)} }`,
    parts: ({ set, holding, lacking, measure, others, range }) =>
      `parts ${list(set)} ${clause('with', holding)} ${clause('without', lacking)}
        { ${measure} ${['count', 'beside'].includes(measure) ? list(others) : ''} ${span(range)} }`,
    connect: ({ set, through, loops, routes, steps }) =>
      `connect ${list(set)} through ${list(through)} { ${loops ? 'loops none' : ''} ${routes ? 'routes 2' : ''} ${steps ? `steps ${span(steps)}` : ''} }`,
  };
  return requirements.map((requirement, index) => texts[requirement.kind](requirement, index)).join('\n');
}

/** The steps from a cell to every other, or Infinity. */
function stepsFrom(cells, start, mayEnter = () => true) {
  const steps = cells.map(() => Infinity);
  steps[start] = 0;
  const queue = [start];
  for (const cell of queue) {
    for (const { other } of cells[cell].links) {
      if (steps[other] < Infinity || !mayEnter(other)) continue;
      steps[other] = steps[cell] + 1;
      queue.push(other);
    }
  }
  return steps;
}

/** A test of maps against one requirement. Every tile of a puzzle is its own image. */
export function judgeOf(puzzle, cells = cellsOf(puzzle)) {
  const [width, height] = puzzle.size;
  const all = [...cells.keys()];
  const inRows = cellsOf({ ...puzzle, grid: 'square' });
  const crow = all.map((cell) => stepsFrom(cells, cell));
  const within = (value, [least, most]) => value >= least && value <= most;
  return (map, requirement) => {
    const holding = (tiles) => all.filter((cell) => tiles.includes(map[cell]));
    const own = holding(requirement.set);
    const { distance, range } = requirement;
    switch (requirement.kind) {
      case 'count':
        return within(
          own.filter((cell) => Math.floor(cell / width) % height <= (requirement.rows ?? height)).length,
          range,
        );
      case 'share':
        return within(own.length, [
          Math.floor(((requirement.percent - 1) * all.length) / 100),
          Math.ceil(((requirement.percent + 1) * all.length) / 100),
        ]);
      case 'apart':
        return own.every((a) => holding(requirement.others).every((b) => a === b || crow[a][b] >= distance));
      case 'near':
        return own.every((a) => holding(requirement.others).some((b) => a !== b && crow[a][b] <= distance));
      case 'run': {
        const rows = inRows.map(({ links }) => ({
          links: links.filter(({ side }) => side >> 1 === requirement.axis),
        }));
        return own.every((cell) =>
          within(stepsFrom(rows, cell, (other) => own.includes(other)).filter(Number.isFinite).length, range),
        );
      }
      case 'symmetry':
        return all.every((cell) => {
          const [x, y] = [cell % width, Math.floor(cell / width) % height];
          const [flipX, flipY] = [width - 1 - x, height - 1 - y];
          const [toX, toY] = {
            'mirror x': [flipX, y],
            'mirror y': [x, flipY],
            'rotate 2': [flipX, flipY],
            'rotate 4': [flipY, x],
          }[requirement.motion];
          const partner = cell + toX - x + width * (toY - y);
          return map[cell] === map[partner] || map[cell] === OPEN || map[partner] === OPEN;
        });
      case 'reach': {
        const { mover, isOneOf, needs, rows, steps, traps } = requirement;
        const up =
          puzzle.size[2] > 1 ? (puzzle.grid === 'square' ? 4 : 6) : puzzle.grid === 'square' ? 3 : undefined;
        const starts = holding(requirement.starts).filter(
          (cell) => rows === undefined || cell % (width * height) === rows * width,
        );
        const stepsWith = (closed?) => {
          const { byCell } = moverOn(cells, up, map, mover, closed).walk(starts);
          return own.flatMap((cell) => byCell.get(cell) ?? []);
        };
        const found = stepsWith();
        return (
          starts.length > 0 &&
          found.length >= (isOneOf ? 1 : own.length) &&
          (!steps || (isOneOf ? [Math.min(...found)] : found).every((far) => within(far, steps))) &&
          (!traps || moverOn(cells, up, map, mover).traps(starts, own).length === 0) &&
          (!needs || stepsWith(needs).length === 0)
        );
      }
      case 'parts': {
        const partAt = (cell) => {
          const steps = stepsFrom(cells, cell, (other) => own.includes(other));
          return own.filter((other) => steps[other] < Infinity);
        };
        const count = (among, tiles) => among.filter((cell) => tiles.includes(map[cell])).length;
        const { holding: wanted, lacking, measure, others } = requirement;
        const parts = own
          .map(partAt)
          .filter(
            (part, at) =>
              part[0] === own[at] &&
              (!wanted || count(part, wanted) > 0) &&
              !(lacking && count(part, lacking) > 0),
          );
        const rimOf = (part) =>
          all.filter((cell) => !part.includes(cell) && part.some((inner) => crow[cell][inner] === 1));
        const figureOf = (part) =>
          measure === 'size' ? part.length : count(measure === 'count' ? part : rimOf(part), others);
        return (measure === 'number' ? [parts.length] : parts.map(figureOf)).every((figure) =>
          within(figure, range),
        );
      }
      default:
        return isConnected(cells, own, new Set([...own, ...holding(requirement.through)]), requirement);
    }
  };
}

function isConnected(cells, ends, walkable, { loops, routes, steps }) {
  const walksFrom = (start, without = -1) =>
    stepsFrom(cells, start, (cell) => walkable.has(cell) && cell !== without);
  const isJoined = (without) => {
    const left = ends.filter((end) => end !== without);
    const walks = left.length > 0 ? walksFrom(left[0], without) : [];
    return left.every((end) => walks[end] < Infinity);
  };
  if (!isJoined(-1) || (routes && ![...walkable].every(isJoined))) return false;
  const isInRange = (a) =>
    walksFrom(a).every((walk, b) => a === b || !ends.includes(b) || (walk >= steps[0] && walk <= steps[1]));
  if (steps && !ends.every(isInRange)) return false;
  if (!loops) return true;
  const stepCount = [...walkable].flatMap((cell) =>
    cells[cell].links.filter(({ side, other }) => side % 2 === 0 && walkable.has(other)),
  ).length;
  const parts = new Set([...walkable].map((cell) => walksFrom(cell).findIndex(Number.isFinite))).size;
  return stepCount === walkable.size - parts;
}

/** Tries every map. */
export function hasRequiredMap(puzzle, requirements) {
  const cells = cellsOf(puzzle);
  const meets = judgeOf(puzzle, cells);
  const fill = (map) => {
    if (map.length === cells.length) return requirements.every((requirement) => meets(map, requirement));
    const { held, tiles } = cells[map.length];
    if (held) return fill([...map, tiles.length > 1 ? OPEN : tiles[0]]);
    return tiles.some((tile) => suits(puzzle, cells, [...map, tile], map.length) && fill([...map, tile]));
  };
  return cells.every(({ tiles }) => tiles.length > 0) && fill([]);
}

// The moves of a mover, straight from the manual: nothing here uses the product's code.

/**
 * `cells` have `links` by side, as `cellsOf` gives them, and `up` is a side or undefined. The mover's sets are lists of what `map`
 * holds. A state is `cell + keys * cells.length`.
 */
export function moverOn(cells, up, map, mover, closed = []) {
  const { through, on, climb = [], jump: [rise, across] = [0, 0], height = 1, keys = [] } = mover;
  const step = (cell, side) => cells[cell]?.links.find((link) => link.side === side)?.other;
  const holds = (set, cell) => cell !== undefined && set.includes(map[cell]);
  const falls = Boolean(on) && up !== undefined;
  const down = up ^ 1;
  const isSupported = (cell) => !falls || holds(climb, cell) || holds(on, step(cell, down));

  function movesFrom(state) {
    const [cell, held] = [state % cells.length, Math.floor(state / cells.length)];
    const isFree = (at) => {
      const locks = [...keys.keys()].filter((index) => holds(keys[index].opens, at));
      if (holds(closed, at)) return false;
      if (locks.length > 0) return locks.some((index) => (held >> index) & 1);
      return holds([...through, ...climb, ...keys.flatMap(({ key }) => key)], at);
    };
    const fits = (at, left) => isFree(at) && (left === 1 || up === undefined || fits(step(at, up), left - 1));
    const moves = [];
    const go = (to, length) => {
      const now = keys.reduce((bits, { key }, index) => (holds(key, to) ? bits | (1 << index) : bits), held);
      return fits(to, height) && moves.push([to + now * cells.length, length]) > 0;
    };
    const sideways = [0, 1, 2, 3, 4, 5, 6, 7].filter((side) => !falls || side >> 1 !== up >> 1);
    if (isSupported(cell)) for (const side of sideways) go(step(cell, side), 1);
    else if (go(step(cell, down), 1) && rise > 0)
      for (const side of sideways) go(step(step(cell, down), side), 2);
    if (!falls || !isSupported(cell)) return moves;
    if (holds(climb, cell)) go(step(cell, up), 1);
    if (holds(climb, cell) || holds(climb, step(cell, down))) go(step(cell, down), 1);
    for (let high = 1, top = cell; high <= rise && go((top = step(top, up)), high); high++)
      for (const side of sideways)
        for (let far = 1, at = top; far <= across && go((at = step(at, side)), high + far); far++);
    return moves;
  }

  /** By state, and by cell, the fewest steps. */
  function walk(starts) {
    const [byState, byCell, queue] = [new Map(), new Map(), [[...starts]]];
    for (let far = 0; far < queue.length; far++) {
      for (const state of queue[far] ?? []) {
        if (byState.has(state)) continue;
        byState.set(state, far);
        if (!byCell.has(state % cells.length)) byCell.set(state % cells.length, far);
        for (const [next, length] of movesFrom(state)) (queue[far + length] ??= []).push(next);
      }
    }
    return { byState, byCell };
  }

  function traps(starts, targets) {
    const states = [...walk(starts).byState.keys()];
    const before = new Map(states.map((state) => [state, []]));
    for (const state of states) for (const [next] of movesFrom(state)) before.get(next).push(state);
    const safe = new Set(states.filter((state) => targets.includes(state % cells.length)));
    for (const state of safe) for (const earlier of before.get(state)) safe.add(earlier);
    return states.filter((state) => !safe.has(state) && isSupported(state % cells.length));
  }

  return { walk, traps };
}

/** A mover on a map of squares that does not wrap. */
export function moverOnSquares([width, height, depth], map, mover, closed?) {
  const ways = [
    [1, 0, 0],
    [-1, 0, 0],
    [0, 1, 0],
    [0, -1, 0],
    [0, 0, 1],
    [0, 0, -1],
  ];
  const cells = map.map((_, cell) => ({
    links: ways.flatMap(([east, south, up], side) => {
      const [x, y, z] = [
        (cell % width) + east,
        (Math.floor(cell / width) % height) + south,
        Math.floor(cell / width / height) + up,
      ];
      const isInside = x >= 0 && y >= 0 && z >= 0 && x < width && y < height && z < depth;
      return isInside ? { side, other: x + width * (y + height * z) } : [];
    }),
  }));
  return moverOn(cells, depth > 1 ? 4 : 3, map, mover, closed);
}

export const cellsWith = (map, ...wanted) => [...map.keys()].filter((cell) => wanted.includes(map[cell]));

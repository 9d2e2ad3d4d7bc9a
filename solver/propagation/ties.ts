import { moved, perAxis, type Motion } from '../base/geometry.js';
import { symmetriesOf, wraps, type Problem, sidesOf } from '../model/problem.js';
import { mayTouch } from '../model/rules.js';
import { countingTo, type Pausable } from '../base/pausable.js';
import { listTiles, tileSetOf } from '../base/tile-set.js';
import type { Domain, DomainTable } from './domain-table.js';
import { Frame, NO_CELL } from './frame.js';
import type { Wave } from './wave.js';

/** Takes domains to their images, and remembers them. */
export function domainImages(table: DomainTable, images: readonly number[]): (domain: Domain) => Domain {
  const known = new Map<Domain, Domain>();
  let { generation } = table;
  return (domain) => {
    if (generation !== table.generation) known.clear();
    ({ generation } = table);
    let image = known.get(domain);
    if (image === undefined) {
      const tiles = listTiles(table.tilesOf(domain)).flatMap((tile) =>
        images[tile] < 0 ? [] : images[tile],
      );
      known.set(domain, (image = table.intern(tileSetOf(table.tileCount, tiles))));
    }
    return image;
  };
}

/** Undoes a table in which no two entries are equal, but for -1. */
export function inverted(table: ArrayLike<number>): number[] {
  const inverse = new Array<number>(table.length).fill(-1);
  for (let at = 0; at < table.length; at++) if (table[at] >= 0) inverse[table[at]] = at;
  return inverse;
}

/** By cell of a frame: where the motion takes it, or NO_CELL if the frame lacks that cell. */
export function partnersIn(frame: Frame, motion: Motion): Int32Array {
  const positions = frame.axes.map(
    ({ coordinates }) => new Map(Array.from(coordinates, (at, position) => [at, position])),
  );
  // Each axis goes to one axis, so a partner's number is a sum of three parts.
  const strides = [1, frame.size[0], frame.size[0] * frame.size[1]];
  const [xs, ys, zs] = perAxis((axis) => {
    const target = motion === 'quarter-turn' && axis < 2 ? 1 - axis : axis;
    return Array.from(frame.axes[axis].coordinates, (at) => {
      const image = moved(motion, [at, at, at], frame.mapSize)[target];
      return strides[target] * (positions[target].get(image) ?? -Infinity);
    });
  });
  const partners = new Int32Array(frame.cellCount);
  let cell = 0;
  for (const z of zs) for (const y of ys) for (const x of xs) partners[cell++] = Math.max(NO_CELL, x + y + z);
  return partners;
}

/** The smallest frame that holds this one and all its images. */
export function withImages(problem: Problem, frame: Frame): Frame {
  const motions = symmetriesOf(problem).map(({ motion }) => motion);
  const [xs, ys] = frame.axes.map(({ coordinates }) => [...coordinates]);
  const axes = perAxis((axis) => {
    if (axis === 2) return frame.axes[axis];
    const own = motions.includes('quarter-turn') ? [...xs, ...ys] : [xs, ys][axis];
    const isFlipped = motions.some((motion) => motion !== (axis === 0 ? 'mirror-y' : 'mirror-x'));
    const all = isFlipped ? own.flatMap((at) => [at, problem.size[axis] - 1 - at]) : own;
    return { coordinates: Int32Array.from(new Set(all)).sort(), cyclic: wraps(problem, axis) };
  });
  return new Frame(axes, problem);
}

/** Visits a cell and all that its partners lead to. `enter` returns false for a cell that it has had. */
export function followPartners(
  partners: readonly Int32Array[],
  cell: number,
  enter: (cell: number) => boolean,
): void {
  if (cell === NO_CELL || !enter(cell)) return;
  for (const next of partners) followPartners(partners, next[cell], enter);
}

/** Ties the cells of a wave to their images, and takes out the tiles that no tie could allow. */
export function* tieCells(problem: Problem, wave: Wave): Pausable<void> {
  const { domains, frame, held, sideCount, table, targets } = wave;
  if (frame.axes.some(({ summaries }) => summaries?.size)) return;
  for (const { motion, images } of symmetriesOf(problem)) {
    const partners = partnersIn(frame, motion);
    const those = (test: (tile: number, image: number) => boolean): Domain =>
      table.intern(
        tileSetOf(
          table.tileCount,
          [...images.keys()].filter((tile) => images[tile] >= 0 && test(tile, images[tile])),
        ),
      );
    const withImage = those(() => true);
    const ownImage = those((tile, image) => tile === image);
    const besideImage = sidesOf(problem).map((side) =>
      those((tile, image) => mayTouch(problem.rules, tile, side, image)),
    );
    yield* countingTo(partners.length, (cell) => {
      const partner = partners[cell];
      if (held[cell] || partner === NO_CELL || held[partner]) return;
      domains[cell] = table.meet(domains[cell], partner === cell ? ownImage : withImage);
      for (let side = 0; side < sideCount; side++)
        if (targets[cell * sideCount + side] === partner)
          domains[cell] = table.meet(domains[cell], besideImage[side]);
    });
    // A held cell is never narrowed, and one with several tiles has no image.
    const [forwards, backwards] = [0, 1].map(() => new Int32Array(partners.length).fill(NO_CELL));
    for (let cell = 0; cell < partners.length; cell++) {
      const partner = partners[cell];
      if (partner === NO_CELL) continue;
      if (!held[partner] && (!held[cell] || table.isDecided(domains[cell]))) forwards[cell] = partner;
      if (!held[cell] && (!held[partner] || table.isDecided(domains[partner]))) backwards[partner] = cell;
    }
    wave.ties.push({ partners: forwards, imageOf: domainImages(table, images) });
    if (motion === 'quarter-turn')
      wave.ties.push({ partners: backwards, imageOf: domainImages(table, inverted(images)) });
  }
}

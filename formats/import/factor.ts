import { AXES, opposite, type Side } from '../../solver/index.js';

/** By tile: the tiles that may follow it along one axis. */
export type Relation = readonly ReadonlySet<number>[];

/** Each of `after` may follow each of `before`. */
export interface Biclique {
  readonly before: number[];
  readonly after: readonly number[];
}

/** One entry for all the tiles that have the same followers. */
export function groupRelation(relation: Relation): Biclique[] {
  const groups = new Map<string, Biclique>();
  relation.forEach((followers, tile) => {
    if (followers.size === 0) return;
    const after = [...followers].sort((a, b) => a - b);
    const key = after.join();
    const group = groups.get(key) ?? { before: [], after };
    group.before.push(tile);
    groups.set(key, group);
  });
  return [...groups.values()];
}

export interface Factored {
  /** By tile and side. */
  readonly sockets: (string[] | undefined)[][];
  /** What sockets cannot say. */
  readonly rest: readonly (Biclique & { readonly side: Side })[];
}

/** Says as much as possible with sockets. A side has one socket, so the largest groups that share no follower get them. */
export function factorIntoSockets(tileCount: number, relations: readonly Relation[]): Factored {
  const sockets = Array.from({ length: tileCount }, () => new Array<string[] | undefined>(6).fill(undefined));
  const rest: (Biclique & { side: Side })[] = [];
  for (const axis of AXES.slice(0, relations.length)) {
    const side = (2 * axis) as Side;
    const groups = groupRelation(relations[axis]);
    const pairCount = ({ before, after }: Biclique): number => before.length * after.length;
    const taken = new Set<number>();
    const asSocket = new Set<Biclique>();
    for (const group of groups.toSorted((a, b) => pairCount(b) - pairCount(a))) {
      if (group.after.some((tile) => taken.has(tile))) continue;
      for (const tile of group.after) taken.add(tile);
      asSocket.add(group);
    }
    let labels = 0;
    for (const group of groups) {
      if (!asSocket.has(group)) {
        rest.push({ ...group, side });
        continue;
      }
      const socket = [`${'xyz'[axis]}${++labels}`];
      for (const tile of group.before) sockets[tile][side] = socket;
      for (const tile of group.after) sockets[tile][opposite(side)] = socket;
    }
  }
  return { sockets, rest };
}

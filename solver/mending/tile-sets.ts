import { UNDECIDED } from '../problem.js';
import type { Domain, DomainTable } from '../propagation/domain-table.js';
import type { Tiles } from '../requirement.js';
import { allTiles, difference, tileSetOf, type TileSet } from '../tile-set.js';

/** By any value that a cell can have: 1 for these tiles. */
export function flagsOf(tiles: Tiles): Uint8Array {
  const flags = new Uint8Array(UNDECIDED + 1);
  for (const tile of tiles) flags[tile] = 1;
  return flags;
}

/** The sets that requirements name, as domains. */
export class NamedSets {
  private readonly known = new Map<Tiles, readonly [Domain, Domain]>();

  constructor(private readonly table: DomainTable) {}

  of(tiles: Tiles): Domain {
    return this.split(tiles)[0];
  }

  split(tiles: Tiles): readonly [inside: Domain, outside: Domain] {
    let domains = this.known.get(tiles);
    if (!domains) {
      const { table } = this;
      const inside = tileSetOf(table.tileCount, tiles);
      const kept = (set: TileSet): Domain => table.keep(table.intern(set));
      this.known.set(tiles, (domains = [kept(inside), kept(difference(allTiles(table.tileCount), inside))]));
    }
    return domains;
  }
}

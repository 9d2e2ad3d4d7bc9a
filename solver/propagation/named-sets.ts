import { allTiles, difference, flagsOf, type TileSet, tileSetOf } from '../base/tile-set.js';
import type { Tiles } from '../model/requirement.js';
import type { Domain, DomainTable } from './domain-table.js';

/** The sets that requirements name, as domains. */
export class NamedSets {
  private readonly known = new Map<Tiles, readonly [Domain, Domain]>();

  private readonly flags = new Map<string, Uint8Array>();

  constructor(private readonly table: DomainTable) {}

  of(tiles: Tiles): Domain {
    return this.split(tiles)[0];
  }

  flagsOf(tiles: Tiles): Uint8Array {
    const flags = this.flags.get(tiles.join()) ?? flagsOf(tiles);
    this.flags.set(tiles.join(), flags);
    return flags;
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

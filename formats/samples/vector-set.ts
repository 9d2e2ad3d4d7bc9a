import { hashTiles, sameTiles } from '../../solver/index.js';

/** Numbers distinct lists of numbers in order of first sight. All lists have one length. */
export class VectorSet {
  readonly vectors: Uint32Array[] = [];
  private readonly byHash = new Map<number, number[]>();

  /** The vector is copied if it is new, so the caller may reuse it. */
  intern(vector: Uint32Array): number {
    // Small enough to stay an immediate integer, which a Map is quickest with.
    const hash = hashTiles(vector) >> 2;
    const alike = this.byHash.get(hash);
    if (alike) for (const id of alike) if (sameTiles(this.vectors[id], vector)) return id;
    const id = this.vectors.push(vector.slice()) - 1;
    if (alike) alike.push(id);
    else this.byHash.set(hash, [id]);
    return id;
  }
}

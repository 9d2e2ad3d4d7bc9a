import type { SceneMap } from '../../../../server/protocol.js';
import { forEachIndexOf, fromRuns, listTiles, UNDECIDED, volume } from '../../../../solver/index.js';
import type { Art } from '../../drawing/art.js';

/** What there is to see without a solver: the cells that are pinned to tiles of one picture. */
export function pinnedCells({ layout: { setup, size } }: SceneMap, art: Art): Uint16Array {
  const cells = new Uint16Array(volume(size)).fill(UNDECIDED);
  for (const { kind, region, tiles: runs } of setup) {
    if ((kind !== 'pin' && kind !== 'hold') || region[3]?.kind === 'map') continue;
    const [first, ...others] = listTiles(fromRuns(runs, art.tiles.length)).map((tile) => art.tiles[tile]);
    const isOnePicture =
      first && others.every((other) => other === first || (first.picture && other.picture === first.picture));
    forEachIndexOf(region, size, (cell) => (cells[cell] = isOnePicture ? runs[0] : UNDECIDED));
  }
  return cells;
}

import type { TileArt } from '../art.js';
import { checkLimit } from '../format-error.js';
import { LIMITS } from '../limits.js';
import type { Properties } from '../objects.js';
import { blankPicture, orient, overlay, paste, type Picture } from '../pictures/picture.js';
import type { Rectangle } from '../pictures/pixel-grid.js';
import { Sheet } from '../pictures/sheet.js';
import { extentOf } from '../pictures/staging.js';
import { sourceOfTile } from '../tiled/cell-sources.js';
import { plainFrame } from '../tiled/frame.js';
import { idOfGid, orientationOfGid } from '../tiled/gid.js';
import { SOURCE, TILE_NAME } from '../tiled/own-properties.js';
import { plainProperties } from '../tiled/plain-properties.js';
import { stampMaker } from '../tiled/stamps.js';
import type { AmendedTileset } from './tiled-gids.js';
import type { OutputLayer, TiledPlan } from './tiled-plan.js';

export interface AtlasTile {
  readonly id: number;
  readonly properties: Properties;
}

/** One picture for the tiles that an editor has in no tile set of the user's. Each is turned already, and all have one size. */
export interface Atlas {
  readonly picture: Picture;
  readonly columns: number;
  /** Of each tile, from the top left of its cell. */
  readonly box: Rectangle;
  readonly byGid: ReadonlyMap<number, AtlasTile>;
}

/** The gids that a layer has in its cells. */
export const gidsUsedIn = ({ cells, gids }: OutputLayer): number[] =>
  [...new Set([...new Set(cells)].map((tile) => gids[tile] ?? 0))].filter(Boolean);

/** The user's tile set that has a gid, and its id there. */
export function ownerIn(
  { sheet, tilesets }: TiledPlan,
  gid: number,
): (AmendedTileset & { readonly id: number }) | undefined {
  const owner =
    idOfGid(gid) < (sheet?.firstGid ?? Infinity)
      ? tilesets.findLast(({ firstGid }) => firstGid <= idOfGid(gid))
      : undefined;
  return owner && { ...owner, id: idOfGid(gid) - owner.firstGid };
}

/** A declared tile is named on its topmost picture. Tiles that share theirs are told by where all their pictures come from. */
function namesByGid(tiles: readonly TileArt[], { layers }: TiledPlan): Map<number, string> {
  const [names, shared] = [new Map<number, string>(), new Set<number>()];
  for (const cells of new Set(layers.map((layer) => layer.cells)))
    for (const [id, { name, object, value }] of tiles.entries()) {
      const top = layers.findLast((layer) => layer.cells === cells && layer.gids[id])?.gids[id];
      if (!top || object || value !== undefined) continue;
      if ((names.get(top) ?? name) !== name) shared.add(top);
      names.set(top, name);
    }
  return new Map([...names].filter(([gid]) => !shared.has(gid)));
}

/** `fitsCell` cuts off what overhangs. */
export function atlasOf(
  tiles: readonly TileArt[],
  plan: TiledPlan,
  wanted: readonly number[],
  fitsCell = false,
): Atlas {
  const {
    frame: { grid },
    sheet,
    tilesets,
  } = plan;
  const stampsOf = stampMaker(plainFrame(grid, tilesets));
  const own =
    sheet &&
    new Sheet(sheet.picture, { tileWidth: grid.width, tileHeight: grid.height, margin: 0, spacing: 0 });
  const names = namesByGid(tiles, plan);
  const entries = [...new Set(wanted)]
    .sort((a, b) => a - b)
    .map((gid) => {
      const name = names.has(gid) ? { [TILE_NAME]: names.get(gid) ?? '' } : undefined;
      const owner = ownerIn(plan, gid);
      if (owner) {
        const tile = owner.tileset.tiles.get(owner.id);
        const properties = {
          ...plainProperties(tile?.properties ?? [], tile?.type || tile?.class),
          ...owner.added.get(owner.id),
          ...name,
          [SOURCE]: sourceOfTile(owner.tileset, owner.id, orientationOfGid(gid, grid)),
        };
        return { gid, stamp: stampsOf([gid])[0], properties };
      }
      const id = idOfGid(gid) - (sheet?.firstGid ?? 0);
      const picture = own?.at(id % own.columns, Math.floor(id / own.columns));
      return {
        gid,
        stamp: picture && { picture: orient(picture, orientationOfGid(gid, grid)), left: 0, top: 0 },
        properties: { ...sheet?.properties[id], ...name },
      };
    });
  const box = extentOf(grid, fitsCell ? [] : entries.map(({ stamp }) => stamp));
  checkLimit('The tile sheet', entries.length * box.width * box.height, LIMITS.picturePixels, 'pixels');
  const columns = Math.max(1, Math.ceil(Math.sqrt(entries.length)));
  const picture = blankPicture(
    columns * box.width,
    Math.max(1, Math.ceil(entries.length / columns)) * box.height,
  );
  entries.forEach(({ stamp }, id) => {
    const cell = blankPicture(box.width, box.height);
    if (stamp) overlay(cell, stamp.picture, stamp.left - box.left, stamp.top - box.top);
    paste(picture, cell, (id % columns) * box.width, Math.floor(id / columns) * box.height);
  });
  return {
    picture,
    columns,
    box,
    byGid: new Map(entries.map(({ gid, properties }, id) => [gid, { id, properties }])),
  };
}

/** Names that differ from each other, and that `clean` has made fit for a format. */
export function distinctNames(
  clean: (name: string) => string,
  taken: Iterable<string> = [],
): (name: string) => string {
  const [used, counts] = [new Set(taken), new Map<string, number>()];
  return (wanted) => {
    const base = clean(wanted);
    let [name, count] = [base, counts.get(base) ?? 1];
    while (used.has(name)) name = `${base}_${++count}`;
    counts.set(base, count);
    used.add(name);
    return name;
  };
}

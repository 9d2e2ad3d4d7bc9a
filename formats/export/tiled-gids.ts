import { latticeOf, type Point, UPRIGHT } from '../../solver/index.js';
import { stackOf, type TileArt } from '../art.js';
import { checkLimit } from '../format-error.js';
import { LIMITS } from '../limits.js';
import type { Properties } from '../objects.js';
import { drawInGrid } from '../pictures/draw-map.js';
import { blankPicture, paste, type Picture } from '../pictures/picture.js';
import { type CellSize, gridFrom, type Pair } from '../pictures/pixel-grid.js';
import { propertiesOf } from '../properties.js';
import { firstFreeGid, ownerOf, pivotOf, type PlacedTileset, type TiledFrame } from '../tiled/frame.js';
import { idOfGid, orientGid } from '../tiled/gid.js';
import { TILE_NAME } from '../tiled/own-properties.js';
import { frameTiles } from '../tiled/staging.js';

export interface OwnSheet {
  readonly firstGid: number;
  readonly columns: number;
  readonly picture: Picture;
  /** By tile of the sheet. */
  readonly properties: readonly Properties[];
}

/** A tile set of the user's, with the properties that the rules add to its tiles, by id. */
export interface AmendedTileset extends PlacedTileset {
  readonly name: string;
  readonly added: Map<number, Properties | undefined>;
}

/** Whether turning the upright cell gives exactly the pixels of the turned tile. */
function turnsExactly(tile: TileArt, { width, height }: CellSize): boolean {
  const { picture, orientation } = tile;
  const scalesEvenly = !picture || (width % picture.width === 0 && height % picture.height === 0);
  return (
    latticeOf(tile).isMadeOfBoxes && scalesEvenly && (width === height || orientation.degrees % 180 === 0)
  );
}

/** Gives tiles their gids: in the user's tile sets where they come from those, and else in a sheet of their own. */
export class TiledGids {
  readonly frame: TiledFrame;
  readonly tilesets: AmendedTileset[];
  private readonly gids = new Map<TileArt, readonly number[]>();
  /** Variants share their tile's picture through Tiled's flip flags, and learned tiles the picture that they show. */
  private readonly entries = new Map<string, { id: number; art: TileArt }>();

  /** Those whose gid must say more than the user's tile set does. An object's properties go with the object. */
  private readonly amended: ReadonlySet<TileArt>;

  constructor(stacked: readonly TileArt[], origin?: Point) {
    const tiles = stacked.flatMap(stackOf);
    // Only its name tells a tile on a ground from elsewhere, when the map is read back.
    const onOthers = stacked.flatMap(({ stack = [] }) =>
      stack.some(({ invisible, tiled }) => invisible || !tiled) ? stack.slice(-1) : [],
    );
    this.amended = new Set(
      [...tiles.filter(({ properties }) => properties), ...onOthers].filter(({ object }) => !object),
    );
    const framed = frameTiles(tiles);
    this.frame = { ...framed.frame, grid: gridFrom(framed.frame.grid, origin) };
    this.tilesets = this.frame.tilesets.map((placed) => ({
      ...placed,
      name: placed.tileset.data.name,
      added: new Map(),
    }));
    // Tiles that add nothing go first, and so keep the gids that the user knows.
    for (const amends of [false, true])
      tiles.forEach((tile, index) => {
        const gids = framed.gids.at(index);
        if (gids && !tile.invisible && this.amended.has(tile) === amends)
          this.gids.set(
            tile,
            gids.map((gid) => this.claim(gid, tile)),
          );
      });
    for (const tile of tiles) if (!tile.invisible) this.of(tile);
  }

  /** By layer of the frame. An invisible tile gets a gid only once it is asked for. */
  of(tile: TileArt): readonly number[] {
    const gids = this.gids.get(tile) ?? [this.inOwnSheet(tile)];
    this.gids.set(tile, gids);
    return gids;
  }

  pivotOf(gid: number): Pair {
    const isUsers = idOfGid(gid) < firstFreeGid(this.tilesets);
    return pivotOf({ tilesets: isUsers ? this.tilesets : [] }, gid);
  }

  /** Once all gids have been asked for. */
  ownSheet(): OwnSheet | undefined {
    const {
      entries,
      frame: { grid },
    } = this;
    if (entries.size === 0) return undefined;
    checkLimit('The tile sheet', entries.size * grid.width * grid.height, LIMITS.picturePixels, 'pixels');
    const columns = Math.ceil(Math.sqrt(entries.size));
    const picture = blankPicture(columns * grid.width, Math.ceil(entries.size / columns) * grid.height);
    const properties = [...entries].map(([name, { art, id }]) => {
      paste(
        picture,
        drawInGrid(art, grid),
        (id % columns) * grid.width,
        Math.floor(id / columns) * grid.height,
      );
      const own = propertiesOf(art);
      return { [Object.hasOwn(own, 'name') ? TILE_NAME : 'name']: name, ...own };
    });
    return { firstGid: firstFreeGid(this.tilesets), columns, picture, properties };
  }

  /** Tiles that share a picture and differ in their properties go to copies of its tile set. */
  private claim(gid: number, tile: TileArt): number {
    const owner = ownerOf(this.frame, gid);
    if (!owner || tile.object) return gid;
    const id = idOfGid(gid) - owner.firstGid;
    const wanted = this.amended.has(tile)
      ? { ...tile.properties, [TILE_NAME]: tile.family ?? tile.name }
      : undefined;
    const copies = this.tilesets.filter(({ tileset }) => tileset === owner.tileset);
    let copy = copies.find(
      ({ added }) => !added.has(id) || added.get(id)?.[TILE_NAME] === wanted?.[TILE_NAME],
    );
    if (!copy) {
      copy = {
        ...owner,
        firstGid: firstFreeGid(this.tilesets),
        name: `${copies[0].name} ${copies.length + 1}`,
        added: new Map(),
      };
      this.tilesets.push(copy);
    }
    copy.added.set(id, wanted);
    return gid - owner.firstGid + copy.firstGid;
  }

  private inOwnSheet(tile: TileArt): number {
    const {
      entries,
      frame: { grid },
    } = this;
    const isShared = turnsExactly(tile, grid);
    const name = isShared ? (tile.family ?? tile.name) : tile.name;
    const entry = entries.get(name) ?? {
      id: entries.size,
      art: isShared ? { ...tile, orientation: UPRIGHT } : tile,
    };
    entries.set(name, entry);
    return orientGid(firstFreeGid(this.tilesets) + entry.id, isShared ? tile.orientation : UPRIGHT, grid);
  }
}

import { isTiledTileset, openDocument, type Structured } from '../document.js';
import { readReferred, type Files } from '../files.js';
import { attempt, checkLimit, FormatError } from '../format-error.js';
import { conform } from '../json.js';
import { LIMITS } from '../limits.js';
import { resolveBeside } from '../paths.js';
import type { PixelGrid } from '../pictures/pixel-grid.js';
import { childrenNamed } from '../xml.js';
import { mapFromXml } from './from-xml.js';
import { withListedProperties } from './old-forms.js';
import { mapShape, type MapData } from './shapes.js';
import { Tileset } from './tileset.js';

export const AS_A_MAP = 'as a Tiled map';

export interface MapHeader {
  readonly data: MapData;
  readonly grid: PixelGrid;
  /** In the order of their gids. One that cannot be read is a fault only if a cell uses it. */
  readonly tilesets: readonly { readonly firstGid: number; read(): Tileset | FormatError }[];
}

function readExternalTileset(path: string, files: Files): Tileset {
  return readReferred(files, path, (bytes) => {
    const document = openDocument(bytes);
    if (!isTiledTileset(document)) throw new FormatError('This is not a Tiled tile set.');
    return new Tileset(document, path, files);
  });
}

const ORIENTATIONS = ['orthogonal', 'isometric', 'hexagonal', 'staggered'] as const;

function gridOf(data: MapData): PixelGrid {
  const { tilewidth: width, tileheight: height, renderorder: renderOrder } = data;
  const orientation = ORIENTATIONS.find((known) => known === data.orientation);
  if (!orientation)
    throw new FormatError(
      `The map is ${data.orientation}. Only maps that are ${ORIENTATIONS.join(', ')} are read.`,
    );
  checkLimit('A tile of the map', Math.max(width, height), LIMITS.tileSide, 'pixels on a side');
  if (orientation === 'orthogonal' || orientation === 'isometric')
    return { orientation, width, height, renderOrder };
  const axis = data.staggeraxis === 'x' ? 0 : 1;
  const sideLength = orientation === 'hexagonal' ? data.hexsidelength : 0;
  if (sideLength > [width, height][axis])
    throw new FormatError(
      `Its hexagons have a side of ${sideLength} pixels, which a cell of ${width}×${height} cannot hold.`,
    );
  return {
    orientation,
    width,
    height,
    renderOrder,
    stagger: { axis, sideLength, isEvenShifted: data.staggerindex === 'even' },
  };
}

export function readMapHeader(document: Structured, path: string, files: Files): MapHeader {
  const data = conform(
    mapShape,
    document.syntax === 'xml' ? mapFromXml(document.root) : withListedProperties(document.root),
    AS_A_MAP,
  );
  const elements = document.syntax === 'xml' ? childrenNamed(document.root, 'tileset') : undefined;
  const tilesets = data.tilesets.map((entry, index) => {
    const embedded: Structured = elements
      ? { syntax: 'xml', root: elements[index] }
      : { syntax: 'json', root: entry };
    const read = (): Tileset =>
      entry.source
        ? readExternalTileset(resolveBeside(path, entry.source), files)
        : new Tileset(embedded, path, files, true);
    return { firstGid: entry.firstgid, read: () => attempt(read) };
  });
  return {
    data,
    grid: gridOf(data),
    tilesets: tilesets.sort((a, b) => a.firstGid - b.firstGid),
  };
}

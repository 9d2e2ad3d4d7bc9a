import { isTiledTileset, openDocument, type Structured } from '../document.js';
import { readReferred, resolveBeside, type Files } from '../files.js';
import { checkLimit, FormatError } from '../format-error.js';
import { conform } from '../json.js';
import { LIMITS } from '../limits.js';
import { childrenNamed } from '../xml.js';
import { mapFromXml } from './from-xml.js';
import { idOfGid } from './gid.js';
import { decodeCells } from './layer-data.js';
import { layerShape, mapShape, type LayerData } from './shapes.js';
import { Tileset } from './tileset.js';

export interface PlacedTileset {
  readonly firstGid: number;
  readonly tileset: Tileset;
  readonly isEmbedded: boolean;
}

/** What an exported map takes over from the one that was learned. */
export interface TiledFrame {
  readonly orientation: string;
  readonly tileWidth: number;
  readonly tileHeight: number;
  readonly tilesets: readonly PlacedTileset[];
  /** Bottom first. */
  readonly layers: readonly { readonly name: string; readonly opacity: number }[];
}

export interface TiledMap {
  readonly frame: TiledFrame;
  readonly width: number;
  readonly height: number;
  /** By layer and cell. */
  readonly gids: readonly Uint32Array[];
  /** The names of the layers that are not read. */
  readonly otherLayers: readonly string[];
}

interface Chunk {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly gids: Uint32Array;
}

const FORMAT = 'as a Tiled map';

/** The layers without their groups, each with the visibility and opacity that its groups leave it. */
function flatten(layers: readonly unknown[], depth = 0): LayerData[] {
  checkLimit('The map', depth, LIMITS.nesting, 'or more groups inside each other');
  return layers.flatMap((entry) => {
    const layer = conform(layerShape, entry, FORMAT);
    if (layer.type !== 'group') return layer;
    return flatten(layer.layers, depth + 1).map((inner) => ({
      ...inner,
      visible: inner.visible && layer.visible,
      opacity: inner.opacity * layer.opacity,
    }));
  });
}

function chooseLayers(all: readonly LayerData[], wanted: string | undefined): LayerData[] {
  const tileLayers = all.filter(({ type }) => type === 'tilelayer');
  const chosen =
    wanted === undefined
      ? tileLayers.filter(({ visible }) => visible)
      : tileLayers.filter(({ name }) => name === wanted).slice(0, 1);
  if (chosen.length > 0) return chosen;
  const names = tileLayers.map(({ name }) => `"${name}"`).join(', ');
  throw new FormatError(
    wanted === undefined
      ? 'The map has no visible tile layer.'
      : `The map has no tile layer named "${wanted}", only ${names || 'other kinds'}.`,
  );
}

/** An infinite map is as large as what is drawn on it. */
function drawnBounds(chunks: readonly Chunk[]): Omit<Chunk, 'gids'> {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width, gids } of chunks) {
    gids.forEach((gid, cell) => {
      if (idOfGid(gid) === 0) return;
      const [column, row] = [x + (cell % width), y + Math.floor(cell / width)];
      [left, top, right, bottom] = [
        Math.min(left, column),
        Math.min(top, row),
        Math.max(right, column),
        Math.max(bottom, row),
      ];
    });
  }
  return { x: left, y: top, width: Math.max(0, right - left + 1), height: Math.max(0, bottom - top + 1) };
}

function assemble(chunks: readonly Chunk[], bounds: Omit<Chunk, 'gids'>): Uint32Array {
  const gids = new Uint32Array(bounds.width * bounds.height);
  for (const chunk of chunks) {
    chunk.gids.forEach((gid, cell) => {
      const [column, row] = [
        chunk.x + (cell % chunk.width) - bounds.x,
        chunk.y + Math.floor(cell / chunk.width) - bounds.y,
      ];
      if (column >= 0 && column < bounds.width && row >= 0 && row < bounds.height)
        gids[column + row * bounds.width] = gid;
    });
  }
  return gids;
}

function readExternalTileset(path: string, files: Files): Tileset {
  return readReferred(files, path, (bytes) => {
    const document = openDocument(bytes);
    if (!isTiledTileset(document)) throw new FormatError('This is not a Tiled tile set.');
    return new Tileset(document, path, files);
  });
}

/** Reads the visible tile layers, or the one that is named. */
export function readTiledMap(document: Structured, path: string, files: Files, layerName?: string): TiledMap {
  const map = conform(
    mapShape,
    document.syntax === 'xml' ? mapFromXml(document.root) : document.root,
    FORMAT,
  );
  if (map.orientation !== 'orthogonal' && map.orientation !== 'isometric') {
    throw new FormatError(
      `The map is ${map.orientation}, which is not a square grid. Only orthogonal and isometric maps are read.`,
    );
  }
  checkLimit(
    'A tile of the map',
    Math.max(map.tilewidth, map.tileheight),
    LIMITS.tileSide,
    'pixels on a side',
  );
  const all = flatten(map.layers);
  const layers = chooseLayers(all, layerName);
  const packed = layers.map(({ chunks = [], data = [], width = map.width, height = map.height }) =>
    map.infinite || chunks.length > 0 ? chunks : [{ x: 0, y: 0, width, height, data }],
  );
  const checkSize = (cellCount: number): void =>
    checkLimit('The map, in all its layers,', 4 * cellCount, LIMITS.decompressedBytes, 'bytes when unpacked');
  if (!map.infinite) checkLimit('The sample', map.width * map.height, LIMITS.sampleCells, 'cells');
  checkSize(packed.flat().reduce((sum, { width, height }) => sum + width * height, 0));
  const chunks = packed.map((list, index) =>
    list.map((chunk): Chunk => ({
      ...chunk,
      gids: decodeCells(chunk.data, layers[index], chunk.width * chunk.height),
    })),
  );

  const bounds = map.infinite
    ? drawnBounds(chunks.flat())
    : { x: 0, y: 0, width: map.width, height: map.height };
  const { width, height } = bounds;
  if (width * height === 0) throw new FormatError('The map has no cells.');
  checkLimit('The sample', width * height, LIMITS.sampleCells, 'cells');
  checkSize(width * height * layers.length);

  const elements = document.syntax === 'xml' ? childrenNamed(document.root, 'tileset') : undefined;
  const tilesets = map.tilesets.map((entry, index): PlacedTileset => {
    const embedded: Structured = elements
      ? { syntax: 'xml', root: elements[index] }
      : { syntax: 'json', root: entry };
    const tileset = entry.source
      ? readExternalTileset(resolveBeside(path, entry.source), files)
      : new Tileset(embedded, path, files);
    return { firstGid: entry.firstgid, tileset, isEmbedded: !entry.source };
  });
  return {
    frame: {
      orientation: map.orientation,
      tileWidth: map.tilewidth,
      tileHeight: map.tileheight,
      tilesets: tilesets.sort((a, b) => a.firstGid - b.firstGid),
      layers: layers.map(({ name, opacity }) => ({ name, opacity })),
    },
    width,
    height,
    gids: chunks.map((list) => assemble(list, bounds)),
    otherLayers: all.filter((layer) => !layers.includes(layer)).map(({ name }) => name),
  };
}

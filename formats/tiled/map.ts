import { perAxis } from '../../solver/index.js';
import type { Structured } from '../document.js';
import type { Reading } from '../files.js';
import { attempt, checkLimit, FormatError } from '../format-error.js';
import { checkLayersFit, checkUnpackedSize } from '../layer-limits.js';
import { LIMITS } from '../limits.js';
import { resolveBeside } from '../paths.js';
import { firstCellOfGrid, gridFrom } from '../pictures/pixel-grid.js';
import { type PlacedTileset, placeTileset, type TiledFrame } from './frame.js';
import { idOfGid } from './gid.js';
import { decodeCells } from './layer-data.js';
import { chooseLayers, type ChosenLayers, type LayerChoice } from './layers.js';
import { type MapHeader, readMapHeader } from './map-header.js';
import { type ObjectKind, ObjectReader } from './objects.js';
import { withPaths } from './properties.js';

export interface TiledMap {
  readonly frame: TiledFrame;
  readonly width: number;
  readonly height: number;
  /** By layer and cell. */
  readonly gids: readonly Uint32Array[];
  /** By cell: those of the chosen object layers that cover it. */
  readonly objects: ReadonlyMap<number, readonly ObjectKind[]>;
  /** By cell: those of them that begin there and go on. */
  readonly objectStarts: ReadonlyMap<number, readonly ObjectKind[]>;
  readonly layers: ChosenLayers;
}

interface Chunk {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly gids: Uint32Array;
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

function readTilesets(
  { tilesets }: MapHeader,
  gids: readonly Uint32Array[],
  warnings: string[],
): PlacedTileset[] {
  // All are read before any fault is thrown, so that one round of loading fetches them all.
  const placed = tilesets.map(({ firstGid, read }) => {
    const tileset = read();
    return tileset instanceof FormatError ? tileset : placeTileset(firstGid, tileset);
  });
  return placed.flatMap((tileset, index) => {
    if (!(tileset instanceof FormatError)) return tileset;
    const { firstGid } = tilesets[index];
    const end = tilesets.at(index + 1)?.firstGid ?? Infinity;
    if (gids.some((layer) => layer.some((gid) => idOfGid(gid) >= firstGid && idOfGid(gid) < end)))
      throw tileset;
    warnings.push(`A tile set that no cell uses is left out. ${tileset.message}`);
    return [];
  });
}

export function readTiledMap(document: Structured, reading: Reading, choice: LayerChoice = {}): TiledMap {
  const header = readMapHeader(document, reading.path, reading.files);
  const map = header.data;
  const found = chooseLayers(map.layers, reading, choice);
  const chosen = found.tiles;
  const layers = chosen.map(({ data }) => data);
  const packed = layers.map(({ chunks = [], data = [], width = map.width, height = map.height }) =>
    map.infinite || chunks.length > 0 ? chunks : [{ x: 0, y: 0, width, height, data }],
  );
  if (!map.infinite) checkLimit('The sample', map.width * map.height, LIMITS.sampleCells, 'cells');
  checkUnpackedSize(packed.flat().reduce((sum, { width, height }) => sum + width * height, 0));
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
  checkLayersFit(width * height, layers.length);

  const gids = chunks.map((list) => assemble(list, bounds));
  const frame: TiledFrame = {
    // An infinite map may begin in any line.
    grid: gridFrom(
      header.grid,
      perAxis((axis) => firstCellOfGrid(header.grid)[axis] + [bounds.x, bounds.y, 0][axis]),
    ),
    isGridStated: true,
    tilesets: readTilesets(header, gids, reading.warnings),
    layers: chosen.map(({ look }) => look),
    backgroundColor: map.backgroundcolor,
    parallaxOrigin: [map.parallaxoriginx, map.parallaxoriginy],
    class: map.class,
    properties: withPaths(map.properties, (written) => resolveBeside(reading.path, written)),
  };
  const objects = new ObjectReader(
    frame,
    header.grid,
    { origin: [bounds.x, bounds.y, 0], size: [width, height, 1] },
    choice.isWhole ? { ...reading, warnings: [] } : reading,
  );
  for (const layer of found.objects) {
    // Where nobody asked for them, damaged objects do not spoil the tiles.
    if (choice.isWhole) attempt(() => objects.read(layer));
    else objects.read(layer);
  }
  return { frame, width, height, gids, objects: objects.cells, objectStarts: objects.starts, layers: found };
}

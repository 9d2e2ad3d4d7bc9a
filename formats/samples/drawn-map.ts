import {
  GRID_NAMES,
  type Lattice,
  latticeOf,
  type Orientation,
  type Point,
  type Size,
  UPRIGHT,
} from '../../solver/index.js';
import { openSample } from '../document.js';
import type { Reading } from '../files.js';
import { checkLimit, FormatError } from '../format-error.js';
import { editorOfMaps, editorOfTiles } from '../level-editors.js';
import { LIMITS } from '../limits.js';
import type { Picture } from '../pictures/picture.js';
import { firstCellOfGrid, latticeOfGrid } from '../pictures/pixel-grid.js';
import { drawStack } from '../pictures/staging.js';
import { layerNamed, readStrokeRecord, type StrokeRecord } from '../stroke-record.js';
import { type CellSource, sourcesOfCell } from '../tiled/cell-sources.js';
import { ownerOf, type TiledFrame } from '../tiled/frame.js';
import { idOfGid, orientationOfGid, orientGid } from '../tiled/gid.js';
import type { TiledMap } from '../tiled/map.js';
import { keyOfKinds, type ObjectKind } from '../tiled/objects.js';
import { EMPTY_TILE, OBJECT_LAYER, TILE_NAME } from '../tiled/own-properties.js';
import { textProperty } from '../tiled/plain-properties.js';
import { stampMaker } from '../tiled/stamps.js';
import type { Table } from './csv-sample.js';
import { drawnTable } from './drawn-table.js';
import { VectorSet } from './vector-set.js';

/** What a cell of a drawn map says of its tile. */
export interface Drawn {
  /** A tile's name or a sample's value. */
  readonly text?: string;
  /** From Tiled: how it is turned, and what it shows. */
  readonly orientation?: Orientation;
  readonly picture?: Picture;
  readonly sources?: readonly CellSource[];
  readonly objects?: readonly ObjectKind[];
  /** Those of them that begin here. Only that tells where pieces part that run all round a wrapped map. */
  readonly started?: readonly ObjectKind[];
  /** Whether `text` was written by an export, and so comes before the tile set's gid. */
  readonly isNamed?: boolean;
}

/** A map that was drawn or exported, for `pin from` and `frozen`. */
export interface DrawnMap {
  readonly size: Size;
  /** Indices into `kinds`, or -1 where a cell is empty. */
  readonly cells: Int32Array;
  readonly kinds: readonly Drawn[];
  readonly isFromEditor?: boolean;
  /** Where the file says so: its lattice, and which cell of that its first is. */
  readonly placed?: { readonly lattice: Lattice; readonly origin: Point };
  readonly strokes?: StrokeRecord;
}

function fromTable({ size, values }: Table): DrawnMap {
  const kinds = new Map([['', -1]]);
  const cells = Int32Array.from(
    values,
    (value) => kinds.get(value) ?? kinds.set(value, kinds.size - 1).size - 2,
  );
  return { size, cells, kinds: [...kinds.keys()].slice(1).map((text) => ({ text })) };
}

function fromJson(root: Readonly<Record<string, unknown>>, mapName: string): DrawnMap {
  const { size, tiles, grid, origin } = root;
  const layer = layerNamed(root, mapName);
  const { cells } = layer;
  const isWhole = (values: unknown, least: number, most: number): values is number[] =>
    Array.isArray(values) &&
    values.every((value: number) => Number.isInteger(value) && value >= least && value <= most);
  if (
    !Array.isArray(tiles) ||
    !tiles.every((name) => typeof name === 'string') ||
    !isWhole(size, 1, LIMITS.side) ||
    size.length !== 3
  )
    throw new FormatError(
      'This is neither a Tiled map nor a map that Tilewright wrote, which has `size`, `tiles` and `cells`.',
    );
  if (!isWhole(cells, -1, tiles.length - 1) || cells.length !== size[0] * size[1] * size[2])
    throw new FormatError(
      'Its `cells` are damaged: there must be one for each cell of its `size`, each -1 or an index into `tiles`.',
    );
  return {
    size: [size[0], size[1], size[2]],
    cells: Int32Array.from(cells),
    kinds: tiles.map((text) => ({ text })),
    strokes: readStrokeRecord(layer, cells.length, tiles.length),
    placed: {
      lattice: latticeOf({ grid: GRID_NAMES.find((name) => name === grid) }),
      origin: isWhole(origin, -Infinity, Infinity) ? [origin[0], origin[1], 0] : [0, 0, 0],
    },
  };
}

function drawnOfStack(
  frame: TiledFrame,
  gids: readonly number[],
  stampsOf: ReturnType<typeof stampMaker>,
): Drawn {
  const gid = gids.findLast((each, layer) => each !== 0 && !frame.layers[layer].isHidden) ?? 0;
  const owner = ownerOf(frame, gid);
  const properties = owner?.tileset.tiles.get(idOfGid(gid) - owner.firstGid)?.properties ?? [];
  const exported = textProperty(properties, TILE_NAME);
  return {
    text: exported ?? textProperty(properties, 'name'),
    isNamed: exported !== undefined,
    orientation: orientationOfGid(gid, frame.grid),
    picture: drawStack(frame.grid, stampsOf(gids)),
    sources: sourcesOfCell(frame, gids),
  };
}

/** Of an export with several maps as layers, those of the map that asks. */
function fromTiled(map: TiledMap, mapName: string): DrawnMap {
  const { frame: whole, width, height, gids, objects, objectStarts } = map;
  const prefix = `${mapName}: `;
  const isStacked = whole.layers.some(({ name }) => name === mapName || name.startsWith(prefix));
  const isOwn = whole.layers.map(({ name }) => !isStacked || name === mapName || name.startsWith(prefix));
  const frame = {
    ...whole,
    layers: whole.layers.map((layer) => ({
      ...layer,
      name: layer.name.startsWith(prefix) ? layer.name.slice(prefix.length) : layer.name,
    })),
  };
  const empty = frame.layers
    .flatMap(({ properties }, layer) => (isOwn[layer] && textProperty(properties, EMPTY_TILE)) || [])
    .at(0);
  const isOthers = ({ layer }: ObjectKind): boolean =>
    isStacked && layer.name.endsWith(`: ${OBJECT_LAYER}`) && !layer.name.startsWith(prefix);
  const stampsOf = stampMaker(frame);
  const stacks = new VectorSet();
  const stack = new Uint32Array(gids.length);
  const [numbers, kinds] = [new Map<string | number, number>(), new Array<Drawn>()];
  const cells = Int32Array.from({ length: width * height }, (_, cell) => {
    for (let layer = 0; layer < stack.length; layer++)
      stack[layer] = isOwn[layer] ? orientGid(gids[layer][cell], UPRIGHT, frame.grid) : 0;
    const own = objects.get(cell)?.filter((kind) => !isOthers(kind));
    const started = objectStarts.get(cell)?.filter((kind) => !isOthers(kind));
    const key = own
      ? `${stacks.intern(stack)} ${keyOfKinds(own)} ${keyOfKinds(started)}`
      : stacks.intern(stack);
    if (!numbers.has(key)) {
      const drawn = stack.some(Boolean) ? drawnOfStack(frame, [...stack], stampsOf) : { text: empty };
      numbers.set(
        key,
        drawn.text !== undefined || drawn.picture || own?.length
          ? kinds.push({ ...drawn, objects: own, started }) - 1
          : -1,
      );
      checkLimit('The map', kinds.length, LIMITS.tiles, 'or more different cells');
    }
    return numbers.get(key) ?? -1;
  });
  return {
    size: [width, height, 1],
    cells,
    kinds,
    isFromEditor: true,
    placed: { lattice: latticeOfGrid(frame.grid), origin: firstCellOfGrid(frame.grid) },
  };
}

export function readDrawnMap(reading: Reading, mapName: string): DrawnMap {
  const document = openSample(reading);
  const map = editorOfMaps(document)?.readMaps(document, reading, { isWhole: true }, mapName).at(0);
  if (map) return fromTiled(map, mapName);
  if (document.syntax === 'json') return fromJson(document.root, mapName);
  if (document.syntax === 'text' && !editorOfTiles(document))
    return fromTable(drawnTable(document.text, reading));
  throw new FormatError(
    '`pin from` and `frozen` read a CSV table, a text level, a map in JSON, or a map of Tiled, Godot or LDtk. For a picture, write `pin TILE at #rrggbb in "…"`.',
  );
}

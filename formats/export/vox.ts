import { Triangle } from 'three';
import { boxContains, boxesOver, indexOf, perAxis, type Point, pointOf, volume } from '../../solver/index.js';
import { stackOf, type TileArt } from '../art.js';
import { bytesOf, fromLatin1, joinBytes } from '../bytes.js';
import { checkLimit } from '../format-error.js';
import { LIMITS } from '../limits.js';
import { srgbOf } from '../models/vertices.js';
import type { Color } from '../pictures/color.js';
import { blankPicture, orient, pixelsOf } from '../pictures/picture.js';
import { baseColorAt } from '../solids/base-color.js';
import { facetsOf } from '../solids/triangles.js';
import { type ExportedMap, layersOf } from './exported-map.js';

/** The longest side of one model in the format. A larger map is a scene of several. */
const MODEL_SIDE = 256;
const COLORS = 255;

const ints = (...values: number[]): Uint8Array => bytesOf(Int32Array.from(values));
const dictionary = (entries: Record<string, string> = {}): Uint8Array =>
  joinBytes([
    ints(Object.keys(entries).length),
    ...Object.entries(entries)
      .flat()
      .flatMap((text) => [ints(text.length), fromLatin1(text)]),
  ]);

function chunk(id: string, ...parts: Uint8Array[]): Uint8Array {
  const content = joinBytes(parts);
  return joinBytes([
    fromLatin1(id),
    id === 'MAIN' ? ints(0, content.length) : ints(content.length, 0),
    content,
  ]);
}

const packed = ([red, green, blue, alpha]: Color): number =>
  alpha < 128 ? 0 : (red | (green << 8) | (blue << 16) | (255 << 24)) >>> 0;

/** How many voxels of a tile's model lie along one cell. */
function detailOf({ model }: TileArt): number {
  const voxels = model?.voxels;
  return voxels
    ? Math.ceil(Math.max(...voxels.size.slice(0, 2)) / Math.max(...(voxels.piece?.size.slice(0, 2) ?? [1])))
    : 1;
}

/** The colour that covers most of a model. */
function colorOf(tile: TileArt): Color {
  const areas = new Map<string, { color: Color; area: number }>();
  for (const facet of tile.model ? facetsOf(tile) : []) {
    const [red, green, blue] = baseColorAt(facet, [1 / 3, 1 / 3, 1 / 3]).map((linear) =>
      Math.round(255 * srgbOf(linear)),
    );
    const known = areas.get([red, green, blue].join()) ?? { color: [red, green, blue, 255], area: 0 };
    known.area += new Triangle(...facet.corners).getArea();
    areas.set([red, green, blue].join(), known);
  }
  return [...areas.values()].sort((a, b) => b.area - a.area).at(0)?.color ?? tile.color;
}

/** A tile as voxels, a layer at a time: its own if it has any, or else a cube of its colour. A tall model rises above its cell. */
function blockOf(tile: TileArt, side: number): Uint32Array[] {
  const { invisible, model, orientation } = tile;
  const voxels = invisible ? undefined : model?.voxels;
  if (!voxels)
    return new Array<Uint32Array>(side).fill(
      new Uint32Array(side * side).fill(invisible ? 0 : packed(colorOf(tile))),
    );
  const { at, size: cells } = voxels.piece ?? { at: [0, 0, 0], size: [1, 1, 1] };
  const perCell = Math.max(voxels.size[0], voxels.size[1]) / Math.max(cells[0], cells[1]);
  const height =
    at[2] + 1 < cells[2] ? side : Math.max(side, Math.ceil((voxels.size[2] / perCell - at[2]) * side));
  checkLimit('A tile', height * side * side, LIMITS.voxels, 'voxels');
  return Array.from({ length: height }, (_, z) => {
    const layer = blankPicture(side, side);
    pixelsOf(layer).forEach((__, pixel, pixels) => {
      const inCell = [pixel % side, Math.floor(pixel / side), z];
      const point = perAxis((axis) =>
        Math.floor(
          (at[axis] + (inCell[axis] + 0.5) / side) * perCell +
            (axis < 2 ? (voxels.size[axis] - cells[axis] * perCell) / 2 : 0),
        ),
      );
      if (boxContains({ origin: [0, 0, 0], size: voxels.size }, point))
        pixels[pixel] = packed(voxels.palette[voxels.cells[indexOf(point, voxels.size)]]);
    });
    return pixelsOf(orient(layer, orientation));
  });
}

/** The commonest colours, and for each colour the place of the nearest of those, from 1. */
function paletteOf(counts: ReadonlyMap<number, number>): { palette: number[]; places: Map<number, number> } {
  const palette = [...counts]
    .sort((a, b) => b[1] - a[1])
    .slice(0, COLORS)
    .map(([color]) => color);
  const gap = (a: number, b: number): number =>
    [0, 8, 16].reduce((sum, shift) => sum + (((a >> shift) & 255) - ((b >> shift) & 255)) ** 2, 0);
  const nearest = (color: number): number =>
    palette.reduce((best, other, at) => (gap(color, other) < gap(color, palette[best]) ? at : best), 0);
  return { palette, places: new Map([...counts.keys()].map((color) => [color, nearest(color) + 1])) };
}

/** A MagicaVoxel file. A cell is one voxel, or as many as the finest of the tiles' voxel models needs. */
export function mapVox(map: ExportedMap): Uint8Array[] {
  const layers = layersOf(map).reverse();
  const used = [...new Set(layers.flatMap((cells) => [...new Set(cells)]))].filter(
    (tile) => tile < map.tiles.length,
  );
  const side = used
    .flatMap((tile) => stackOf(map.tiles[tile]))
    .reduce((most, part) => Math.max(most, detailOf(part)), 1);
  checkLimit('The scene', volume(map.size) * side ** 3, LIMITS.voxels, 'voxels');
  const blocks = new Map(
    used.map((tile) => [
      tile,
      stackOf(map.tiles[tile])
        .map((part) => blockOf(part, side))
        .reverse(),
    ]),
  );
  const tallest = [...blocks.values()].flat().reduce((most, { length }) => Math.max(most, length), side);
  const size = perAxis((axis) => map.size[axis] * side + (axis === 2 ? tallest - side : 0));
  checkLimit('The scene', volume(size), LIMITS.voxels, 'voxels');
  const counts = new Map<number, number>();
  for (const color of [...blocks.values()].flat(2).flatMap((layer) => [...layer]))
    if (color !== 0) counts.set(color, (counts.get(color) ?? 0) + 1);
  const { palette, places } = paletteOf(counts);

  // The file's y runs north.
  const colorAt = ([x, north, z]: Point): number => {
    const y = size[1] - 1 - north;
    for (
      let level = Math.min(map.size[2] - 1, Math.floor(z / side));
      level >= 0 && z - level * side < tallest;
      level--
    ) {
      const cell = indexOf([Math.floor(x / side), Math.floor(y / side), level], map.size);
      for (const cells of layers)
        for (const block of blocks.get(cells[cell]) ?? []) {
          const color = block.at(z - level * side)?.[(x % side) + side * (y % side)];
          if (color) return color;
        }
    }
    return 0;
  };
  const boxes = [...boxesOver(size, [MODEL_SIDE, MODEL_SIDE, MODEL_SIDE])];
  const models = boxes.flatMap((box) => {
    const voxels = new Uint8Array(4 * volume(box.size));
    let count = 0;
    for (let cell = 0; cell < voxels.length / 4; cell++) {
      const point = pointOf(cell, box.size);
      const place = places.get(colorAt(perAxis((axis) => box.origin[axis] + point[axis])));
      if (place) voxels.set([...point, place], 4 * count++);
    }
    return [chunk('SIZE', ints(...box.size)), chunk('XYZI', ints(count), voxels.subarray(0, 4 * count))];
  });
  const transform = (id: number, child: number, layer: number, frame?: Record<string, string>): Uint8Array =>
    chunk('nTRN', ints(id), dictionary(), ints(child, -1, layer, 1), dictionary(frame));
  const scene = [
    transform(0, 1, -1),
    chunk('nGRP', ints(1), dictionary(), ints(boxes.length, ...boxes.map((_, index) => 2 + 2 * index))),
    ...boxes.flatMap((box, index) => [
      transform(2 + 2 * index, 3 + 2 * index, 0, {
        _t: perAxis(
          (axis) => box.origin[axis] + (box.size[axis] >> 1) - (axis < 2 ? size[axis] >> 1 : 0),
        ).join(' '),
      }),
      chunk('nSHP', ints(3 + 2 * index), dictionary(), ints(1, index), dictionary()),
    ]),
  ];
  const colors = chunk(
    'RGBA',
    bytesOf(Uint32Array.from({ length: COLORS + 1 }, (_, at) => palette[at] ?? 0)),
  );
  return [fromLatin1('VOX '), ints(150), chunk('MAIN', ...models, ...scene, colors)];
}

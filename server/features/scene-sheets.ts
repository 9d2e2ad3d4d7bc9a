import { attempt, FormatError } from '../../formats/format-error.js';
import { LIMITS } from '../../formats/limits.js';
import type { PictureSource } from '../../formats/picture-source.js';
import { blankPicture, paste, scale } from '../../formats/pictures/picture.js';
import type { CellSize } from '../../formats/pictures/pixel-grid.js';
import { writePng } from '../../formats/pictures/png.js';
import { socketsOfLabels } from '../../formats/terrains/spots.js';
import { lackingTransitions } from '../../formats/terrains/transitions.js';
import { memoized } from '../../language/base/memoized.js';
import type { Compilation } from '../../language/compile/compile.js';
import type { Variant } from '../../language/compile/model.js';
import { labelsOf, type TerrainSet } from '../../language/compile/terrains.js';
import { fingerprint } from '../../language/fingerprint.js';
import * as ast from '../../language/generated/ast.js';
import { freeName } from '../../language/syntax/names.js';
import { SQUARE, toBase64 } from '../../solver/index.js';
import type { SceneSheet, SceneSheets, SceneTerrain } from '../protocol.js';
import type { Snapshot } from '../snapshot.js';

/** Larger sheets are sent smaller. */
const MOST_PIXELS = 2 ** 24;

interface Atlas {
  readonly cell: CellSize;
  readonly png: string;
  readonly key: string;
}

/** A collection has pictures of any size, and a place may have none. */
const atlasOf = memoized((source: PictureSource): Atlas => {
  const { columns, rows } = source;
  const pictures = Array.from({ length: Math.min(LIMITS.sampleCells, columns * rows) }, (_, index) => {
    const look = attempt(() => source.lookAt(index % columns, Math.floor(index / columns)));
    return look instanceof FormatError ? undefined : look?.picture;
  });
  const largest = (side: keyof CellSize): number =>
    pictures.reduce((most, each) => Math.max(most, each?.[side] ?? 1), 1);
  const [wide, high] = [largest('width'), largest('height')];
  const factor = Math.min(
    1,
    Math.sqrt(MOST_PIXELS / (pictures.length * wide * high)),
    LIMITS.pictureSide / 2 / Math.max(columns * wide, rows * high),
  );
  const scaled = (length: number): number => Math.max(1, Math.floor(length * factor));
  const cell = { width: scaled(wide), height: scaled(high) };
  const atlas = blankPicture(
    Math.max(1, columns) * cell.width,
    Math.max(1, Math.ceil(pictures.length / columns) || 1) * cell.height,
  );
  pictures.forEach((picture, index) => {
    const [left, top] = [(index % columns) * cell.width, Math.floor(index / columns) * cell.height];
    if (picture) paste(atlas, scale(picture, scaled(picture.width), scaled(picture.height)), left, top);
  });
  const png = writePng(atlas);
  return { cell, png: toBase64(png), key: fingerprint(png) };
});

export const atlasKey = ({ sheets }: Compilation): string =>
  [...sheets.sources.values()].map((source) => atlasOf(source).key).join();

function takenOn(snapshot: Snapshot, { name: sheet }: ast.Sheet): SceneSheet['taken'] {
  const { catalog, sources } = snapshot.compilation;
  return [...catalog.declared].flatMap(([node, { variants }]) => {
    const image = node.properties.findLast(ast.isImageLook);
    const { place } = image ?? {};
    if (!place || image?.sheet?.$refText !== sheet) return [];
    const [width, height] = variants[0].art.piece?.size ?? [1, 1];
    const remark = { message: node.name, ...snapshot.locationOf(sources.spanOf(node, 'name')) };
    return Array.from({ length: width * height }, (_, cell) => ({
      sheet,
      column: place.column + (cell % width),
      row: place.row + Math.floor(cell / width),
      ...remark,
    }));
  });
}

function sceneTerrain(
  { catalog }: Compilation,
  { name }: ast.Terrain,
  { kind, labels, pictures, tiles }: TerrainSet,
): SceneTerrain {
  const keyOf = (sockets: Variant['sockets']): string =>
    JSON.stringify(sockets.slice(0, SQUARE.horizontal.length));
  const present = new Set(catalog.variants.map(({ sockets }) => keyOf(sockets)));
  return {
    name,
    kind,
    labels,
    pictures: [...pictures].map(([key, { column, row, sheet }]) => ({
      sheet: sheet.name,
      column,
      row,
      readings: tiles.get(key)?.readings,
    })),
    lacking: lackingTransitions(kind, [...tiles.values()].map(labelsOf), (some) =>
      present.has(keyOf(socketsOfLabels(kind, some))),
    ),
  };
}

export function sceneSheets(snapshot: Snapshot, withAtlases: boolean): SceneSheets {
  const { compilation } = snapshot;
  const sources = [...compilation.sheets.sources];
  return {
    sheets: sources.map(([node, source]) => ({
      name: node.name,
      columns: source.columns,
      rows: source.rows,
      cell: atlasOf(source).cell,
      taken: takenOn(snapshot, node),
    })),
    atlases: withAtlases ? sources.map(([, source]) => atlasOf(source).png) : undefined,
    terrains: [...compilation.catalog.terrains].map(([node, terrain]) =>
      sceneTerrain(compilation, node, terrain),
    ),
    nextTerrain: freeName('land', compilation.names.scope('TileName')),
  };
}

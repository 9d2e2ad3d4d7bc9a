import { latticeOf } from '../../solver/index.js';
import { openSample } from '../document.js';
import type { Reading } from '../files.js';
import { attempt, FormatError } from '../format-error.js';
import { LDTK } from '../ldtk/editor.js';
import { editorOfMaps, editorOfTiles } from '../level-editors.js';
import type { Picture } from '../pictures/picture.js';
import { latticeOfGrid, otherGrid } from '../pictures/pixel-grid.js';
import { readPicture } from '../pictures/read-picture.js';
import { hasFlags } from '../tiled/gid.js';
import { isObjectLayer, isTileLayer, type LayerChoice, quotedList } from '../tiled/layers.js';
import type { TiledMap } from '../tiled/map.js';
import { readVox } from '../voxels/read-vox.js';
import { readRows } from './csv-rows.js';
import { csvSample, type Table, tableOf } from './csv-sample.js';
import { findPatches, type Patches, type PatchOptions } from './patches.js';
import { pictureSample } from './picture-sample.js';
import { checkIsPlainText } from './plain-text.js';
import { isTextLevel, levelTable } from './text-level.js';
import { likelyTileSide } from './tile-size.js';
import { tiledSample } from './tiled-sample.js';
import { voxelTable } from './voxel-table.js';

export interface LearnOptions extends PatchOptions, LayerChoice {
  readonly tile?: readonly [width: number, height: number];
  /** The layers of a table. */
  readonly depth?: number;
}

/** With no `tile`, more patches than this from a picture that looks tiled mean that it was forgotten. */
const SUSPICIOUSLY_MANY = 1000;

function checkSquare(width: number, height: number, { orientations }: PatchOptions): void {
  if (width !== height && orientations.some(({ degrees }) => degrees === 90))
    throw new FormatError(
      `Tiles of ${width}×${height} pixels are not square, so \`rotate\` cannot turn them.`,
    );
}

/** What to write when a picture seems to be made of other tiles than those stated. */
function tileAdvice(picture: Picture, { tile: [width, height] = [1, 1] }: LearnOptions): string | undefined {
  const side = likelyTileSide(picture);
  const fits = side !== undefined && picture.width % side === 0 && picture.height % side === 0;
  if (side === undefined || (fits && side === width && side === height)) return undefined;
  return `Its tiles seem to be ${side} pixels: ${fits ? '' : 'crop it to a multiple of that and '}write \`tile ${side}\`.`;
}

function checkDivides(picture: Picture, options: LearnOptions): Picture {
  const [width, height] = options.tile ?? [1, 1];
  if (picture.width % width === 0 && picture.height % height === 0) return picture;
  throw new FormatError(
    `The picture is ${picture.width}×${picture.height} pixels, which is no multiple of ${width}×${height}. ${tileAdvice(picture, options) ?? 'It shows no grid of tiles. If each pixel is a cell, leave `tile` out.'}`,
  );
}

function learnPictures(pictures: readonly Picture[], options: LearnOptions): Patches {
  const [tileWidth, tileHeight] = options.tile ?? [1, 1];
  const advice = (otherwise: string): string => tileAdvice(pictures[0], options) ?? otherwise;
  checkSquare(tileWidth, tileHeight, options);

  let learned: Patches;
  try {
    learned = findPatches(pictureSample(pictures, tileWidth, tileHeight, latticeOf(options)), options);
  } catch (error) {
    if (!(error instanceof FormatError) || error.code !== 'too-large') throw error;
    throw new FormatError(
      `${error.message} ${advice('Use a smaller window, or a picture with less detail.')}`,
      error.code,
    );
  }
  const guess =
    !options.tile && learned.patches.length > SUSPICIOUSLY_MANY * options.orientations.length
      ? advice('')
      : '';
  if (guess)
    throw new FormatError(
      `Pixel by pixel the picture yields ${learned.patches.length} tiles. ${guess} If single pixels are meant, write \`tile 1\`.`,
      'too-large',
    );
  return learned;
}

function checkGrid(map: TiledMap, options: LearnOptions): TiledMap {
  const { grid } = map.frame;
  if (latticeOfGrid(grid) !== latticeOf(options)) throw otherGrid(grid, latticeOf(options));
  if (!options.orientations.every((orientation) => hasFlags(orientation, grid)))
    throw new FormatError(`Tiled cannot turn the tiles of a ${grid.orientation} map as \`rotate\` would.`);
  return map;
}

const LAYER_OPTIONS = ['layer', 'hide', 'objects'] as const;

/** Each layer that is named must be in one of the maps. */
function checkLayers(maps: readonly TiledMap[], choice: LayerChoice): void {
  const all = maps.flatMap(({ layers: { tiles, objects, others } }) => [...tiles, ...objects, ...others]);
  for (const option of LAYER_OPTIONS) {
    const layers = all.filter(option === 'objects' ? isObjectLayer : isTileLayer);
    const names = [...new Set(layers.map(({ data }) => data.name))];
    const missing = choice[option]?.find((name) => !names.includes(name));
    if (missing !== undefined)
      throw new FormatError(
        `The map has no ${option === 'objects' ? 'object' : 'tile'} layer named "${missing}", only ${quotedList(names) || 'other kinds'}.`,
      );
  }
}

function textTable(text: string, { path, warnings }: Reading, depth: number): Table {
  checkIsPlainText(path);
  return isTextLevel(text, path)
    ? levelTable(text, depth, warnings)
    : tableOf(readRows(text), depth, warnings);
}

interface Opened {
  readonly picture?: Picture;
  readonly map?: TiledMap;
  readonly table?: Table;
}

function open(reading: Reading, options: LearnOptions): Opened[] {
  const bytes = reading.files.read(reading.path);
  const document = openSample(reading);
  if (options.depth !== undefined && document.syntax !== 'text')
    throw new FormatError('`depth` is for CSV tables and text levels, and this is neither.');
  if (options.level && !LDTK.hasMaps(document))
    throw new FormatError('`level` is for LDtk projects, and this is not one.');
  const maps = editorOfMaps(document)?.readMaps(document, reading, options);
  if (maps) return maps.map((map) => ({ map: checkGrid(map, options) }));
  const layered = LAYER_OPTIONS.find((option) => options[option]);
  if (layered) throw new FormatError(`\`${layered}\` is for Tiled maps, and this is not one.`);
  if (document.syntax === 'picture') return [{ picture: checkDivides(readPicture(bytes), options) }];
  if (document.syntax === 'vox') return [{ table: voxelTable(readVox(bytes, reading.warnings)) }];
  if (document.syntax === 'text' && !editorOfTiles(document))
    return [{ table: textTable(document.text, reading, options.depth ?? 1) }];
  throw new FormatError(
    'A sample is a picture, a map of Tiled, Godot or LDtk, a CSV table, a text level or a MagicaVoxel file. A tile set is brought in with `tilewright import`.',
  );
}

/** Why a file cannot be pooled with the first one. */
function mismatch(first: Opened, other: Opened): string | undefined {
  const describe = ({ map, picture, table }: Opened): string =>
    map
      ? `a Tiled map that is ${map.frame.grid.orientation}, with ${map.frame.grid.width}×${map.frame.grid.height} pixels a cell`
      : picture
        ? 'a picture'
        : table?.isOfColors
          ? 'voxels'
          : 'a table';
  return describe(first) === describe(other)
    ? undefined
    : `This is ${describe(other)}, but the first sample is ${describe(first)}. Only samples of one kind are pooled.`;
}

/** Learns from PNG pictures, Tiled maps, tables or text levels. No patch spans two files. */
export function learnFiles(readings: readonly Reading[], options: LearnOptions): Patches {
  const opened: Opened[] = [];
  // All are opened before any fault is thrown, so that one round of loading fetches what they all name.
  for (const [index, file] of readings.map((each) => attempt(() => open(each, options))).entries()) {
    const reading = readings[index];
    if (file instanceof FormatError) throw new FormatError(file.message, file.code, reading.path);
    const refusal = mismatch(opened.at(0) ?? file[0], file[0]);
    if (refusal) throw new FormatError(refusal, 'bad-value', reading.path);
    opened.push(...file);
  }
  const [{ map, picture }] = opened;
  if (picture)
    return learnPictures(
      opened.flatMap((file) => file.picture ?? []),
      options,
    );
  if (!map) return findPatches(csvSample(opened.flatMap((file) => file.table ?? [])), options);
  checkSquare(map.frame.grid.width, map.frame.grid.height, options);
  const maps = opened.flatMap((file) => file.map ?? []);
  checkLayers(maps, options);
  return findPatches(tiledSample(maps), options);
}

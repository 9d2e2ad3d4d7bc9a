import { UPRIGHT } from '../../solver/index.js';
import { LIMITS } from '../limits.js';
import { stemOf } from '../paths.js';
import { findLayout } from '../pictures/find-layout.js';
import { type Picture, pixelsOf } from '../pictures/picture.js';
import { Sheet, type SheetLayout } from '../pictures/sheet.js';
import { delimiterOf, readRows } from '../samples/csv-rows.js';
import { layerCountOf, type Table, tableOf } from '../samples/csv-sample.js';
import { learnFiles } from '../samples/learn-file.js';
import { checkIsPlainText } from '../samples/plain-text.js';
import { isTextLevel, layerCountOfLevel, levelTable } from '../samples/text-level.js';
import { likelyTileSide } from '../samples/tile-size.js';
import { VectorSet } from '../samples/vector-set.js';
import { type Draft, type ImportInput, sampleDraft } from './draft.js';

/** A smaller picture is taken pixel by pixel, whatever repeats in it. */
const LEAST_TILES_ACROSS = 8;
/** A level repeats its pictures. Of those on a sheet, at least this share differ. */
const LEAST_DISTINCT = 0.6;
/** A picture with no more pixels on a side, and no more colours, is itself a level. */
const PIXEL_LEVEL = { side: 100, colors: 8 };

const isPixelLevel = (picture: Picture): boolean =>
  Math.max(picture.width, picture.height) <= PIXEL_LEVEL.side &&
  new Set(pixelsOf(picture)).size <= PIXEL_LEVEL.colors;

function isSheet(picture: Picture, layout: SheetLayout): boolean {
  if (isPixelLevel(picture)) return false;
  const sheet = new Sheet(picture, layout);
  const distinct = new VectorSet();
  let count = 0;
  for (let index = 0; index < Math.min(LIMITS.tiles, sheet.columns * sheet.rows); index++) {
    const pixels = pixelsOf(sheet.at(index % sheet.columns, Math.floor(index / sheet.columns)) ?? picture);
    if (pixels.every((pixel) => pixel === pixels[0])) continue;
    distinct.intern(pixels);
    count++;
  }
  return distinct.vectors.length >= LEAST_DISTINCT * count;
}

function sheetDraft(
  path: string,
  { margin, spacing, tileHeight: height, tileWidth: width }: SheetLayout,
): Draft {
  const hint =
    "On the preview's Sheet tab, drag over pictures to make a `terrain`, or click one to make a `tile`.";
  return {
    title: stemOf(path),
    sheets: [{ name: 'art', path, options: { cell: { width, height }, margin, spacing } }],
    tiles: [],
    rules: [],
    remarks: [hint],
    warnings: [],
    advice: `This is a sheet of pictures, so it has no rules yet. ${hint} If it is a level, write \`learn level from "…" { tile ${width} }\` instead.`,
  };
}

/** A `sheet` for a sheet of pictures, and a `learn` line for a level. */
export function importPicture(picture: Picture, { path, files }: ImportInput): Draft {
  const layout = findLayout(picture);
  if (layout && isSheet(picture, layout)) return sheetDraft(path, layout);
  const warnings: string[] = [];
  const likely = likelyTileSide(picture) ?? 1;
  const isTiled = likely * LEAST_TILES_ACROSS <= Math.max(picture.width, picture.height);
  const divides = picture.width % likely === 0 && picture.height % likely === 0;
  if (isTiled && !divides)
    warnings.push(
      `Its tiles seem to be ${likely} pixels, but its size is no multiple of that, so each pixel is a cell.`,
    );
  else if (!isTiled && !isPixelLevel(picture))
    warnings.push(
      'It shows no grid of tiles, so each pixel is a cell. If it is a sheet of pictures, write a `sheet` line with their size instead.',
    );
  const side = isTiled && divides ? likely : 1;
  const sample = { path, tile: [side, side] } as const;
  // What would be an error in the text is one here.
  learnFiles([{ path, files, warnings }], { ...sample, window: 1, border: 'none', orientations: [UPRIGHT] });
  return sampleDraft(sample, warnings);
}

/** Prose and code have lines of any length, and many different characters for their size. */
function looksLikeLevel({ size, values }: Table, text: string): boolean {
  const lengths = text
    .split(/[\r\n]+/)
    .filter(Boolean)
    .map(({ length }) => length);
  const isEven =
    2 * lengths.filter((length) => length === lengths[lengths.length >> 1]).length > lengths.length;
  const repeats = values.filter(
    (value, cell) => value !== ' ' && (value === values[cell - 1] || value === values[cell - size[0]]),
  );
  return isEven || 2 * repeats.length > values.filter((value) => value !== ' ').length;
}

/** Undefined for text that is neither a table nor a level. */
export function importTable(text: string, { path }: ImportInput): Draft | undefined {
  checkIsPlainText(path);
  const isLevel = isTextLevel(text, path);
  if (!isLevel && delimiterOf(text) === undefined) return undefined;
  const warnings: string[] = [];
  const rows = isLevel ? [] : readRows(text);
  const depth = isLevel ? layerCountOfLevel(text) : layerCountOf(rows);
  const table = isLevel ? levelTable(text, depth, warnings) : tableOf(rows, depth, warnings);
  if (table.size[0] < 2 || table.size[1] < 2 || (isLevel && !looksLikeLevel(table, text))) return undefined;
  return sampleDraft({ path, depth: depth > 1 ? depth : undefined }, warnings);
}

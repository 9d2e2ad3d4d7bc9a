import { UPRIGHT } from '../../solver/index.js';
import { attempt, FormatError } from '../format-error.js';
import type { Picture } from '../pictures/picture.js';
import { delimiterOf, readRows } from '../samples/csv-rows.js';
import { layerCountOf, tableOf } from '../samples/csv-sample.js';
import { learnFiles } from '../samples/learn-file.js';
import { likelyTileSide } from '../samples/tile-size.js';
import { type Draft, type ImportInput, sampleDraft } from './draft.js';

/** More patches than this make a slow start, so a smaller window is tried. */
const COMFORTABLE_PATCHES = 4000;
/** A smaller picture is taken pixel by pixel, whatever repeats in it. */
const LEAST_TILES_ACROSS = 8;

/** A `learn` line for a picture. A wrapped sample repeats for ever, so a map of any size exists. */
export function importPicture(picture: Picture, { path, files }: ImportInput): Draft {
  const warnings: string[] = [];
  const likely = likelyTileSide(picture) ?? 1;
  const isTiled = likely * LEAST_TILES_ACROSS <= Math.max(picture.width, picture.height);
  const divides = picture.width % likely === 0 && picture.height % likely === 0;
  if (isTiled && !divides)
    warnings.push(
      `Its tiles seem to be ${likely} pixels, but its size is no multiple of that, so each pixel is a cell.`,
    );
  const side = isTiled && divides ? likely : 1;
  for (let window = side > 1 ? 2 : 3; ; window--) {
    const sample = { path, window, border: 'wrap', tile: [side, side] } as const;
    const learned = attempt(() =>
      learnFiles([{ path, files, warnings }], { ...sample, orientations: [UPRIGHT] }),
    );
    if (learned instanceof FormatError && window === 1) throw learned;
    if (!(learned instanceof FormatError) && (window === 1 || learned.patches.length <= COMFORTABLE_PATCHES))
      return sampleDraft(sample, learned.grids[0].size, warnings);
  }
}

/** Undefined for text that is no table. */
export function importTable(text: string, { path }: ImportInput): Draft | undefined {
  if (delimiterOf(text) === undefined) return undefined;
  const warnings: string[] = [];
  const rows = readRows(text);
  const depth = layerCountOf(rows);
  const { size } = tableOf(rows, depth, warnings);
  if (size[0] < 2 || size[1] < 2) return undefined;
  return sampleDraft(
    { path, window: 1, border: 'none', depth: depth > 1 ? depth : undefined },
    size,
    warnings,
  );
}

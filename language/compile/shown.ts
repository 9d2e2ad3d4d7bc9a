import { valueText } from '../../formats/art.js';
import { formatColor } from '../../formats/pictures/color.js';
import { tableValue } from '../../formats/samples/csv-rows.js';
import type { SamplePlace } from '../../formats/samples/patches.js';
import { nearestName, replaceWith } from '../base/fixes.js';
import { joinWords, plural } from '../base/wording.js';
import type * as ast from '../generated/ast.js';
import { quoteName, quoteString } from '../syntax/names.js';
import type { Context } from './context.js';
import type { LearnedSet, TileDefinition } from './model.js';
import { valueSource } from './tiles.js';

function tilesAt(
  context: Context,
  { tiles, patches: { grids, patches } }: LearnedSet,
  reference: ast.TileReference,
  place: SamplePlace,
): TileDefinition[] {
  const [column, row, file = 0] = place;
  const isInside = (at: number, length: number): boolean => Number.isInteger(at) && at >= 0 && at < length;
  const name = quoteName(reference.target.$refText);
  if (!isInside(file, grids.length)) {
    context.report(
      'bad-value',
      reference,
      `${name} has ${plural(grids.length, 'sample')}, counted from 0; this is not one of them.`,
    );
    return [];
  }
  const {
    cells,
    size: [width, height],
  } = grids[file];
  if (isInside(column, width) && isInside(row, height))
    return tiles.filter((_, index) => patches.at(index)?.symbol === cells[column + row * width]);
  context.report(
    'bad-value',
    reference,
    `The sample of ${name} has ${width}×${height} places, counted from 0; this is not one of them.`,
  );
  return [];
}

/** The tiles that `NAME(…)` means: those that show a value, a colour, or what a place in the sample has. */
export function tilesShowing(
  context: Context,
  learned: LearnedSet,
  reference: ast.TileReference,
  shown: ast.Shown,
): TileDefinition[] {
  if (shown.column !== undefined)
    return tilesAt(context, learned, reference, [shown.column, shown.row ?? 0, shown.file]);
  const wanted = shown.text === undefined ? formatColor(context.color(shown)) : tableValue(shown.text);
  const arts = learned.tiles.map(({ variants }) => variants[0].art);
  const values = arts.map(({ value }) => (value === undefined ? undefined : valueText(value)));
  // A table may hold colours too, spelt as they are written here.
  const found = learned.tiles.filter((_, index) =>
    [wanted, shown.color ?? shown.text].some((text) => text === values[index]),
  );
  if (found.length > 0) return found;

  const known = [...new Set(arts.flatMap((art) => valueSource(art) ?? []))];
  const written = shown.color ?? quoteString(wanted);
  const nearest = nearestName(written, known);
  const property = shown.text === undefined ? 'color' : 'text';
  const others =
    known.length > 0
      ? `It has ${joinWords(known, 'and', 12)}.`
      : 'Its cells are pictures: name one by its column and row.';
  context.report(
    'unknown-name',
    [shown, property],
    `No tile of ${quoteName(reference.target.$refText)} shows ${written}. ${others}`,
    {
      fixes: nearest ? [replaceWith(context.spanOf([shown, property]), nearest)] : [],
    },
  );
  return [];
}

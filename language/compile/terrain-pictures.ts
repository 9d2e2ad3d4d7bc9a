import { attempt, FormatError } from '../../formats/format-error.js';
import { LIMITS, tooLarge } from '../../formats/limits.js';
import { type Interval, resolveSpan } from '../../solver/index.js';
import * as ast from '../generated/ast.js';
import { quoteName } from '../syntax/names.js';
import { textOf } from '../syntax/source.js';
import type { Context } from './context.js';
import type { SheetLook, Sheets } from './sheets.js';

/** One place of a sheet that a terrain takes. */
export interface TerrainPicture {
  readonly area: ast.SheetArea;
  readonly sheet: ast.Sheet;
  readonly column: number;
  readonly row: number;
  readonly look: SheetLook;
  /** The line that states its labels, or leaves it out. */
  readonly stated?: ast.StatedLabels;
}

export const placeKey = (column: number, row: number): string => `${column}:${row}`;

/** The first and the last of a sheet's columns or rows, unless it does not have them. */
function rangeOf({ from, to = from }: ast.RegionPart, length: number): Interval | undefined {
  const [first, last] =
    from === undefined || to === undefined ? [0, length - 1] : resolveSpan([from, to], length);
  return [first, last].every(Number.isInteger) && first >= 0 && first <= last && last < length
    ? [first, last]
    : undefined;
}

function* picturesIn(context: Context, sheets: Sheets, area: ast.SheetArea): Generator<TerrainPicture> {
  const found = sheets.resolve(area.sheet);
  if (!found) return;
  const { node: sheet, source } = found;
  const [columns, rows] = [rangeOf(area.columns, source.columns), rangeOf(area.rows, source.rows)];
  if (!columns || !rows)
    return sheets.reportOutside(area.sheet, source, area, `(${textOf(area.columns)}, ${textOf(area.rows)})`);
  const count = (columns[1] - columns[0] + 1) * (rows[1] - rows[0] + 1);
  if (count > LIMITS.tiles)
    return context.report('too-large', area, tooLarge('The area', count, LIMITS.tiles, 'pictures'));
  for (let row = rows[0]; row <= rows[1]; row++) {
    for (let column = columns[0]; column <= columns[1]; column++) {
      const look = attempt(() => source.lookAt(column, row));
      if (look instanceof FormatError) return context.report(look.code, area, look.message);
      if (look) yield { area, sheet, column, row, look };
    }
  }
}

/** The pictures in a terrain's areas, by place. A tile is named by its place, so two sheets cannot share one. */
export function terrainPictures(
  context: Context,
  sheets: Sheets,
  node: ast.Terrain,
): Map<string, TerrainPicture> {
  const errorsBefore = context.diagnostics.length;
  const pictures = new Map<string, TerrainPicture>();
  for (const area of node.areas) {
    for (const picture of picturesIn(context, sheets, area)) {
      const { column, row, sheet } = picture;
      const first = pictures.get(placeKey(column, row)) ?? picture;
      pictures.set(placeKey(column, row), first);
      if (first.sheet === sheet) continue;
      const message = `${quoteName(node.name)} has the place (${column}, ${row}) from ${quoteName(first.sheet.name)} already. Give this area a terrain of its own: their labels still fit each other.`;
      context.report('bad-value', area, message);
      break;
    }
  }
  const isWhole = context.diagnostics.length === errorsBefore && pictures.size > 0;
  for (const stated of node.lines.filter(ast.isStatedLabels)) {
    const [sheet, key] = [
      sheets.resolve(stated.sheet)?.node,
      placeKey(stated.place.column, stated.place.row),
    ];
    const picture = pictures.get(key);
    if (picture && picture.sheet === sheet) pictures.set(key, { ...picture, stated });
    else if (sheet && isWhole)
      context.report(
        'bad-value',
        stated.place,
        `This place is in none of the areas of ${quoteName(node.name)}.`,
      );
  }
  return pictures;
}

import { AstUtils } from 'langium';
import { openSample } from '../../formats/document.js';
import type { Reading } from '../../formats/files.js';
import { FormatError } from '../../formats/format-error.js';
import { type Color, formatColor, parseColor, TRANSPARENT } from '../../formats/pictures/color.js';
import { readPng } from '../../formats/pictures/png.js';
import { commonColors, sortPixels } from '../../formats/pictures/sketch.js';
import { tableValue } from '../../formats/samples/csv-rows.js';
import { drawnTable } from '../../formats/samples/drawn-table.js';
import { maskedRegion, type Region, type Size } from '../../solver/index.js';
import { nearestName, replaceWith } from '../base/fixes.js';
import { joinWords } from '../base/wording.js';
import * as ast from '../generated/ast.js';
import { quoteString } from '../syntax/names.js';
import type { Context } from './context.js';

const MOST_LISTED = 12;

/** What a source has of the colours or values that were asked of it. */
interface Found {
  /** Parallel to those. Absent where it has no such cell. */
  readonly regions: readonly (Region | undefined)[];
  readonly present: readonly string[];
}

function regionIn(
  size: Size,
  cells: ArrayLike<unknown> & { includes(value: never): boolean },
  value: unknown,
): Region | undefined {
  return cells.includes(value as never) ? maskedRegion(size, (cell) => cells[cell] === value) : undefined;
}

function findColors({ path, files }: Reading, colors: readonly Color[]): Found {
  const picture = readPng(files.read(path));
  const sorted = sortPixels(picture, colors);
  const regions = colors.map((_, index) => regionIn([picture.width, picture.height, 1], sorted, index));
  return { regions, present: regions.includes(undefined) ? commonColors(picture).map(formatColor) : [] };
}

function findValue(reading: Reading, value: string, isFlat: boolean): Found {
  const document = openSample(reading);
  if (document.syntax !== 'text')
    throw new FormatError(
      `A value is looked for in a CSV table or a text level, and this is neither.${document.syntax === 'picture' ? ' Name a colour, as in `#3060ff in "…"`.' : ''}`,
    );
  const { size, values } = drawnTable(document.text, reading);
  if (isFlat && size[2] > 1)
    reading.warnings.push(
      `Its empty lines part it into ${size[2]} layers, and this flat map takes layer ${(size[2] >> 1) + 1} alone. If all its lines are rows of the map, remove the empty ones.`,
    );
  // A space is a cell of a text level. In a table, 7 is also 07.
  const isExact = value.trim() === '' && values.includes(value);
  return {
    regions: [
      isExact ? regionIn(size, values, value) : regionIn(size, values.map(tableValue), tableValue(value)),
    ],
    present: [...new Set(values)].slice(0, 1000).map(quoteString),
  };
}

/** The cells where a picture has a colour, or a table a value. */
export function drawnRegion(context: Context, node: ast.Region, isFlat: boolean): Region {
  const map = AstUtils.getContainerOfType(node, ast.isMapDeclaration) ?? node;
  const own = node.color === undefined ? undefined : formatColor(context.color(node));
  // A blurred pixel is shared out among all the colours that the map names.
  const colors = AstUtils.streamAst(map)
    .filter(ast.isRegion)
    .filter(({ path }) => path === node.path)
    .toArray()
    .flatMap(({ color }) => {
      const parsed = parseColor(color ?? '');
      return parsed ? formatColor(parsed) : [];
    });
  const wanted = own === undefined ? [node.value ?? ''] : [...new Set([...colors, own])].sort();
  const found = context.load(
    node,
    `region ${own !== undefined} ${isFlat} ${JSON.stringify(wanted)}`,
    (reading) =>
      own === undefined
        ? findValue(reading, wanted[0], isFlat)
        : findColors(
            reading,
            wanted.map((color) => parseColor(color) ?? TRANSPARENT),
          ),
  );
  const region = found?.regions[own === undefined ? 0 : wanted.indexOf(own)];
  if (found && !region) {
    const [property, written] = own === undefined ? ['value', quoteString(wanted[0])] : ['color', own];
    const span = context.spanOf([node, property]);
    const nearest = nearestName(written, found.present);
    context.warnings.push({
      code: 'empty-region',
      span,
      message: `"${node.path}" has no ${written}, so this region is empty. It has ${joinWords(found.present, 'and', MOST_LISTED) || 'nothing'}.`,
      fixes: (nearest ? [nearest] : found.present.slice(0, 3)).map((other) => replaceWith(span, other)),
    });
  }
  return region ?? maskedRegion([1, 1, 1], () => false);
}

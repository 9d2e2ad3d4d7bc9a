import { attempt, FormatError } from '../../formats/format-error.js';
import { TRANSPARENT } from '../../formats/pictures/color.js';
import { SPOTS, SPOTS_OF } from '../../formats/terrains/spots.js';
import { UPRIGHT } from '../../solver/index.js';
import { plural } from '../base/wording.js';
import type { Compilation } from '../compile/compile.js';
import type { SheetLook } from '../compile/sheets.js';
import { placeKey } from '../compile/terrain-pictures.js';
import { labelsOf } from '../compile/terrains.js';
import * as ast from '../generated/ast.js';
import { quoteName } from '../syntax/names.js';
import { textOf } from '../syntax/source.js';
import { escaped, inlinePicture } from './markdown.js';
import type { Occurrence } from './occurrences.js';
import { labelsText, pictureText } from './terrain-lines.js';

const ONE_PICTURE = 96;
const AREA_PICTURE = 32;
/** Of an area, so many columns and rows are shown. */
const MOST_SHOWN = 8;

const inline = ({ picture }: SheetLook, side: number): string =>
  inlinePicture({ name: '', color: TRANSPARENT, orientation: UPRIGHT, invisible: false, picture }, side);

function describeArea({ catalog }: Compilation, area: ast.SheetArea): string[] {
  const terrain = catalog.terrains.get(area.$container);
  const pictures = [...(terrain?.pictures.values() ?? [])].filter((picture) => picture.area === area);
  const tileCount = [...(terrain?.tiles.values() ?? [])].filter((tile) => tile.area === area).length;
  const rows = [...new Set(pictures.map(({ row }) => row))].slice(0, MOST_SHOWN).map((row) =>
    pictures
      .filter((picture) => picture.row === row)
      .slice(0, MOST_SHOWN)
      .map(({ look }) => inline(look, AREA_PICTURE))
      .join(' '),
  );
  return [`**${escaped(textOf(area))}**: ${plural(tileCount, 'tile')}`, rows.join('  \n')];
}

/** A sheet, or the picture or area of it that is named. */
export function describeSheet(compilation: Compilation, occurrence: Occurrence): string[] {
  const { catalog, names, sheets } = compilation;
  const { name, node } = occurrence;
  if (ast.isSheetArea(node)) return describeArea(compilation, node);
  const sheet = names.scope('Sheet').get(name);
  const source = sheet && sheets.sources.get(sheet);
  if (!source) return [];
  const place =
    ast.isImageLook(node) || ast.isLike(node) || ast.isStatedLabels(node) ? node.place : undefined;
  const look = place && attempt(() => source.lookAt(place.column, place.row));
  if (!place || !look || look instanceof FormatError)
    return [
      `**${escaped(quoteName(name))}**: sheet of ${plural(source.columns, 'column')} and ${plural(source.rows, 'row')}`,
    ];
  const labelled = [...catalog.terrains].flatMap(([terrain, { kind, tiles }]) => {
    const tile = tiles.get(placeKey(place.column, place.row));
    return tile && tile.sheet === sheet
      ? escaped(
          `In ${quoteName(terrain.name)}, clockwise from the ${SPOTS[SPOTS_OF[kind][0]]}: ${labelsText(labelsOf(tile))}`,
        )
      : [];
  });
  return [
    `**${escaped(pictureText(name, place.column, place.row))}**`,
    inline(look, ONE_PICTURE),
    ...labelled,
  ];
}

import type { Edit } from '../base/diagnostic.js';
import { insertion, lineBreakOf } from '../base/fixes.js';
import type { TerrainPicture } from '../compile/terrain-pictures.js';
import type * as ast from '../generated/ast.js';
import { quoteName } from '../syntax/names.js';
import type { Sources } from '../syntax/sources.js';
import { appendToBlock } from './map-edits.js';

/** Writing lines of a terrain, for fixes and for the preview's sheet. */

export const pictureText = (sheet: string, column: number, row: number): string =>
  `${quoteName(sheet)}(${column}, ${row})`;

/** Backticks keep a first label `none` from leaving the picture out. */
export const labelsText = (labels: readonly string[]): string =>
  labels.map((label) => (label === 'none' ? '`none`' : quoteName(label))).join(' ');

export function appendToTerrain(sources: Sources, node: ast.Terrain, lines: readonly string[]): Edit {
  const [source, { end }] = [sources.sourceOf(node), sources.spanOf(node)];
  return source.text[end - 1] === '}'
    ? appendToBlock(source, node, node.lines.at(-1), lines, 1)
    : insertion(source, end, [' {', ...lines.map((line) => `  ${line}`), '}'].join(lineBreakOf(source.text)));
}

/** States a picture's labels. Without any, it is left out. */
export function statingLabels(
  sources: Sources,
  node: ast.Terrain,
  { column, row, sheet, stated }: TerrainPicture,
  labels?: readonly string[],
): Edit {
  const line = `${pictureText(sheet.name, column, row)}: ${labels ? labelsText(labels) : 'none'}`;
  return stated ? { span: sources.spanOf(stated), text: line } : appendToTerrain(sources, node, [line]);
}

import { LIMITS } from '../../formats/limits.js';
import { type DrawnMap, readDrawnMap } from '../../formats/samples/drawn-map.js';
import {
  AXES,
  boxContains,
  describePoint,
  describeSize,
  EVERYWHERE,
  overlapOf,
  perAxis,
  type Point,
  pointOf,
  regionsByValue,
  type SetupStep,
  volume,
} from '../../solver/index.js';
import { nearestName } from '../base/fixes.js';
import { joinWords } from '../base/wording.js';
import type * as ast from '../generated/ast.js';
import { quoteString } from '../syntax/names.js';
import type { MapParts } from './map-parts.js';
import { TileFinder } from './tile-finder.js';

/** The file's cells for the map that names it, unless they cannot lie with their corner at this origin. */
export function loadDrawnMap(
  { catalog: { lattice }, context }: Pick<MapParts, 'catalog' | 'context'>,
  node: ast.PinFrom | ast.Frozen,
  origin: Point,
): DrawnMap | undefined {
  const mapName = node.$container.name;
  const drawn = context.load(node, `drawn ${mapName}`, (reading) => readDrawnMap(reading, mapName));
  const placed = drawn?.placed ?? { lattice, origin };
  if (placed.lattice !== lattice) {
    context.report(
      'bad-value',
      [node, 'path'],
      `"${node.path}" has \`grid ${placed.lattice.words}\`, but these rules have \`grid ${lattice.words}\`.`,
    );
    return undefined;
  }
  const odd = AXES.find((axis) => (origin[axis] - placed.origin[axis]) % lattice.period[axis] !== 0);
  if (odd === undefined) return drawn;
  context.report(
    'bad-value',
    node,
    `There, the shifted lines of "${node.path}" would fall on unshifted ones. Pin it at an ${origin[odd] % 2 ? 'even' : 'odd'} ${'xy'[odd]}.`,
  );
  return undefined;
}

/** A pin for each distinct cell of the file. */
export function compilePinFrom(parts: MapParts, node: ast.PinFrom): SetupStep[] {
  const { catalog, context, isEndless, size } = parts;
  const origin = perAxis((axis) =>
    context.wholeNumber(
      [node, 'corner', axis],
      'A corner',
      node.corner.at(axis) ?? 0,
      isEndless && axis < 2 ? -LIMITS.coordinate : 0,
    ),
  );
  const loaded = loadDrawnMap(parts, node, origin);
  if (!loaded) return [];
  const finder = new TileFinder(catalog);
  // The spaces of a text level are empty cells, unless a tile shows one. So are cells with only an object that is no tile.
  const isBlank = loaded.kinds.map(
    (kind) =>
      (kind.text === ' ' || (kind.text === undefined && !kind.picture)) && finder.find(kind).length === 0,
  );
  const drawn = { ...loaded, cells: loaded.cells.map((kind) => (isBlank[kind] ? -1 : kind)) };
  const placeOf = (cell: number): string => describePoint(pointOf(cell, drawn.size), drawn.size);
  // Empty cells may hang over the edge.
  const box = overlapOf({ origin, size: drawn.size }, parts.boxOf(EVERYWHERE));
  const inside = new Int32Array(volume(box.size));
  let count = 0;
  const stray = drawn.cells.findIndex((kind, cell) => {
    const isInside = boxContains({ origin: [0, 0, 0], size: box.size }, pointOf(cell, drawn.size));
    if (isInside) inside[count++] = kind;
    return kind >= 0 && !isInside;
  });
  if (stray >= 0 && !context.brokenWordsIn(node.$container).includes('size'))
    context.report(
      'outside-map',
      node,
      `"${node.path}" is ${describeSize(drawn.size)}, and its cell ${placeOf(stray)} falls outside the ${describeSize(size)} map.`,
    );
  if (stray >= 0) return [];

  const unknown: string[] = [];
  const steps = [...regionsByValue(inside, box)].map(([kind, region]): SetupStep => {
    const text = drawn.kinds[kind].text?.trim();
    const variants = finder.find(drawn.kinds[kind]);
    if (variants.length === 0 && unknown.length < 100) {
      const guess = text !== undefined && unknown.length < 3 && nearestName(text, finder.names);
      unknown.push(
        `${text === undefined ? 'the picture' : quoteString(text)} at ${placeOf(drawn.cells.indexOf(kind))}${guess ? ` (did you mean ${guess}?)` : ''}`,
      );
    }
    return { kind: 'pin', tiles: catalog.inside(catalog.setOf(variants)), region };
  });
  if (unknown.length > 0 && !context.lacksStatements && context.sources.errorSpans.length === 0)
    context.report(
      'unknown-name',
      [node, 'path'],
      `"${node.path}": no tile matches ${joinWords(unknown, 'or')}.`,
    );
  return unknown.length > 0 ? [] : steps;
}

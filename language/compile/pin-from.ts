import { valueText } from '../../formats/art.js';
import { LIMITS } from '../../formats/limits.js';
import { drawTile } from '../../formats/pictures/draw-map.js';
import { type Picture, pixelsOf } from '../../formats/pictures/picture.js';
import { tableValue } from '../../formats/samples/csv-rows.js';
import { type Drawn, readDrawnMap } from '../../formats/samples/drawn-map.js';
import {
  AXES,
  boxContains,
  describePoint,
  describeSize,
  EVERYWHERE,
  hashTiles,
  overlapOf,
  perAxis,
  pointOf,
  regionsByValue,
  type SetupStep,
  volume,
} from '../../solver/index.js';
import { nearestName } from '../base/fixes.js';
import { joinWords } from '../base/wording.js';
import type * as ast from '../generated/ast.js';
import { quoteString } from '../syntax/names.js';
import type { Catalog } from './catalog.js';
import type { MapParts } from './map-parts.js';
import type { Variant } from './model.js';

const pictureKey = ({ width, height, data }: Picture): string =>
  `${width} ${height} ${hashTiles(pixelsOf({ width, height, data }).map((pixel) => (pixel >>> 24 === 0 ? 0 : pixel)))}`;

/** Finds the tiles that a cell of a drawn map stands for: by name, else by sample value, else by picture. */
class TileFinder {
  private readonly variants: readonly Variant[];
  private readonly byText = new Map<string, Variant[]>();
  private readonly byPicture = new Map<string, Map<string, Variant[]>>();

  constructor(catalog: Catalog) {
    this.variants = catalog.variants.slice(0, catalog.tileCount);
    const spellings: ((variant: Variant) => string | undefined)[] = [
      ({ art }) => art.name,
      ({ art }) => art.family,
      ({ art, tile }) => (art.piece ? undefined : tile.name),
      ({ art }) => (art.value === undefined ? undefined : valueText(art.value)),
    ];
    for (const spell of spellings) {
      const taken = new Set(this.byText.keys());
      for (const variant of this.variants) {
        const written = spell(variant);
        for (const text of written === undefined ? [] : new Set([written, tableValue(written)]))
          if (!taken.has(text)) this.byText.set(text, [...(this.byText.get(text) ?? []), variant]);
      }
    }
  }

  get names(): Iterable<string> {
    return this.byText.keys();
  }

  find({ text, orientation, picture }: Drawn): readonly Variant[] {
    // An export puts a quote before a name that a spreadsheet would take for a formula.
    const named =
      (text === undefined ? undefined : (this.byText.get(text) ?? this.byText.get(text.replace(/^'/, '')))) ??
      [];
    if (!picture || !orientation) return named;
    const turned = named.filter(
      ({ art }) =>
        art.orientation.degrees === orientation.degrees && art.orientation.mirrored === orientation.mirrored,
    );
    if (turned.length > 0) return turned;
    const alike = this.showing(picture);
    return (
      [alike.filter((variant) => named.includes(variant)), alike, named].find(({ length }) => length > 0) ??
      []
    );
  }

  private showing(picture: Picture): readonly Variant[] {
    const size = `${picture.width} ${picture.height}`;
    let known = this.byPicture.get(size);
    if (!known) {
      this.byPicture.set(size, (known = new Map<string, Variant[]>()));
      for (const variant of this.variants) {
        const key = pictureKey(drawTile(variant.art, picture));
        known.set(key, [...(known.get(key) ?? []), variant]);
      }
    }
    return known.get(pictureKey(picture)) ?? [];
  }
}

/** A pin for each distinct cell of the file. */
export function compilePinFrom(parts: MapParts, node: ast.PinFrom): SetupStep[] {
  const { catalog, context, isEndless, size } = parts;
  const mapName = node.$container.name;
  const drawn = context.load(node, `drawn ${mapName}`, (reading) => readDrawnMap(reading, mapName));
  if (!drawn) return [];
  const origin = perAxis((axis) =>
    context.wholeNumber(
      [node, 'corner', axis],
      'A corner',
      node.corner.at(axis) ?? 0,
      isEndless && axis < 2 ? -LIMITS.coordinate : 0,
    ),
  );
  const { lattice } = catalog;
  const { placed = { lattice, origin } } = drawn;
  if (placed.lattice !== lattice) {
    context.report(
      'bad-value',
      [node, 'path'],
      `"${node.path}" has \`grid ${placed.lattice.words}\`, but these rules have \`grid ${lattice.words}\`.`,
    );
    return [];
  }
  const odd = AXES.find((axis) => (origin[axis] - placed.origin[axis]) % lattice.period[axis] !== 0);
  if (odd !== undefined) {
    context.report(
      'bad-value',
      node,
      `There, the shifted lines of "${node.path}" would fall on unshifted ones. Pin it at an ${origin[odd] % 2 ? 'even' : 'odd'} ${'xy'[odd]}.`,
    );
    return [];
  }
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

  const finder = new TileFinder(catalog);
  const unknown: string[] = [];
  const steps = [...regionsByValue(inside, box)].map(([kind, region]): SetupStep => {
    const { text } = drawn.kinds[kind];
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

import type { TileArt } from '../../formats/art.js';
import type { PropertyValue } from '../../formats/objects.js';
import { isSet, propertySourcesOf, valuesOfProperty } from '../../formats/properties.js';
import type { TileSet } from '../../solver/index.js';
import { nearestName, replaceWith } from '../base/fixes.js';
import * as ast from '../generated/ast.js';
import { quoteName, quoteString } from '../syntax/names.js';
import type { Catalog } from './catalog.js';
import type { Context } from './context.js';
import type { Variant } from './model.js';

function valueOf(context: Context, node: ast.PropertyEntry | ast.Where): PropertyValue | undefined {
  if (node.number !== undefined && !Number.isFinite(node.number))
    context.report('bad-value', [node, 'number'], 'A number can be at most 1e308.');
  return node.number ?? node.text ?? (node.flag && node.flag === 'true');
}

/** What a tile's `properties` and `object` add to its art. */
export function statedFacts(
  context: Context,
  { name, properties }: ast.Tile,
): Pick<TileArt, 'properties' | 'object'> {
  const entries = new Map<string, ast.PropertyEntry>();
  for (const entry of properties.filter(ast.isProperties).flatMap((each) => each.entries)) {
    const first = entries.get(entry.key);
    if (first)
      context.reportDuplicate([entry, 'key'], [first, 'key'], `The property ${quoteString(entry.key)}`);
    else entries.set(entry.key, entry);
  }
  return {
    ...(entries.size > 0 && {
      properties: Object.fromEntries(
        [...entries].map(([key, entry]) => [key, valueOf(context, entry) ?? '']),
      ),
    }),
    ...(properties.some(ast.isIsObject) && { object: name }),
  };
}

/** By name: the values that some tile has. */
export function propertyValuesIn({ variants }: Catalog): Map<string, Set<PropertyValue>> {
  const values = new Map<string, Set<PropertyValue>>();
  for (const [name, value] of variants
    .flatMap(({ art }) => propertySourcesOf(art))
    .flatMap((source) => Object.entries(source))) {
    const known = values.get(name) ?? new Set();
    for (const item of ([] as PropertyValue[]).concat(value)) if (typeof item !== 'object') known.add(item);
    values.set(name, known);
  }
  return values;
}

export const propertyValueText = (value: PropertyValue): string =>
  typeof value === 'string' && !value.includes('"') ? quoteString(value) : JSON.stringify(value);

/** A `where` that no tile at all meets is most likely misspelt. */
function warnIfUnknown(
  context: Context,
  catalog: Catalog,
  node: ast.Where,
  wanted: PropertyValue | undefined,
): void {
  const all = propertyValuesIn(catalog);
  const values = all.get(node.key);
  if (
    (values && (wanted === undefined || values.has(wanted))) ||
    context.lacksStatements ||
    context.sources.errorSpans.length > 0
  )
    return;
  const property = !values
    ? 'key'
    : typeof wanted === 'string'
      ? 'text'
      : typeof wanted === 'number'
        ? 'number'
        : 'flag';
  const span = context.spanOf([node, property]);
  const guess = values
    ? nearestName(propertyValueText(wanted ?? ''), [...values].map(propertyValueText))
    : nearestName(node.key, all.keys());
  const meant = guess && (values ? guess : quoteName(guess));
  const start = values
    ? `No tile's ${quoteName(node.key)} is ${propertyValueText(wanted ?? '')}`
    : `No tile has a property named ${quoteName(node.key)}`;
  context.warnings.push({
    code: 'near-miss',
    span,
    message: `${start}, so the group is empty.${meant ? ` Did you mean ${meant}?` : ''}`,
    fixes: meant ? [replaceWith(span, meant)] : [],
  });
}

/** Those of a set that meet a `where`. A piece does if any of its cells does. */
export function tilesWhere(context: Context, catalog: Catalog, set: TileSet, node: ast.Where): TileSet {
  const wanted = valueOf(context, node);
  const meets = ({ art }: Variant): boolean =>
    valuesOfProperty(art, node.key).some((value) => (wanted === undefined ? isSet(value) : value === wanted));
  const variants = catalog.variantsIn(set);
  const tiles = new Set(variants.filter(meets).map(({ tile }) => tile));
  if (tiles.size === 0) warnIfUnknown(context, catalog, node, wanted);
  return catalog.setOf(variants.filter(({ tile }) => tiles.has(tile)));
}

/** A marker that only a pin or a requirement places is lost in an export, if it has another tile's gid. */
export function warnOfSamePictures(context: Context, { declared }: Catalog): void {
  const plain = [...declared.values()].filter(
    ({ isBoundary, variants: [{ art }] }) =>
      !isBoundary && art.tiled && !art.invisible && !art.piece && !art.object && !art.properties,
  );
  const byPicture = new Map(
    plain
      .filter(({ weight }) => weight > 0)
      .reverse()
      .map((tile) => [tile.variants[0].art.picture, tile]),
  );
  for (const { node, variants, weight } of plain) {
    const twin = weight === 0 ? byPicture.get(variants[0].art.picture) : undefined;
    if (!twin) continue;
    const { file, end } = context.spanOf((node as ast.Tile).properties.at(-1) ?? node);
    const cure = `on ${quoteName(twin.name)}  object`;
    context.warnings.push({
      code: 'same-picture',
      span: context.spanOf([node, 'name']),
      message: `${quoteName(node.name)} has the picture of ${quoteName(twin.name)}, so a game cannot tell them apart in a Tiled map. Make it an \`object\`, or give it \`properties\`.`,
      fixes: [{ title: `Add \`${cure}\``, edits: [{ span: { file, start: end, end }, text: `  ${cure}` }] }],
    });
  }
}

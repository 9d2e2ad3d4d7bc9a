import type { PropertyValue } from '../../formats/objects.js';
import { isSet, propertySourcesOf, valuesOfProperty } from '../../formats/properties.js';
import type { TileSet } from '../../solver/index.js';
import { nearestName, replaceWith } from '../base/fixes.js';
import * as ast from '../generated/ast.js';
import { quoteName, quoteString } from '../syntax/names.js';
import type { Catalog } from './catalog.js';
import type { Context } from './context.js';
import type { Variant } from './model.js';
import { statedValue } from './properties.js';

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
  const wanted = statedValue(context, node);
  const meets = ({ art }: Variant): boolean =>
    valuesOfProperty(art, node.key).some((value) => (wanted === undefined ? isSet(value) : value === wanted));
  const variants = catalog.variantsIn(set);
  const tiles = new Set(variants.filter(meets).map(({ tile }) => tile));
  if (tiles.size === 0) warnIfUnknown(context, catalog, node, wanted);
  return catalog.setOf(variants.filter(({ tile }) => tiles.has(tile)));
}

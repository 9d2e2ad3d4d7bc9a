import type { TileArt } from '../../formats/art.js';
import type { PropertyValue } from '../../formats/objects.js';
import * as ast from '../generated/ast.js';
import { quoteString } from '../syntax/names.js';
import type { Context } from './context.js';

export function statedValue(
  context: Context,
  node: ast.PropertyEntry | ast.Where,
): PropertyValue | undefined {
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
        [...entries].map(([key, entry]) => [key, statedValue(context, entry) ?? '']),
      ),
    }),
    ...(properties.some(ast.isIsObject) && { object: name }),
  };
}

import { LIMITS } from '../../formats/limits.js';
import * as ast from '../generated/ast.js';
import { quoteName } from '../syntax/names.js';
import type { Context } from './context.js';

/** The references from a map to the others that it needs. */
const needsOf = (map: ast.MapDeclaration): (ast.Over | ast.Region)[] =>
  map.statements
    .flatMap((node): (ast.MapStatement | ast.RetouchLine)[] =>
      node.$type === 'Retouch' ? node.lines : [node],
    )
    .flatMap((node): (ast.Over | ast.Region)[] =>
      node.$type === 'Over' ? [node] : 'region' in node && node.region?.map ? [node.region] : [],
    );

/** Reports maps that need each other. */
export function reportCircles(context: Context, maps: ReadonlyMap<string, ast.MapDeclaration>): void {
  const done = new Set<ast.MapDeclaration>();

  const visit = (map: ast.MapDeclaration, path: readonly ast.MapDeclaration[]): void => {
    for (const need of done.has(map) ? [] : needsOf(map)) {
      const next = maps.get(need.map?.$refText ?? '');
      if (next && path.includes(next)) {
        const circle = [...path.slice(path.indexOf(next)), next].map(({ name }) => quoteName(name));
        context.report(
          'bad-value',
          [need, 'map'],
          `The map ${circle[0]} needs itself: ${circle.join(' → ')}.`,
        );
      } else if (next && path.length >= LIMITS.nesting) {
        context.report(
          'too-large',
          [need, 'map'],
          `Maps need each other more than ${LIMITS.nesting} deep here, which is the limit.`,
        );
      } else if (next) visit(next, [...path, next]);
    }
    done.add(map);
  };
  for (const map of maps.values()) visit(map, [map]);
}

/** The lowest of the maps that one lies over, which gives them all their size. */
export function groundOf(
  map: ast.MapDeclaration,
  maps: ReadonlyMap<string, ast.MapDeclaration>,
): ast.MapDeclaration {
  const chain = new Set([map]);
  for (const layer of chain) {
    const lower = maps.get(layer.statements.findLast(ast.isOver)?.map.$refText ?? '');
    if (lower) chain.add(lower);
  }
  return [...chain][chain.size - 1];
}

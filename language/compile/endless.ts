import { AstUtils, type AstNode } from 'langium';
import { solverProblem } from '../../formats/limits.js';
import * as ast from '../generated/ast.js';
import { quoteName } from '../syntax/names.js';
import type { Context } from './context.js';
import { groundOf } from './map-order.js';

/** What an endless map cannot have, and why. */

function whyNot(node: AstNode, isEndless: (map: string) => boolean): string | undefined {
  if (ast.isCount(node))
    return 'A count needs a whole map. Use weights, `match weights` or `keep` to say how common a tile is.';
  if (ast.isConnect(node))
    return 'Whether cells reach each other depends on the whole map. Sockets without dead ends keep ways going on.';
  if (ast.isReach(node)) return 'Whether a mover gets somewhere depends on the whole map.';
  if (ast.isParts(node)) return 'A part may go on for ever. `keep` and `run` bound shapes by what lies near.';
  if (ast.isSymmetry(node)) return 'A symmetry needs a whole map, and its middle.';
  if (ast.isFrozen(node)) return 'A frozen map is a whole one. `pin from` keeps a part of the land as it is.';
  if (ast.isRetouch(node))
    return 'Retouching starts from a whole map. Here a `pin` or `ban` changes only the land near it anyway.';
  if (ast.isMapBoundary(node))
    return node.mode === 'open' ||
      (node.sides.length > 0 && node.sides.every((side) => side === 'up' || side === 'down'))
      ? undefined
      : 'There is no edge but the top and the bottom. Pin a row or a column to make one.';
  if ((ast.isRegion(node) || ast.isMapWeight(node)) && node.path !== undefined)
    return `"${node.path}" would be stretched over the whole map. \`pin from\` places a table or a map as it is.`;
  if (ast.isRegion(node) && node.map && !isEndless(node.map.$refText))
    return `The map ${quoteName(node.map.$refText)} would be stretched over the whole of this one. Make it endless too.`;
  if (ast.isSolver(node)) return solverProblem(node.algorithm);
  return 'option' in node && ['schedule', 'erosion', 'inner'].includes(node.option as string)
    ? 'Blocks have a fixed order here, and are solved automatically.'
    : undefined;
}

export function checkEndless(context: Context, maps: ReadonlyMap<string, ast.MapDeclaration>): void {
  const finite = new Set([...maps].flatMap(([name, map]) => (isEndlessMap(groundOf(map, maps)) ? [] : name)));
  if (finite.size === maps.size) return;
  const isEndless = (name: string): boolean => !finite.has(name);
  for (const [name, map] of maps) {
    if (context.brokenWordsIn(groundOf(map, maps)).includes('size')) continue;
    for (const node of AstUtils.streamAst(map)) {
      const reason = isEndless(name) && whyNot(node, isEndless);
      if (reason) context.report('not-endless', node, `An endless map cannot have this. ${reason}`);
      const source = !isEndless(name) && ast.isRegion(node) ? node.map?.$refText : undefined;
      if (source !== undefined && maps.has(source) && isEndless(source))
        context.report(
          'not-endless',
          node,
          `The map ${quoteName(source)} is endless, and cannot be stretched over this one.`,
        );
    }
  }
}

export const isEndlessMap = (map: ast.MapDeclaration | undefined): boolean =>
  map?.statements.findLast(ast.isMapSize)?.isEndless === true;

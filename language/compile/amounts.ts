import { type Bounds, type Count, listTiles, type Requirement, type Tiles } from '../../solver/index.js';
import * as ast from '../generated/ast.js';
import type { Context } from './context.js';
import type { MapParts } from './map-parts.js';
import type { RequirementNode } from './model.js';

/** A requirement, with the statement or option that gave it. */
export type Stated = readonly [requirement: Requirement, node: RequirementNode];

export const tilesOf = (parts: MapParts, expression: ast.TileSetExpression): Tiles =>
  listTiles(parts.tilesInside(expression));

export function boundsOf(context: Context, node: ast.Amount, what: string, mayBeShare = false): Bounds {
  const { least, most = least, isOpen, percents } = node;
  if (percents.length === 0) {
    for (const end of new Set([least, most])) context.wholeNumber(node, what, end, 0);
  } else if (!mayBeShare) context.report('bad-value', node, `${what} is a number, not a share.`);
  else if (least < 0 || Math.max(least, most) > 100)
    context.report('bad-value', node, 'A share is between 0% and 100%.');
  if (least > most)
    context.report('bad-value', node, `A range starts with its lower end: ${most}..${least}.`);
  return [least, isOpen ? null : most];
}

/** A lone share allows a point either way. */
export function amountFrom(
  context: Context,
  node: ast.Amount,
  what: string,
): Pick<Count, 'amount' | 'isPercent' | 'aim'> {
  const [amount, isPercent] = [boundsOf(context, node, what, true), node.percents.length > 0];
  const isAbout = isPercent && node.most === undefined && !node.isOpen;
  return isAbout
    ? { isPercent, amount: [Math.max(0, node.least - 1), node.least + 1], aim: node.least }
    : { isPercent, amount };
}

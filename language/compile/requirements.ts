import { type AstNode, CstUtils } from 'langium';
import { LIMITS, requirementProblem } from '../../formats/limits.js';
import {
  type Axis,
  type Count,
  type Lines,
  ORIENTATION_OF,
  type Requirement,
  type Symmetry,
  tiesOfRequirement,
} from '../../solver/index.js';
import * as ast from '../generated/ast.js';
import { amountFrom, boundsOf, type Stated, tilesOf } from './amounts.js';
import type { Context } from './context.js';
import { imagesUnder } from './images.js';
import type { MapParts } from './map-parts.js';
import type { RequirementNode } from './model.js';
import { compileConnect, compileParts, compileReach } from './walks.js';

function count(parts: MapParts, node: ast.Count): Count {
  const [amount, tiles] = [amountFrom(parts.context, node.amount, 'A count'), tilesOf(parts, node.tiles)];
  // A number counts pieces, and a share cells.
  return {
    kind: 'count',
    tiles: amount.isPercent ? tiles : parts.firstCells(tiles),
    region: parts.region(node.region),
    ...amount,
  };
}

function keep(parts: MapParts, node: ast.Keep): Requirement {
  return {
    kind: node.isNear ? 'near' : 'apart',
    tiles: tilesOf(parts, node.tiles),
    others: tilesOf(parts, node.others),
    distance: parts.context.wholeNumber([node, 'distance'], 'A distance', node.distance, 1),
  };
}

function axisOfNode(context: Context, node: ast.Run | ast.Symmetry, names: readonly string[]): Axis {
  return names.indexOf(
    context.choice([node, 'axis'], 'The axis', node.axis ?? '', names) ?? names[0],
  ) as Axis;
}

function run(parts: MapParts, node: ast.Run): Lines {
  const { context } = parts;
  return {
    kind: 'run',
    tiles: tilesOf(parts, node.tiles),
    axis: axisOfNode(context, node, ['x', 'y', 'z']),
    length: boundsOf(context, node.length, 'A line'),
  };
}

function symmetry({ catalog, context }: MapParts, node: ast.Symmetry): Symmetry {
  if (node.turns !== undefined && node.turns !== 2 && node.turns !== 4)
    context.report(
      'bad-value',
      [node, 'turns'],
      'A map is a rectangle, which only `rotate 2`, a half turn, and on square cells `rotate 4` can lay on itself.',
    );
  const turn = node.turns === 4 ? 'quarter-turn' : 'half-turn';
  const motion =
    node.turns !== undefined ? turn : axisOfNode(context, node, ['x', 'y']) === 0 ? 'mirror-x' : 'mirror-y';
  return {
    kind: 'symmetry',
    motion,
    images: ORIENTATION_OF[motion].degrees % catalog.lattice.turn === 0 ? imagesUnder(catalog, motion) : [],
  };
}

function stated(parts: MapParts, node: ast.Requirement): Stated[] {
  switch (node.$type) {
    case 'Count':
      return [[count(parts, node), node]];
    case 'Connect':
      return compileConnect(parts, node);
    case 'Reach':
      return compileReach(parts, node);
    case 'Parts':
      return compileParts(parts, node);
    case 'Keep':
      return [[keep(parts, node), node]];
    case 'Run':
      return [[run(parts, node), node]];
    case 'Symmetry':
      return [[symmetry(parts, node), node]];
  }
}

/** Each option of `connect`, `reach` or `parts` is a requirement of its own. */
export function compileRequirement(parts: MapParts, node: ast.Requirement): Stated[] {
  const requirements = stated(parts, node);
  if (requirements.length === 0) return [];
  const sight = parts.isEndless ? (tiesOfRequirement(requirements[0][0])?.sight ?? 0) : 0;
  if (sight > LIMITS.reach) {
    parts.context.report(
      'too-large',
      node,
      `In an endless map a requirement reaches at most ${LIMITS.reach} cells.`,
    );
    return [];
  }
  const problem = requirementProblem(requirements[0][0], parts.size, parts.catalog.lattice);
  if (problem && !parts.context.brokenWordsIn(node.$container).includes('size'))
    parts.context.report(problem[0], node, problem[1]);
  return requirements;
}

/** As it is written, on one line. A statement leaves out its options, which have their own. Those of `parts` say which parts. */
export function requirementText(node: RequirementNode): string {
  return ast.isPartsOption(node) ? `${headOf(node.$container)} { ${headOf(node)} }` : headOf(node);
}

function headOf(node: AstNode): string {
  const leaves = node.$cstNode ? CstUtils.flattenCst(node.$cstNode).toArray() : [];
  const brace = leaves.findIndex(({ text }) => text === '{');
  return leaves
    .slice(0, brace < 0 ? undefined : brace)
    .map(({ text, offset }, at) => (at > 0 && offset > leaves[at - 1].end ? ` ${text}` : text))
    .join('');
}

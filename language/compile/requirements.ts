import { CstUtils } from 'langium';
import { LIMITS, requirementProblem } from '../../formats/limits.js';
import {
  type Axis,
  type Bounds,
  type Count,
  goesOn,
  type Lines,
  listTiles,
  ORIENTATION_OF,
  type Requirement,
  type Side,
  type Symmetry,
  tiesOfRequirement,
  type Tiles,
  type Walk,
} from '../../solver/index.js';
import { nearestName, replaceWith } from '../base/fixes.js';
import * as ast from '../generated/ast.js';
import { quoteName } from '../syntax/names.js';
import type { Context, Place } from './context.js';
import { imagesUnder } from './images.js';
import type { MapParts } from './map-parts.js';
import type { RequirementNode } from './model.js';
import { cellsOfPiece, treeOfPiece } from './pieces.js';

/** A requirement, with the statement or option that gave it. */
export type Stated = readonly [requirement: Requirement, node: RequirementNode];

const tilesOf = (parts: MapParts, expression: ast.TileSetExpression): Tiles =>
  listTiles(parts.tilesInside(expression));

function boundsOf(context: Context, node: ast.Amount, what: string, lowest: number): Bounds {
  const { least, most = least, isOpen, percents } = node;
  if (percents.length === 0) {
    for (const end of new Set([least, most])) context.wholeNumber(node, what, end, lowest);
  } else if (!ast.isCount(node.$container))
    context.report('bad-value', node, `${what} is a number of cells, not a share.`);
  else if (least < 0 || Math.max(least, most) > 100)
    context.report('bad-value', node, 'A share is between 0% and 100%.');
  if (least > most)
    context.report('bad-value', node, `A range starts with its lower end: ${most}..${least}.`);
  return [least, isOpen ? null : most];
}

function count(parts: MapParts, node: ast.Count): Count {
  const { amount } = node;
  const isPercent = amount.percents.length > 0;
  const isAbout = isPercent && amount.most === undefined && !amount.isOpen;
  const bounds = boundsOf(parts.context, amount, 'A count', 0);
  return {
    kind: 'count',
    // A number counts pieces, and a share cells.
    tiles: isPercent ? tilesOf(parts, node.tiles) : parts.firstCells(tilesOf(parts, node.tiles)),
    region: parts.region(node.region),
    isPercent,
    ...(isAbout
      ? { amount: [Math.max(0, amount.least - 1), amount.least + 1], aim: amount.least }
      : { amount: bounds }),
  };
}

function checkLabels({ catalog, context }: MapParts, along: ast.Socket): void {
  if (context.lacksStatements || context.sources.errorSpans.length > 0) return;
  const known = new Set(catalog.variants.flatMap(({ sockets }) => sockets.flatMap((socket) => socket ?? [])));
  along.labels.forEach((label, index) => {
    if (known.has(label)) return;
    const place: Place = [along, 'labels', index];
    const nearest = nearestName(label, known);
    const guess = nearest ? ` Did you mean ${quoteName(nearest)}?` : '';
    context.report(
      'unknown-name',
      place,
      `No tile has a socket with the label ${quoteName(label)}.${guess}`,
      {
        fixes: nearest ? [replaceWith(context.spanOf(place), quoteName(nearest))] : [],
      },
    );
  });
}

function connect(parts: MapParts, node: ast.Connect): Stated[] {
  const { catalog, context } = parts;
  const { along, through } = node;
  const ends = tilesOf(parts, node.tiles);
  const tiles = [...new Set([...ends, ...(through ? tilesOf(parts, through) : [])])];
  if (along) checkLabels(parts, along);
  const { lattice, variants } = catalog;
  const isInner = (tile: number, side: Side): boolean => goesOn(variants[tile].art.piece, side);
  // The steps inside a piece are no circuit: of those that could form one, a tree is kept.
  const trees = new Map<number, number[]>();
  const isSpare = (tile: number, side: Side): boolean => {
    if (!isInner(tile, side)) return false;
    const index = variants[tile].art.piece?.index ?? 0;
    const tree = trees.get(tile - index) ?? treeOfPiece(cellsOfPiece(variants[tile]), lattice);
    trees.set(tile - index, tree);
    return ((tree[index] >> side) & 1) === 0;
  };
  const isOpen = (tile: number, side: Side): boolean =>
    !along ||
    isInner(tile, side) ||
    along.labels.some((label) => catalog.variants[tile].sockets[side]?.includes(label));
  const walk: Walk = {
    ends,
    tiles,
    exits: lattice.sides.map((side) => tiles.filter((tile) => isOpen(tile, side))),
  };
  const options = node.options.map((option): Stated => {
    if (option.$type === 'Steps')
      return [
        {
          kind: 'steps',
          walk: { ...walk, ends: parts.firstCells(ends) },
          length: boundsOf(context, option.length, 'A walk', 0),
        },
        option,
      ];
    if (option.$type === 'Loops') context.choice([option, 'value'], '`loops`', option.value, ['none']);
    else if (option.value !== 2)
      context.report(
        'bad-value',
        [option, 'value'],
        'Write `routes 2`. One route needs no option, and more are not supported.',
      );
    const exits = lattice.sides.map((side) => walk.exits[side].filter((tile) => !isSpare(tile, side)));
    return [
      option.$type === 'Loops' ? { kind: 'loops', walk: { ...walk, exits } } : { kind: 'routes', walk },
      option,
    ];
  });
  return [[{ kind: 'connect', walk }, node], ...options];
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
    length: boundsOf(context, node.length, 'A line', 0),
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
      return connect(parts, node);
    case 'Keep':
      return [[keep(parts, node), node]];
    case 'Run':
      return [[run(parts, node), node]];
    case 'Symmetry':
      return [[symmetry(parts, node), node]];
  }
}

/** Each option of `connect` is a requirement of its own. */
export function compileRequirement(parts: MapParts, node: ast.Requirement): Stated[] {
  const requirements = stated(parts, node);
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

/** As it is written, on one line. A `connect` leaves out its options, which have their own. */
export function requirementText(node: RequirementNode): string {
  const leaves = node.$cstNode ? CstUtils.flattenCst(node.$cstNode).toArray() : [];
  const brace = leaves.findIndex(({ text }) => text === '{');
  return leaves
    .slice(0, brace < 0 ? undefined : brace)
    .map(({ text, offset }, at) => (at > 0 && offset > leaves[at - 1].end ? ` ${text}` : text))
    .join('');
}

import { goesOn, type Side, type Tiles, type Walk } from '../../solver/index.js';
import { nearestName, replaceWith } from '../base/fixes.js';
import * as ast from '../generated/ast.js';
import { quoteName } from '../syntax/names.js';
import { amountFrom, boundsOf, type Stated, tilesOf } from './amounts.js';
import type { Place } from './context.js';
import type { MapParts } from './map-parts.js';
import type { Variant } from './model.js';
import { cellsOfPiece, treeOfPiece } from './pieces.js';

/** The requirements that are about getting from cell to cell. */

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

function walkOver(parts: MapParts, ends: Tiles, tiles: Tiles, along: ast.Socket | undefined): Walk {
  const { lattice, variants } = parts.catalog;
  if (along) checkLabels(parts, along);
  const isOpen = ({ art, sockets }: Variant, side: Side): boolean =>
    !along || goesOn(art.piece, side) || along.labels.some((label) => sockets[side]?.includes(label));
  return {
    ends,
    tiles,
    exits: lattice.sides.map((side) => tiles.filter((tile) => isOpen(variants[tile], side))),
  };
}

export function compileConnect(parts: MapParts, node: ast.Connect): Stated[] {
  const { catalog, context } = parts;
  const { along, through } = node;
  const ends = tilesOf(parts, node.tiles);
  const tiles = [...new Set([...ends, ...(through ? tilesOf(parts, through) : [])])];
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
  const walk = walkOver(parts, ends, tiles, along);
  const options = node.options.map((option): Stated => {
    if (option.$type === 'Steps')
      return [
        {
          kind: 'steps',
          walk: { ...walk, ends: parts.firstCells(ends) },
          length: boundsOf(context, option.length, 'A walk'),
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

export function compileParts(parts: MapParts, node: ast.Parts): Stated[] {
  const { context } = parts;
  const members = tilesOf(parts, node.tiles);
  const chosen = {
    walk: walkOver(parts, members, members, node.along),
    ...(node.holding && { with: tilesOf(parts, node.holding) }),
    ...(node.lacking && { without: tilesOf(parts, node.lacking) }),
  };
  if (node.options.length === 0 && context.brokenWordsIn(node.$container).length === 0)
    context.report('bad-value', node, 'Say what the parts must have: `number`, `size`, `count` or `beside`.');
  return node.options.map((option): Stated => {
    const { measure } = option;
    const { amount, isPercent } =
      measure === 'number'
        ? { amount: boundsOf(context, option.amount, 'The number of parts'), isPercent: false }
        : amountFrom(context, option.amount, 'An amount');
    const counted = ast.isPartsCount(option) ? tilesOf(parts, option.tiles) : [];
    const tiles = measure === 'count' && !isPercent ? parts.firstCells(counted) : counted;
    return [{ kind: 'parts', ...chosen, measure, tiles, amount, isPercent }, option];
  });
}

export function compileReach(parts: MapParts, node: ast.Reach): Stated[] {
  const { context } = parts;
  const starts = { tiles: tilesOf(parts, node.starts), region: parts.region(node.startRegion) };
  const targets = { tiles: tilesOf(parts, node.targets), region: parts.region(node.targetRegion) };
  const mover = parts.moverOf(node);
  if (!mover) return [];
  const journey = { mover, starts, targets, isOneOf: node.isOneOf };
  const options = node.options.map((option): Stated => {
    if (option.$type === 'Steps')
      return [{ kind: 'journey-steps', journey, length: boundsOf(context, option.length, 'A walk') }, option];
    if (option.$type === 'Needs')
      return [{ kind: 'needs', journey, closed: tilesOf(parts, option.tiles) }, option];
    context.choice([option, 'value'], '`traps`', option.value, ['none']);
    return [{ kind: 'traps', journey }, option];
  });
  return [[{ kind: 'reach', journey }, node], ...options];
}

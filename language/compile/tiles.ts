import { valueText, type TileArt } from '../../formats/art.js';
import type { Orientation } from '../../formats/pictures/picture.js';
import { axisOf, indexOf, pointOf, SIDES, STEPS, type Point, type Side } from '../../solver/geometry.js';
import { goesOn } from '../../solver/rules.js';
import * as ast from '../generated/ast.js';
import { quoteName, quoteString } from '../syntax/names.js';
import type { Context } from './context.js';
import type { Looks } from './looks.js';
import { orientationCountOf, type TileDefinition, type Variant } from './model.js';
import { orientCell, pieceSizeOf } from './pieces.js';
import { declaredSocket, orientSockets, socketKey } from './sockets.js';

const TURNS = [0, 1, 2, 3] as const;

export const variantSuffix = ({ turns, mirrored }: Orientation): string =>
  `@${mirrored ? 'm' : ''}${90 * turns}`;

/** A learned tile's value as it is written between brackets. Only a picture's value is a colour. */
export function valueSource({ value, picture }: TileArt): string | undefined {
  if (value === undefined) return undefined;
  if (picture && typeof value === 'string') return value;
  const text = valueText(value);
  return text.includes('"') && text.includes("'") ? undefined : quoteString(text);
}

/** A variant as it is written in source text. */
export function variantText({ tile, art }: Variant): string {
  if (tile.node.$type === 'Learn')
    return (
      quoteName(tile.node.name) + (tile.place ? `(${valueSource(art) ?? tile.place.join(', ')})` : '.border')
    );
  return quoteName(tile.name) + (orientationCountOf(tile) > 1 ? variantSuffix(art.orientation) : '');
}

/** The variant after clockwise quarter turns, counted modulo the turns that its tile has. */
export function turnVariant({ id, tile, art }: Variant, quarters: number): Variant {
  const { turns, mirrored } = art.orientation;
  const orientation = (mirrored ? tile.turnCount : 0) + ((turns + quarters) % tile.turnCount);
  // Sets hold all the cells of a piece or none, so any cell may stand for this one.
  return tile.variants[orientation * tile.cellCount + ((id - tile.variants[0].id) % tile.cellCount)];
}

/** What `rotate` and `mirror` among these properties ask for. */
export function orientationsOf(
  context: Context,
  properties: readonly (ast.TileProperty | ast.LearnOption)[],
): Orientation[] {
  const rotate = properties.findLast((property) => property.$type === 'Rotate');
  let turnCount = rotate ? (rotate.count ?? 4) : 1;
  if (rotate && turnCount !== 2 && turnCount !== 4) {
    context.report(
      'bad-value',
      [rotate, 'count'],
      'Write `rotate` for four variants, or `rotate 2` for two.',
    );
    turnCount = 4;
  }
  const mirrorings = properties.some((property) => property.$type === 'Mirror') ? [false, true] : [false];
  return mirrorings.flatMap((mirrored) => TURNS.slice(0, turnCount).map((turns) => ({ turns, mirrored })));
}

export function defineTile(context: Context, looks: Looks, node: ast.Tile): TileDefinition {
  const { name, properties } = node;
  const size = pieceSizeOf(context, node);
  const cells = looks.ofCells(node, size);
  const fromArt = properties.find((property) => property.$type === 'Edges' && property.fromArt);
  if (
    fromArt &&
    context.spoiledIn(node).length === 0 &&
    !properties.some(({ $type }) => $type === 'ImageLook' || $type === 'PixelsLook')
  ) {
    context.report(
      'bad-value',
      fromArt,
      '`edges from art` needs a picture: give the tile an `image` or `pixels`.',
    );
  }

  const weights = properties
    .filter((property) => property.$type === 'Weight')
    .map((property) => context.weight(property));
  const orientations = orientationsOf(context, properties);
  const turnCount = orientations.filter(({ mirrored }) => !mirrored).length;
  const tile: TileDefinition = {
    name,
    node,
    isBoundary: node.boundary,
    weight: weights.at(-1) ?? 1,
    turnCount,
    cellCount: cells.length,
    variants: [],
  };
  const isDeep = properties.findLast(ast.isPieceSize)?.size.text?.split(/[xX×]/).length === 3;
  const suffixOf = (at: Point): string =>
    cells.length > 1 ? `:${at.slice(0, isDeep ? 3 : 2).join(':')}` : '';
  for (const orientation of orientations) {
    const variantName = orientations.length > 1 ? name + variantSuffix(orientation) : name;
    const variants = cells.map((look, cell): Variant => {
      const upright = { at: pointOf(cell, size), size };
      const piece = orientCell(upright, orientation);
      const own = SIDES.map((side) =>
        goesOn(upright, side) ? undefined : declaredSocket(node, side, look.picture, upright.at),
      );
      const sockets = orientSockets(own, orientation);
      // No label holds a backtick, so an inner side fits only the next cell of its piece.
      const joint = (side: Side): string =>
        `${variantName}\`${axisOf(side)} ${piece.at.map((at, axis) => at + Math.min(0, STEPS[side][axis])).join()}`;
      const socketKeys = SIDES.map((side) => (goesOn(piece, side) ? joint(side) : socketKey(sockets[side])));
      const art = {
        ...look,
        orientation,
        family: name + suffixOf(upright.at),
        name: variantName + suffixOf(piece.at),
      };
      return cells.length > 1
        ? { id: -1, tile, art: { ...art, piece }, upright: upright.at, sockets, socketKeys }
        : { id: -1, tile, art, sockets, socketKeys };
    });
    const placeOf = ({ art: { piece } }: Variant): number => (piece ? indexOf(piece.at, piece.size) : 0);
    tile.variants.push(...variants.sort((a, b) => placeOf(a) - placeOf(b)));
  }
  return tile;
}

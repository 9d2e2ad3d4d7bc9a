import { valueText, type TileArt } from '../../formats/art.js';
import type { Orientation } from '../../formats/pictures/picture.js';
import { SIDES } from '../../solver/geometry.js';
import type * as ast from '../generated/ast.js';
import { quoteName, quoteString } from '../syntax/names.js';
import type { Context } from './context.js';
import type { Looks } from './looks.js';
import type { TileDefinition, Variant } from './model.js';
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
  return quoteName(tile.name) + (tile.variants.length > 1 ? variantSuffix(art.orientation) : '');
}

/** The variant after clockwise quarter turns, counted modulo the turns that its tile has. */
export function turnVariant({ tile, art }: Variant, quarters: number): Variant {
  const { turns, mirrored } = art.orientation;
  return tile.variants[(mirrored ? tile.turnCount : 0) + ((turns + quarters) % tile.turnCount)];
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
  const look = looks.of(node);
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
    variants: [],
  };
  const upright = SIDES.map((side) => declaredSocket(node, side, look.picture));
  for (const orientation of orientations) {
    const sockets = orientSockets(upright, orientation);
    const art = {
      ...look,
      orientation,
      family: name,
      name: orientations.length > 1 ? name + variantSuffix(orientation) : name,
    };
    tile.variants.push({ id: -1, tile, art, sockets, socketKeys: sockets.map(socketKey) });
  }
  return tile;
}

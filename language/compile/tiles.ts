import { type TileArt, valueText } from '../../formats/art.js';
import {
  goesOn,
  isForward,
  type Lattice,
  latticeOf,
  layOutPiece,
  type Orientation,
  type Point,
  pointOf,
  type Side,
} from '../../solver/index.js';
import { joinWords } from '../base/wording.js';
import * as ast from '../generated/ast.js';
import { quoteName, quoteString } from '../syntax/names.js';
import type { Context } from './context.js';
import type { Looks } from './looks.js';
import { orientationCountOf, type TileDefinition, type Variant } from './model.js';
import { pieceSizeOf, placesOnSide } from './pieces.js';
import { statedFacts } from './properties.js';
import { declaredSocket, orientSockets, originalSides, socketKey, socketProperty } from './sockets.js';

export const variantSuffix = ({ degrees, mirrored }: Orientation): string =>
  `@${mirrored ? 'm' : ''}${degrees}`;

/** A learned tile's value as it is written between brackets. Only a picture's value is a colour. */
export function valueSource({ value, picture }: TileArt): string | undefined {
  if (value === undefined) return undefined;
  if (picture && typeof value === 'string') return value;
  const text = valueText(value);
  return text.includes('"') && text.includes("'") ? undefined : quoteString(text);
}

/** A tile with sockets as it is written in source text. */
export const tileText = ({ node, place }: TileDefinition): string =>
  quoteName(node.name) + (place ? `(${place.join(', ')})` : '');

/** A variant as it is written in source text. */
export function variantText({ tile, art }: Variant): string {
  if (tile.node.$type === 'Learn')
    return (
      quoteName(tile.node.name) + (tile.place ? `(${valueSource(art) ?? tile.place.join(', ')})` : '.border')
    );
  return tileText(tile) + (orientationCountOf(tile) > 1 ? variantSuffix(art.orientation) : '');
}

/** The variant after one clockwise turn, counted modulo the turns that its tile has. */
export function turnVariant({ id, tile, art }: Variant): Variant {
  const { degrees, mirrored } = art.orientation;
  const orientation =
    (mirrored ? tile.turnCount : 0) + ((degrees / latticeOf(art).turn + 1) % tile.turnCount);
  // Sets hold all the cells of a piece or none, so any cell may stand for this one.
  return tile.variants[orientation * tile.cellCount + ((id - tile.variants[0].id) % tile.cellCount)];
}

/** What `rotate` and `mirror` among these properties ask for. */
export function orientationsOf(
  context: Context,
  { turn }: Lattice,
  properties: readonly (ast.TileProperty | ast.TerrainLine | ast.LearnOption)[],
): Orientation[] {
  const rotate = properties.findLast((property) => property.$type === 'Rotate');
  const all = 360 / turn;
  let turnCount = rotate ? (rotate.count ?? all) : 1;
  const fewer = [2, 3].filter((count) => all % count === 0);
  if (rotate && turnCount !== all && !fewer.includes(turnCount)) {
    const others = fewer.map((count) => `\`rotate ${count}\` for the first ${count}`);
    context.report(
      'bad-value',
      [rotate, 'count'],
      `Write ${joinWords([`\`rotate\` for ${all} variants`, ...others], 'or')}.`,
    );
    turnCount = all;
  }
  const mirrorings = properties.some((property) => property.$type === 'Mirror') ? [false, true] : [false];
  return mirrorings.flatMap((mirrored) =>
    Array.from({ length: turnCount }, (_, turns) => ({ degrees: turns * turn, mirrored })),
  );
}

export function defineTile(context: Context, looks: Looks, node: ast.Tile): TileDefinition {
  const { name, properties } = node;
  const { lattice } = looks;
  const size = pieceSizeOf(context, lattice, node);
  const cells = looks.ofCells(node, size);
  const facts = statedFacts(context, node);
  const fromArt = properties.find((property) => property.$type === 'Edges' && property.fromArt);
  if (
    fromArt &&
    context.brokenWordsIn(node).length === 0 &&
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
  const orientations = orientationsOf(context, lattice, properties);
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
  const places = lattice.sides.map((side) =>
    cells.length > 1 ? placesOnSide(lattice, size, side) : [[0, 0] as const],
  );
  const upright = cells.map(({ picture }, cell) => {
    const origins = lattice.sides.map(
      (side) => places[side][cell] && socketProperty(node, lattice, side, places[side][cell]),
    );
    return {
      origins,
      sockets: lattice.sides.map((side) => declaredSocket(origins[side], lattice, side, picture)),
    };
  });
  for (const orientation of orientations) {
    const variantName = orientations.length > 1 ? name + variantSuffix(orientation) : name;
    const pieces = cells.length > 1 ? layOutPiece(lattice, size, orientation) : [];
    const variants = cells.map((look, cell): Variant => {
      const piece = pieces.at(cell);
      const sockets = orientSockets(upright[cell].sockets, lattice, orientation);
      // No label holds a backtick, so an inner side fits only the next cell of its piece.
      const joint = (at: Point, side: Side): string =>
        `${variantName}\`${(isForward(side) ? at : lattice.neighbor(at, side)).join()}`;
      return {
        id: -1,
        tile,
        art: {
          ...look,
          ...facts,
          orientation,
          family: name + suffixOf(pointOf(cell, size)),
          name: variantName + suffixOf(piece?.at ?? [0, 0, 0]),
          ...(piece && { piece }),
        },
        sockets,
        socketOrigins: originalSides(lattice, orientation).map((side) => upright[cell].origins[side]),
        socketKeys: lattice.sides.map((side) =>
          piece && goesOn(piece, side) ? joint(piece.at, side) : socketKey(sockets[side]),
        ),
      };
    });
    tile.variants.push(...variants.sort((a, b) => (a.art.piece?.index ?? 0) - (b.art.piece?.index ?? 0)));
  }
  return tile;
}

import {
  type Box,
  boxesOverlap,
  boxRound,
  EVERYWHERE,
  listTiles,
  overlapOf,
  perAxis,
  regionOfBox,
  type SetupStep,
} from '../../solver/index.js';
import type { MapParts } from './map-parts.js';
import type { Variant } from './model.js';
import { cellsOfPiece } from './pieces.js';

function placedBy({ catalog }: MapParts, pin: SetupStep, box: Box): Variant[] {
  if (pin.kind !== 'pin' || box.size[0] * box.size[1] !== 1) return [];
  return listTiles(pin.tiles)
    .map((tile) => catalog.variants[tile])
    .filter(({ art }) => art.piece);
}

/** The box round all the cells of the pieces that a pin places, if it does. */
export function boxOfPieces(parts: MapParts, pin: SetupStep): Box | undefined {
  const box = parts.boxOf(pin.region);
  const placed = placedBy(parts, pin, box);
  if (placed.length === 0) return undefined;
  const covered = boxRound(
    placed.flatMap(cellsOfPiece).map(({ art }) =>
      parts.catalog.lattice.shifted(
        box.origin,
        perAxis((axis) => -(art.piece?.toFirst[axis] ?? 0)),
      ),
    ),
  );
  return overlapOf(parts.boxOf(EVERYWHERE), {
    origin: covered.origin,
    size: perAxis((axis) => covered.size[axis] + box.size[axis] - 1),
  });
}

/**
 * A pin replaces what came before it, so one that places a piece must do that for all its cells. This is the step
 * that permits the others, if any earlier one may have kept them out.
 */
export function roomForPieces(parts: MapParts, pin: SetupStep, earlier: readonly SetupStep[]): SetupStep[] {
  const room = boxOfPieces(parts, pin);
  if (!room) return [];
  const inTheWay = earlier.filter(
    (step) => step.kind !== 'permit' && boxesOverlap(parts.boxOf(step.region), room),
  );
  // A held cell would stay held, and cut the piece.
  if (inTheWay.length === 0 || inTheWay.some(({ kind }) => kind === 'hold')) return [];
  const placed = placedBy(parts, pin, parts.boxOf(pin.region));
  const others = placed.flatMap((first) => cellsOfPiece(first).filter((cell) => cell !== first));
  return [{ kind: 'permit', tiles: parts.catalog.setOf(others), region: regionOfBox(room) }];
}

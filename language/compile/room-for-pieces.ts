import {
  boxesOverlap,
  boxRound,
  EVERYWHERE,
  listTiles,
  overlapOf,
  perAxis,
  type SetupStep,
  type Span,
} from '../../solver/index.js';
import type { MapParts } from './map-parts.js';
import { cellsOfPiece } from './pieces.js';

/**
 * A pin replaces what came before it, so one that places a piece must do that for all its cells. This is the step
 * that permits the others, if any earlier one may have kept them out.
 */
export function roomForPieces(parts: MapParts, pin: SetupStep, earlier: readonly SetupStep[]): SetupStep[] {
  const { catalog } = parts;
  const [box, whole] = [parts.boxOf(pin.region), parts.boxOf(EVERYWHERE)];
  if (pin.kind !== 'pin' || box.size[0] * box.size[1] !== 1) return [];
  const placed = listTiles(pin.tiles)
    .map((tile) => catalog.variants[tile])
    .filter(({ art }) => art.piece);
  if (placed.length === 0) return [];
  const covered = boxRound(
    placed.flatMap(cellsOfPiece).map(({ art }) =>
      catalog.lattice.shifted(
        box.origin,
        perAxis((axis) => -(art.piece?.toFirst[axis] ?? 0)),
      ),
    ),
  );
  const room = overlapOf(whole, {
    origin: covered.origin,
    size: perAxis((axis) => covered.size[axis] + box.size[axis] - 1),
  });
  const region = perAxis((axis): Span => [room.origin[axis], room.origin[axis] + room.size[axis] - 1]);
  const inTheWay = earlier.filter(
    (step) => step.kind !== 'permit' && boxesOverlap(parts.boxOf(step.region), room),
  );
  // A held cell would stay held, and cut the piece.
  if (inTheWay.length === 0 || inTheWay.some(({ kind }) => kind === 'hold')) return [];
  const others = placed.flatMap((first) => cellsOfPiece(first).filter((cell) => cell !== first));
  return [{ kind: 'permit', tiles: catalog.setOf(others), region }];
}

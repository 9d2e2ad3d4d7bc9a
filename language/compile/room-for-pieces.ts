import { perAxis, regionsOverlap, resolveRegion, type Span } from '../../solver/geometry.js';
import type { SetupStep } from '../../solver/problem.js';
import { listTiles } from '../../solver/tile-set.js';
import type { MapParts } from './map-parts.js';

/**
 * A pin replaces what came before it, so one that places a piece must do that for all its cells. This is the step
 * that permits the others, if any earlier one may have kept them out.
 */
export function roomForPieces(
  { catalog, size }: MapParts,
  pin: SetupStep,
  earlier: readonly SetupStep[],
): SetupStep[] {
  const box = resolveRegion(pin.region, size);
  if (pin.kind !== 'pin' || box.size[0] * box.size[1] !== 1) return [];
  const placed = listTiles(pin.tiles)
    .map((tile) => catalog.variants[tile])
    .filter(({ art }) => art.piece);
  if (placed.length === 0) return [];
  const region = perAxis((axis): Span => {
    const reach = Math.max(...placed.map(({ art }) => art.piece?.size[axis] ?? 1));
    return [box.origin[axis], Math.min(size[axis], box.origin[axis] + box.size[axis] - 1 + reach) - 1];
  });
  const inTheWay = earlier.filter(
    (step) => step.kind !== 'permit' && regionsOverlap(step.region, region, size),
  );
  // A held cell would stay held, and cut the piece.
  if (inTheWay.length === 0 || inTheWay.some(({ kind }) => kind === 'hold')) return [];
  const others = placed.flatMap((first) =>
    first.tile.variants.filter((cell) => cell !== first && cell.art.orientation === first.art.orientation),
  );
  return [{ kind: 'permit', tiles: catalog.setOf(others), region }];
}

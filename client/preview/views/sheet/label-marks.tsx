import type { JSX } from 'preact';
import type { SpotReading } from '../../../../formats/terrains/label-reader.js';
import { SPOT_PLACES, SPOTS_OF, type TerrainKind } from '../../../../formats/terrains/spots.js';

/** Far from each other, and from the greens and blues of most ground. */
const COLORS = ['#ff3b30', '#ffe11a', '#c04dff', '#00e0ff', '#ff8c1a', '#ff7ad9', '#ffffff', '#3d5afe'];

export const colorOfLabel = (labels: readonly string[], label: string): string =>
  COLORS[Math.max(0, labels.indexOf(label)) % COLORS.length];

/** The part of a unit square that a spot stands for: a rounded corner, a wedge, or a square of three by three. */
function pathOf(kind: TerrainKind, spot: number): string {
  const [x, y] = SPOT_PLACES[spot].map((half) => half / 2);
  if (kind === 'both') return `M${x * 0.7} ${y * 0.7}h.3v.3h-.3z`;
  if (kind === 'corners')
    return `M${x} ${y}H${0.36 + 0.28 * x}A.36 .36 0 0 ${Number(x === y)} ${x} ${0.36 + 0.28 * y}z`;
  const [east, south] = [x === 0.5 ? 0.22 : 0, y === 0.5 ? 0.22 : 0];
  return `M${x - east} ${y - south}L${0.38 + 0.24 * x} ${0.38 + 0.24 * y}L${x + east} ${y + south}z`;
}

/** The spot of a kind that is nearest to a place in a tile. */
export function spotAt(kind: TerrainKind, east: number, south: number): number {
  const distance = (spot: number): number =>
    Math.hypot(SPOT_PLACES[spot][0] / 2 - east, SPOT_PLACES[spot][1] / 2 - south);
  return SPOTS_OF[kind].reduce((best, spot) => (distance(spot) < distance(best) ? spot : best));
}

/** A tile's labels, in a unit square. One that is unsure is dashed. */
export function LabelMarks({
  kind,
  labels,
  readings,
}: {
  kind: TerrainKind;
  labels: readonly string[];
  readings: readonly SpotReading[];
}): JSX.Element {
  return (
    <>
      {readings.map(({ label, rival }, at) => (
        <path
          key={at}
          class={rival === undefined ? 'label-mark' : 'label-mark unsure'}
          d={pathOf(kind, SPOTS_OF[kind][at])}
          style={{ color: colorOfLabel(labels, label) }}
        />
      ))}
    </>
  );
}

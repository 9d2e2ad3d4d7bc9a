import type { JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import type { Size } from '../../../../solver/index.js';
import type { Run } from '../../solving/run.js';
import type { CardPlace } from '../../state/places.js';
import { Button } from '../common/controls.js';

/** The lowest layer that is not all one tile, as the ground is. It stays while the next map is solved. */
export function useFirstVariedLayer(run: Run, [width, height, depth]: Size): number {
  const report = run.report.value;
  const cells = depth > 1 && report?.outcome?.status === 'solved' ? report.cells : undefined;
  const last = useRef(0);
  return useMemo(() => {
    const area = width * height;
    const odd = cells?.findIndex((tile, cell) => tile !== cells[cell - (cell % area)]);
    if (odd !== undefined) last.current = Math.max(0, Math.floor(odd / area));
    return last.current;
  }, [cells]);
}

interface Props {
  readonly depth: number;
  readonly layer: number;
  readonly isSolid: boolean;
  readonly place: CardPlace;
}

export function DepthBar({ depth, layer, isSolid, place }: Props): JSX.Element {
  return (
    <div class="card-bar">
      <Button
        icon="layers"
        label="Show one layer from above"
        pressed={!isSolid}
        onClick={() => place.change({ wantsLayers: !place.outlook.value.wantsLayers })}
      />
      <input
        type="range"
        aria-label="Layer"
        min={0}
        max={depth - 1}
        value={layer}
        onInput={({ currentTarget }) => place.change({ layer: currentTarget.valueAsNumber })}
      />
      <span class="muted layer-label">
        z {isSolid ? '≤' : '='} {layer}
      </span>
    </div>
  );
}

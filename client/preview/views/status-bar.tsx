import type { JSX } from 'preact';
import { inMap, relationOf } from '../../../solver/index.js';
import { tool } from '../state/choices.js';
import {
  hovered,
  notice,
  pair,
  type Pair,
  picked,
  placeOf,
  solidViews,
  type Spot,
  tileAt,
} from '../state/inspection.js';
import { Icon, LineLink } from './common/controls.js';
import { TileImage } from './common/tiles.js';

function TileLabel({ spot }: { spot: Spot }): JSX.Element {
  const { art } = spot.picture;
  const tile = tileAt(spot);
  return tile === undefined ? (
    <em>undecided</em>
  ) : (
    <>
      <TileImage art={art} tile={tile} /> <strong>{art.tiles[tile].label}</strong>
    </>
  );
}

function PairLine({ pair: { first, second, side, reasons = [] } }: { pair: Pair }): JSX.Element {
  const distinct = [
    ...new Map(
      reasons.map((reason) => [`${reason.message} ${reason.uri} ${reason.range.start.line}`, reason]),
    ).values(),
  ];
  return (
    <p class="pair">
      <TileLabel spot={second} /> may be {relationOf(first.picture.art.lattice, side)}{' '}
      <TileLabel spot={first} />:
      {distinct.map((reason, index) => (
        <span key={index}>
          {' '}
          {reason.message !== distinct[index - 1]?.message && <code>{reason.message}</code>}{' '}
          <LineLink remark={reason} />
        </span>
      ))}
    </p>
  );
}

function hint(): string {
  if (tool.value !== 'inspect') return 'Strokes become lines in the text, and undo with it.';
  return picked.value
    ? 'Click a neighbouring cell to see what lets the two touch.'
    : solidViews.value > 0
      ? 'Drag to orbit, right-drag to pan, scroll to zoom. Click a cell to open its tile.'
      : 'Click a cell to open its tile. Drag to pan, scroll to zoom.';
}

export function StatusBar(): JSX.Element {
  const spot = hovered.value;
  return (
    <footer class="status-bar" aria-live="polite">
      {(notice.value ?? pair.value) && (
        <div class="floating">
          {notice.value && (
            <p class="notice">
              <Icon name="info" /> {notice.value}
            </p>
          )}
          {pair.value && <PairLine pair={pair.value} />}
        </div>
      )}
      <p class="hover">
        {spot ? (
          <>
            <TileLabel spot={spot} /> at {inMap(placeOf(spot), spot.picture.size).join(', ')}
          </>
        ) : (
          <span class="muted">{hint()}</span>
        )}
      </p>
    </footer>
  );
}

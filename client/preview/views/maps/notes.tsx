import type { JSX } from 'preact';
import { counted } from '../../../../language/words/counts.js';
import type { SceneMap } from '../../../../server/protocol.js';
import { changedSince, volume } from '../../../../solver/index.js';
import type { RunReport } from '../../solving/messages.js';
import type { Run } from '../../solving/run.js';
import type { Change } from './changed-cells.js';

/** The cells of a map's layers that are not as their frozen files have them. */
export function changedSinceFrozen(layers: readonly SceneMap[], { cells, outcome }: RunReport): number[] {
  const changed = layers.flatMap(({ layout: { frozen, size }, name }) => {
    const own = outcome?.below?.find((lower) => lower.name === name)?.cells ?? cells;
    return frozen && outcome?.status === 'solved' && own.length === volume(size)
      ? changedSince(frozen, size, own)
      : [];
  });
  return [...new Set(changed)];
}

interface Props {
  readonly run: Run;
  readonly change: Change;
  /** How many cells differ from the frozen file, if there is one and the map is solved. */
  readonly thawed?: number;
  /** Whether it has strokes that no file records, which the next edit of the rules would carry out again. */
  readonly isAtRisk: boolean;
  onPointAtThawed(isPointedAt: boolean): void;
}

/** One line on how a solved map came to be as it is. */
export function Notes({
  change: { count, forcedBy, isTakenBack },
  isAtRisk,
  onPointAtThawed,
  run,
  thawed,
}: Props): JSX.Element {
  const outcome = run.report.value?.outcome;
  const others =
    outcome?.status === 'solved' && outcome.recoveries.includes('other-seeds-below')
      ? (outcome.below ?? [])
      : [];
  const sentences = [
    others.length > 0 &&
      `It lies on ${others.map(({ name, seed }) => `${name} with seed ${seed}`).join(', ')}, since it found no room on the stated seed.`,
    count > 0 &&
      `${counted(count, 'cell')} changed${isTakenBack ? ' back' : ''}${forcedBy.length > 0 ? `, some for ${forcedBy.join('; ')}` : ''}.`,
  ].filter(Boolean);
  return (
    <p class="card-bar notes" role="status" title={sentences.join(' ')}>
      {thawed !== undefined && (
        <span
          class={thawed > 0 ? 'thawed' : undefined}
          tabIndex={thawed > 0 ? 0 : undefined}
          onPointerEnter={() => onPointAtThawed(true)}
          onPointerLeave={() => onPointAtThawed(false)}
          onFocus={() => onPointAtThawed(true)}
          onBlur={() => onPointAtThawed(false)}
        >
          {thawed > 0 ? `${counted(thawed, 'cell')} not as frozen.` : 'Frozen.'}
        </span>
      )}
      {isAtRisk && (
        <span title="After an edit to the rules, the setup or a parameter, these strokes are carried out again and may give another map. Freeze it to keep this one.">
          Freeze it before other edits.
        </span>
      )}
      <span class="muted">{sentences.join(' ')}</span>
    </p>
  );
}

import type { JSX } from 'preact';
import { describeFailure, lowerMapAtFault } from '../../../../language/words/failures.js';
import { describeUnmet } from '../../../../language/words/measurements.js';
import { RECOVERIES } from '../../../../language/words/solving.js';
import type { SceneMap } from '../../../../server/protocol.js';
import { describePoint, formatCount, type SolveStatus } from '../../../../solver/index.js';
import type { Art } from '../../drawing/art.js';
import type { Run } from '../../solving/run.js';
import { errors } from '../../state/scene.js';
import { Icon, LineLink } from '../common/controls.js';
import { TileImage } from '../common/tiles.js';
import { timeLabel } from '../common/words.js';

export type Status = SolveStatus | 'running' | 'failed';

const CLUE_TILES = 6;

const LOOKS: Readonly<Record<Status, readonly [icon: string, text: string]>> = {
  running: ['loading codicon-modifier-spin', 'Solving'],
  solved: ['check', 'Solved'],
  unsatisfiable: ['error', 'Impossible'],
  'gave-up': ['warning', 'Gave up'],
  cancelled: ['debug-stop', 'Stopped'],
  failed: ['error', 'Failed'],
};

export function statusOf(map: SceneMap, run: Run): Status {
  if (map.impossible) return 'unsatisfiable';
  return run.failure.value === undefined ? (run.report.value?.outcome?.status ?? 'running') : 'failed';
}

export function StatusLabel({
  status,
  run,
  isPaused,
}: {
  status: Status;
  run: Run;
  isPaused: boolean;
}): JSX.Element {
  const report = run.report.value;
  const cost = status === 'running' ? report?.progress.cost : undefined;
  const [icon, text] = isPaused
    ? ['debug-pause', 'Paused']
    : cost
      ? [LOOKS.running[0], 'Repairing']
      : LOOKS[status];
  const figure =
    status !== 'running'
      ? report && timeLabel(report.milliseconds)
      : cost
        ? `${formatCount(cost)} to go`
        : report && `${Math.floor((100 * report.progress.decided) / report.progress.total)}%`;
  const recoveries = report?.outcome?.recoveries.map((recovery) => `\n${RECOVERIES[recovery]}`) ?? [];
  return (
    <span
      class={`status status-${status}`}
      title={
        report &&
        `${text}, with ${report.progress.contradictions} dead ends on the way.${recoveries.join('')}`
      }
    >
      <Icon name={icon} />
      <span class="status-text">{text}</span> {status !== 'unsatisfiable' && figure}
    </span>
  );
}

/** The lines of the map below that make it impossible, or the requirements that it misses. */
function LowerReasons({ maps, run }: { maps: readonly SceneMap[]; run: Run }): JSX.Element | null {
  const fault = lowerMapAtFault(run.report.value?.outcome?.failure);
  const lower = maps.find(({ name }) => name === fault?.name);
  if (!fault || !lower) return null;
  const { measurements, origin, size } = fault.ending;
  const { requirements = [] } = lower.layout;
  const texts = lower.requirements.map(({ message }) => message);
  // The text may have changed since the run.
  const unmet =
    measurements.length === requirements.length
      ? describeUnmet({ requirements, size }, texts, measurements, origin)
      : [];
  return (
    <>
      {lower.impossible?.remarks.map((remark, index) => (
        <p key={index} class="muted">
          {remark.message} <LineLink remark={remark} />
        </p>
      )) ??
        (unmet.length > 0 && <p class="muted">{unmet.join(' ')}</p>)}
    </>
  );
}

/** Why there is no whole map. */
export function Failure({
  status,
  map,
  maps,
  run,
  art,
}: {
  status: Status;
  map: SceneMap;
  maps: readonly SceneMap[];
  run: Run;
  art: Art;
}): JSX.Element | null {
  const failure = run.report.value?.outcome?.failure;
  if (status === 'unsatisfiable') {
    return (
      <div class="explanation explanation-error" role="alert">
        {map.impossible?.remarks.map((remark, index) => (
          <p key={index} class={index > 0 ? 'muted' : undefined}>
            {remark.message} <LineLink remark={remark} />
          </p>
        )) ?? (
          <p>
            {failure?.kind === 'lower-map'
              ? describeFailure(failure)
              : errors.value.length > 0
                ? 'Without the broken lines, no map obeys the rules.'
                : 'No map obeys these rules. Working out why…'}
          </p>
        )}
        {!map.impossible && <LowerReasons maps={maps} run={run} />}
        <div class="row">
          {map.impossible?.clues.map(({ point, tiles }, index) => (
            <span
              key={index}
              class="clue"
              title={tiles
                .slice(0, CLUE_TILES)
                .map((tile) => art.tiles[tile].label)
                .join(', ')}
            >
              <span class="muted">{describePoint(point, map.layout.size)}</span>
              {tiles.slice(0, CLUE_TILES).map((tile) => (
                <TileImage key={tile} art={art} tile={tile} />
              ))}
              {tiles.length > CLUE_TILES && `+${tiles.length - CLUE_TILES}`}
            </span>
          ))}
        </div>
      </div>
    );
  }
  if (status !== 'gave-up' && status !== 'failed') return null;
  const outcome = run.report.value?.outcome;
  return (
    <div class="explanation" role="status">
      <p>
        {run.failure.value ?? (outcome?.failure && describeFailure(outcome.failure))}{' '}
        {outcome?.failure?.kind === 'unmet'
          ? outcome.measurements.some(({ faults }) => faults.length > 0) && (
              <span class="key key-hotspot">They fail here.</span>
            )
          : !!outcome?.hotspots.length && <span class="key key-hotspot">Contradictions gathered here.</span>}
      </p>
      <LowerReasons maps={maps} run={run} />
    </div>
  );
}

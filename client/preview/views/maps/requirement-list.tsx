import type { JSX } from 'preact';
import { describeMeasurement } from '../../../../language/words/measurements.js';
import type { SceneMap } from '../../../../server/protocol.js';
import type { Measurement } from '../../../../solver/index.js';
import type { Run } from '../../solving/run.js';
import { post } from '../../state/host.js';
import { Icon } from '../common/controls.js';

interface Props {
  readonly map: SceneMap;
  readonly run: Run;
  /** The measurement that the picture shows. */
  readonly shown?: Measurement;
  onPointAt(requirement: number | undefined): void;
}

/** Each requirement of a map, with what the run obtained. */
export function RequirementList({ map, run, shown, onPointAt }: Props): JSX.Element | null {
  const { requirements, size } = map.layout;
  if (!requirements) return null;
  const measurements = run.report.value?.outcome?.measurements ?? [];
  return (
    <ul class="requirements" aria-label="Requirements">
      {map.requirements.map((remark, index) => {
        const measurement = measurements.at(index);
        return (
          <li key={index}>
            <button
              class={measurement && measurement === shown ? 'requirement shown' : 'requirement'}
              data-met={measurement?.isMet}
              title={`${remark.message}${measurement ? (measurement.isMet ? ': met' : ': not met') : ''}`}
              onClick={() => post({ type: 'reveal', place: remark })}
              onPointerEnter={() => onPointAt(index)}
              onPointerLeave={() => onPointAt(undefined)}
            >
              <Icon name={!measurement ? 'circle-large' : measurement.isMet ? 'check' : 'warning'} />
              <span class="requirement-text">{remark.message}</span>
              {measurement && (
                <span class="obtained">{describeMeasurement(requirements[index], measurement, size)}</span>
              )}
            </button>
          </li>
        );
      })}
    </ul>
  );
}

import type { JSX } from 'preact';
import type { Parameter } from '../../../../formats/parameters.js';
import { post } from '../../state/host.js';
import { errors, isTrying, type Model, triedValues, tryValues } from '../../state/scene.js';
import { Button } from '../common/controls.js';

/** A range of whole numbers that is not just 0..1 goes in whole steps. */
function stepOf({ range = [0, 0], value }: Parameter): number {
  const span = range[1] - range[0];
  return [value, ...range].every(Number.isInteger) && span !== 1
    ? 1
    : 10 ** Math.floor(Math.log10(span / 20 || 0.1));
}

function ParameterControl({ parameter }: { parameter: Parameter }): JSX.Element {
  const { name, range } = parameter;
  const value = Object.hasOwn(triedValues.value, name) ? triedValues.value[name] : parameter.value;
  const set = ({ currentTarget: { valueAsNumber } }: JSX.TargetedEvent<HTMLInputElement>): void => {
    if (Number.isFinite(valueAsNumber)) tryValues({ ...triedValues.value, [name]: valueAsNumber });
  };
  const shared = { min: range?.[0], max: range?.[1], step: stepOf(parameter), value };
  return (
    <label class="parameter">
      {name}
      {range && <input type="range" aria-label={`${name}, slider`} {...shared} onInput={set} />}
      <input type="number" aria-label={name} {...shared} onChange={set} />
    </label>
  );
}

/** Trying a value writes nothing. */
export function ParameterBar({
  model: { parameterProblem, parameters, uri },
}: {
  model: Model;
}): JSX.Element | null {
  if (parameters.length === 0) return null;
  return (
    <div class="parameters" role="group" aria-label="Parameters">
      {parameters.map((parameter) => (
        <ParameterControl key={parameter.name} parameter={parameter} />
      ))}
      <span>
        <Button
          icon="save"
          text="Keep"
          label="Keep these values"
          disabled={!isTrying.value || parameterProblem !== undefined || errors.value.length > 0}
          onClick={() => post({ type: 'keepParameters', uri, params: { values: triedValues.value } })}
        />
        <Button
          icon="discard"
          label="Go back to the values in the text"
          disabled={!isTrying.value}
          onClick={() => tryValues({})}
        />
      </span>
      {parameterProblem && <p role="alert">{parameterProblem}</p>}
    </div>
  );
}

import { describeValues, parameterProblem, type ParameterValues } from '../formats/parameters.js';
import { firstConflict } from './field-conflicts.js';
import { misshapenField } from './field-shapes.js';
import type { RulesFile, Slot, StoredMap } from './stored.js';

function withNumber(holder: unknown, path: Slot['path'], value: number): unknown {
  if (path.length === 0 && typeof holder === 'number') return value;
  const [key, ...rest] = path;
  if (typeof holder !== 'object' || !holder || !Object.hasOwn(holder, key))
    throw new TypeError('The compiled rules are damaged in "params": a slot is not a number of the maps.');
  const inner = withNumber(Reflect.get(holder, key), rest, value);
  return Array.isArray(holder) ? holder.with(Number(key), inner) : { ...holder, [key]: inner };
}

/** A margin below a value, such as the point below a share, ends at 0. */
export const filled = (
  maps: readonly StoredMap[],
  slots: readonly Slot[],
  value: number,
): readonly StoredMap[] =>
  slots.reduce(
    (before, { divisor = 1, offset = 0, path }) =>
      withNumber(
        before,
        path,
        (value >= 0 ? Math.max(0, value + offset) : value + offset) / divisor,
      ) as StoredMap[],
    maps,
  );

/** The rules with other values for their parameters. Throws a RangeError for those that they cannot have. */
export function withParameters(file: RulesFile, values: ParameterValues = {}): RulesFile {
  const { params = [] } = file;
  const problem = parameterProblem(params, values);
  if (problem) throw new RangeError(problem);
  let { maps } = file;
  for (const { name, slots, value } of params) {
    if (!Object.hasOwn(values, name) || values[name] === value) continue;
    if (!slots)
      throw new RangeError(
        `Compiled rules cannot change the parameter ${name}, since it shapes more than numbers. Compile them with that value.`,
      );
    maps = filled(maps, slots, values[name]);
  }
  const changed = { ...file, maps };
  const misfit = maps === file.maps ? undefined : (misshapenField(changed) ?? firstConflict(changed));
  if (misfit) throw new RangeError(`The rules cannot have ${describeValues(values)}: ${misfit}`);
  return changed;
}

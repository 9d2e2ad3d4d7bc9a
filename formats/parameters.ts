/** The parameters of a file, as plain data. The library for games has this file too. */

export interface Parameter {
  readonly name: string;
  /** Its default. */
  readonly value: number;
  readonly range?: readonly [least: number, most: number];
}

export type ParameterValues = Readonly<Record<string, number>>;

/** Why some values cannot be given, if they cannot. Whether each suits its places shows later. */
export function parameterProblem(
  parameters: readonly Parameter[],
  values: ParameterValues,
): string | undefined {
  for (const [name, value] of Object.entries(values)) {
    const parameter = parameters.find((each) => each.name === name);
    const others = parameters.map((each) => each.name).join(', ');
    if (!parameter) return `There is no parameter named ${name}${others && `, only ${others}`}.`;
    if (!Number.isFinite(value))
      return `The parameter ${name} is a number, not ${JSON.stringify(String(value))}.`;
    const [least, most] = parameter.range ?? [value, value];
    if (value < least || value > most)
      return `The parameter ${name} runs from ${least} to ${most}, and cannot be ${value}.`;
  }
  return undefined;
}

export const describeValues = (values: ParameterValues): string =>
  Object.entries(values)
    .map(([name, value]) => `${name} = ${value}`)
    .join(', ');

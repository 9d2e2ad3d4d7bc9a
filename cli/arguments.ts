import { InvalidArgumentError } from 'commander';
import type { ParameterValues } from '../formats/parameters.js';
import type { Size } from '../solver/index.js';

export function parseSize(text: string): Size {
  const [width, height, depth = 1] = /^\s*\d+(\s*[x×]\s*\d+){1,2}\s*$/i.test(text)
    ? text.split(/[x×]/i).map(Number)
    : [0, 0];
  if (width * height * depth === 0)
    throw new InvalidArgumentError('A size is WxH or WxHxD, such as 64x48, with sides of at least 1.');
  return [width, height, depth];
}

export function parseOrigin(text: string): [number, number] {
  const [, x, y] = /^\s*([-+]?\d+)\s*,\s*([-+]?\d+)\s*$/.exec(text) ?? [];
  if (x === undefined) throw new InvalidArgumentError('An origin is X,Y, such as -64,128.');
  return [Number(x), Number(y)];
}

export function wholeNumber(
  least = Number.MIN_SAFE_INTEGER,
  most = Number.MAX_SAFE_INTEGER,
): (text: string) => number {
  return (text) => {
    const value = /^[-+]?\d+$/.test(text) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(
      `It must be a whole number${least >= 0 ? ` from ${least} to ${most}` : ''}.`,
    );
  };
}

export function parseSeconds(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('It must be a number of seconds above 0, such as 2.5.');
}

export const collect = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

export function parseSeeds(text: string): [number, number] {
  const [first, last = first, ...more] = text.split('..').map(wholeNumber());
  if (first <= last && more.length === 0) return [first, last];
  throw new InvalidArgumentError('Seeds are a range from the lower to the higher, such as 1..50.');
}

export function collectParameter(text: string, earlier: ParameterValues = {}): ParameterValues {
  const at = text.lastIndexOf('=');
  const value = text.slice(at + 1).trim();
  if (at <= 0 || value === '' || !Number.isFinite(Number(value)))
    throw new InvalidArgumentError('It is a name, = and a number, such as ogres=5.');
  return { ...earlier, [text.slice(0, at).trim().normalize()]: Number(value) };
}

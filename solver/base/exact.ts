/**
 * JavaScript leaves the last bits of `Math.log`, `Math.exp` and `**` to the engine, and one bit can change a map.
 * These use only the operations that every engine rounds alike. They are right to about 15 digits.
 */

const TERMS = 12;

export const square = (value: number): number => value * value;

/** For a positive, finite value. */
export function log(value: number): number {
  if (!(value > 0 && value < Infinity)) return value === 0 ? -Infinity : value === Infinity ? value : NaN;
  let doublings = 0;
  for (; value > 256; value /= 256) doublings += 8;
  for (; value > Math.SQRT2; value /= 2) doublings++;
  for (; value < Math.SQRT1_2; value *= 2) doublings--;
  // log(value) = 2 artanh(ratio), whose series is quick for a value near 1.
  const ratio = (value - 1) / (value + 1);
  let sum = 0;
  for (let term = TERMS - 1; term >= 0; term--) sum = 1 / (2 * term + 1) + sum * ratio * ratio;
  return doublings * Math.LN2 + 2 * ratio * sum;
}

/** For a positive base, and a result that is not extreme. */
export function power(base: number, exponent: number): number {
  const logarithm = exponent * log(base);
  const doublings = Math.round(logarithm / Math.LN2);
  const rest = logarithm - doublings * Math.LN2;
  let sum = 1;
  for (let term = TERMS; term > 0; term--) sum = 1 + (sum * rest) / term;
  return sum * 2 ** doublings;
}

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { log, power } from '../../solver/base/exact.js';

const between = (min, max) => fc.double({ min, max, noNaN: true });

test('log and power agree with the engine to 13 digits', () => {
  fc.assert(
    fc.property(between(1e-300, 1e300), (value) => {
      expect(Math.abs(log(value) - Math.log(value))).toBeLessThanOrEqual(1e-13 * Math.abs(Math.log(value)));
    }),
    { seed: 1, numRuns: 500 },
  );
  fc.assert(
    fc.property(between(1e-9, 1e3), between(-4, 4), (base, exponent) => {
      expect(power(base, exponent) / base ** exponent).toBeCloseTo(1, 12);
    }),
    { seed: 1, numRuns: 500 },
  );
  expect([0, 1, Infinity, -1].map(log)).toEqual([-Infinity, 0, Infinity, NaN]);
});

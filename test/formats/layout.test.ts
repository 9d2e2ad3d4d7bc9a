import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findLayout } from '../../formats/pictures/find-layout.js';
import { blankPicture } from '../../formats/pictures/picture.js';
import { createRandom } from '../../solver/base/random.js';

test('the size, margin and spacing of a sheet are found from its pixels', () => {
  const sheets = fc.record({
    side: fc.integer({ min: 12, max: 40 }),
    columns: fc.integer({ min: 5, max: 9 }),
    rows: fc.integer({ min: 4, max: 7 }),
    gaps: fc.constantFrom([0, 0], [0, 1], [1, 1], [2, 2], [0, 3]),
    seed: fc.nat(),
  });
  const property = fc.property(sheets, ({ columns, gaps: [margin, spacing], rows, seed, side }) => {
    const random = createRandom(seed, 'sheet');
    const picture = blankPicture(
      ...[columns, rows].map((count) => 2 * margin + count * (side + spacing) - spacing),
    );
    for (let tile = 0; tile < columns * rows; tile++) {
      const color = [200 * random(), 200 * random(), 200 * random()];
      const [left, top] = [tile % columns, Math.floor(tile / columns)].map(
        (at) => margin + at * (side + spacing),
      );
      for (let pixel = 0; pixel < side * side; pixel++) {
        const at = left + (pixel % side) + (top + Math.floor(pixel / side)) * picture.width;
        picture.data.set([...color.map((value) => value + 40 * random()), 255], 4 * at);
      }
    }
    expect(findLayout(picture)).toEqual({ tileWidth: side, tileHeight: side, margin, spacing });
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

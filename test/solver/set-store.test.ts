import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OpenSet, SetStore } from '../../solver/propagation/set-store.js';

test.each([1, 24, 25, 32, 33, 100])(
  'sets of %i words behave as plain sets do, also after forgetting',
  (words) => {
    const tile = fc.oneof(fc.nat(32 * words - 1), fc.nat(31), fc.constant(32 * words - 1));
    fc.assert(
      fc.property(
        fc.array(fc.uniqueArray(tile, { maxLength: 40 }), { minLength: 2, maxLength: 8 }),
        (lists) => {
          const [store, open] = [new SetStore(words), new OpenSet(words)];
          const numberOf = (tiles) => {
            for (const each of tiles) open.add(each >>> 5, 1 << each);
            return store.close(open);
          };
          const listOf = (set) => [...store.listed.subarray(0, store.list(set))];
          const sets = lists.map(numberOf);
          for (const [index, tiles] of lists.entries()) {
            const both = tiles.filter((each) => lists[0].includes(each));
            expect(listOf(sets[index])).toEqual(tiles.toSorted((a, b) => a - b));
            expect(store.sizeOf(sets[index])).toBe(tiles.length);
            expect(store.intersect(sets[index], sets[0])).toBe(numberOf(both));
            expect(tiles.filter((each) => store.has(sets[0], each))).toEqual(both);
          }
          const isAlive = new Uint8Array(store.capacity);
          isAlive[sets[1]] = 1;
          store.retain(isAlive);
          expect([store.count, numberOf(lists[1])]).toEqual([1, sets[1]]);
          expect(listOf(numberOf(lists[0]))).toEqual(lists[0].toSorted((a, b) => a - b));
        },
      ),
      { seed: 3, numRuns: 60 },
    );
  },
);

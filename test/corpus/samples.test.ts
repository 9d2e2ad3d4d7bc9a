import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { comparingWith } from '../../formats/samples/likeness.js';
import { corpusPath, imported } from '../support/corpus.js';
import { compileIn } from '../support/disk.js';
import { solveMap } from '../support/tiles.js';

function likenessOf({ catalog, maps }, seed) {
  const [
    {
      patches: { grids, patches },
    },
  ] = catalog.learned.values();
  const { cells, size, status } = solveMap(maps[0], { seed });
  expect(status).toBe('solved');
  return comparingWith(grids[0])({ size, cells: Uint32Array.from(cells, (tile) => patches[tile].symbol) });
}

const patchesOf = (rows) =>
  rows.slice(2).flatMap((_, y) =>
    [...rows[0].slice(2)].map((__, x) =>
      rows
        .slice(y, y + 3)
        .map((row) => row.slice(x, x + 3))
        .join(),
    ),
  );

test.each(readdirSync(corpusPath('levels')))(
  '%s, imported, gives a level of its own patches that is no copy',
  (name) => {
    const { art, maps } = imported(corpusPath('levels', name));
    const sample = readFileSync(corpusPath('levels', name), 'utf8').trim().split(/\r?\n/);
    const {
      cells,
      size: [width, height],
    } = solveMap(maps[0]);
    const rows = Array.from({ length: height }, (_, y) =>
      Array.from(cells.subarray(y * width, (y + 1) * width), (tile) => art[tile].value).join(''),
    );
    const [known, own] = [new Set(patchesOf(sample)), patchesOf(rows)];
    expect(own.filter((patch) => known.has(patch)).length / own.length).toBeGreaterThanOrEqual(0.9);
    expect(rows.filter((row, y) => !sample[y].startsWith(row)).length).toBeGreaterThan(height / 3);
    if (!name.startsWith('zelda')) expect(height).toBe(sample.length);
  },
);

test.each([
  ['tuxemon/maps/spyder_route1.tmx', 'objects "Collisions"'],
  ['tuxemon/maps/spyder_mansion.tmx', 'objects "Collisions"'],
  ['tuxemon/maps/cotton_town.tmx', 'objects "Collisions"'],
  ['mana-world/maps/011-4.tmx', 'hide "Collision"'],
])('%s, imported, has %s and a map like it', (name, option) => {
  const compilation = imported(corpusPath('games', name));
  expect(compilation.text).toContain(option);
  const { copied, distance, seen } = likenessOf(compilation, 1);
  expect([distance < 0.45, seen > 0.4, copied < 0.25]).toEqual([true, true, true]);
});

test.each([
  ['tuxemon/maps/spyder_route1.tmx', 0.6],
  ['tuxemon/maps/spyder_route2.tmx', 0.6],
  ['mana-world/maps/007-1.tmx', 0.9],
])('`match sample` brings %s to %d of the distance that `match weights` leaves', (name, share) => {
  const [weights, sample] = ['weights', 'sample'].map((wanted) => {
    const compilation = compileIn(
      corpusPath('games'),
      `learn s from "${name}" { window 1  border none } map m { size 48  match ${wanted} }`,
    );
    return [1, 2, 3].reduce((sum, seed) => sum + likenessOf(compilation, seed).distance, 0);
  });
  expect(sample).toBeLessThan(share * weights);
});

import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { generate } from '../../library/generate.js';
import { compile } from '../../library/index.js';
import { browserObstacle, mustSkip } from '../support/browser.js';
import { openPage } from '../support/game-page.js';
import { cellsWith, moverOnSquares } from '../support/moves.js';

const rulesOf = (name) => compile(readFileSync(`examples/${name}.tiles`, 'utf8'), { folder: 'examples' });

test.each(['platformer', 'crypt'])('the page has the rules of %s.tiles', (name) => {
  expect(JSON.parse(readFileSync(`examples/play/${name}.json`, 'utf8'))).toEqual(
    JSON.parse(JSON.stringify(rulesOf(name))),
  );
});

describe.skipIf(mustSkip('the games', browserObstacle))('in the browser', () => {
  async function started(query) {
    const { errors, page } = await openPage(['.'], `/examples/play/index.html?${query}`);
    await page.getByRole('status').filter({ hasText: 'arrow keys' }).waitFor();
    return { errors, page, status: () => page.getByRole('status').textContent() };
  }

  test('a level of the crypt is won with both keys', async () => {
    const { errors, page, status } = await started('game=crypt&seed=2');
    const { cells, properties, size, tiles } = await generate(rulesOf('crypt'), { seed: 2 });
    const nameOf = (tile) => tiles[tile].replace(/@.*/, '');
    const map = Array.from(cells, nameOf);
    const through = [...tiles.keys()].filter((tile) => !properties[tile].solid).map(nameOf);
    const keys = ['gold', 'blue'].map((color) => ({ key: [`${color}-key`], opens: [`${color}-gate`] }));
    const { byState } = moverOnSquares(size, map, { through, keys }).walk(cellsWith(map, 'hero'));
    // Back from the boss, each state follows one that is a step nearer, with the same keys or without that of its cell.
    const arrows = [];
    const ways = Object.entries({ ArrowRight: 1, ArrowLeft: -1, ArrowDown: size[0], ArrowUp: -size[0] });
    for (let state = cellsWith(map, 'boss')[0] + 3 * map.length; byState.get(state) > 0;) {
      const taken = { 'gold-key': 1, 'blue-key': 2 }[map[state % map.length]] ?? 0;
      const earlier = ways.flatMap(([arrow, by]) =>
        [0, taken].map((key) => [arrow, state - by - key * map.length]),
      );
      const [arrow, before] = earlier.find(([, other]) => byState.get(other) === byState.get(state) - 1);
      arrows.unshift(arrow);
      state = before;
    }
    for (const arrow of arrows.slice(0, -1)) await page.keyboard.press(arrow);
    expect(await status()).toContain('Keys: gold, blue');
    await page.keyboard.press(arrows.at(-1));
    expect([await status(), errors]).toEqual([expect.stringContaining('You win'), []]);
  });

  test('a harmless level of the platformer is won by running and jumping', async () => {
    const { errors, page, status } = await started('game=platformer&danger=0&seed=3');
    const run = (arrow, delay) => page.keyboard.press(arrow, { delay });
    await page.keyboard.down('ArrowUp');
    // It cannot see, so it steps back now and then, by more or less, to get out of hollows.
    for (let turn = 0; turn < 60 && !(await status()).includes('You win'); turn++) {
      await run('ArrowRight', 2500);
      await run('ArrowLeft', 200 + 150 * (turn % 4));
    }
    expect(await status()).toContain('You win');
    expect(errors).toEqual([]);
  });
});

import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readPng } from '../../formats/pictures/png.js';
import { browserObstacle, mustSkip } from '../support/browser.js';
import { colorsOf, MAP, previewSession, withLines } from '../support/preview-session.js';
import { COAST } from '../support/tiles.js';

const CASTLE = readFileSync('examples/castle.tiles', 'utf8');
const files = Object.fromEntries(
  readdirSync('examples/castle').map((name) => [`castle/${name}`, readFileSync(`examples/castle/${name}`)]),
);

describe.skipIf(mustSkip('the preview tests', browserObstacle))(
  'a preview that explains itself and keeps its place',
  () => {
    const { host, button, footer, show } = previewSession();
    const visit = (name) => host.page.getByRole('tab', { name }).click();
    const story = () => host.page.locator('.story').innerText();
    const shot = async (card = 0) =>
      Buffer.from(readPng(await host.canvas(card).screenshot()).data).toString('base64');
    async function settled(card = 0) {
      await host.page.mouse.move(0, 0);
      await host.page.waitForTimeout(700);
      return shot(card);
    }

    test('seed, view and a paused watch survive other tabs and another file, and the first two a reload', async () => {
      const page = await show(withLines('solver poms { block 4 }'));
      await button('Reroll').click();
      await host.canvas().focus();
      await page.keyboard.press('+');
      await host.drag({ x: 200, y: 200 }, { x: 260, y: 240 });
      await host.cards();
      await page.mouse.move(0, 0);
      const solved = await host.pixels();
      await button('Watch it work').click();
      for (const step of [1, 2, 3]) {
        await expect.poll(story).toMatch(`Step ${step} `);
        if (step < 3) await button('Step').click();
      }
      const paused = [await story(), await host.pixels()];
      for (const tab of ['Tiles', 'Analysis', 'Maps']) await visit(tab);
      await expect.poll(async () => [await story(), await host.pixels()]).toEqual(paused);

      const own = host.uri;
      await host.showFile('other.tiles', `${COAST}map m { size 5x5 }`);
      await page.getByText('5×5 · seed 1').waitFor();
      await host.showFile(own);
      await expect.poll(async () => [await story(), await host.pixels()]).toEqual(paused);
      await button('Step').click();
      await expect.poll(story).toMatch('Step 4 ');
      await page.reload();
      await expect.poll(() => host.pixels()).toBe(solved);
    });

    test('a watch starts paused, and so does a restart; each step and mark has its words', async () => {
      const page = await show(MAP);
      await button('Watch it work').click();
      await expect.poll(story).toMatch(/^Step 1 .* Press Play or Step to go on\.$/);
      await button('Play').click();
      await expect.poll(story).toMatch(/^Finished after \d+ steps/);
      expect(await host.colors(10)).toEqual(colorsOf(MAP));
      await button('Restart').click();
      await expect.poll(story).toMatch(/^Step 1 /);
      await expect.poll(async () => (await button('Step').click(), story())).toMatch(/decided \d+ cells?/);
      await page.getByText('What these mean').click();
      expect(await page.locator('.legend p:visible').allInnerTexts()).toEqual(
        Array(5).fill(expect.stringMatching(/^\w+ [A-Z].*\.$/)),
      );
    });

    test('each compared solver and each plot has a sentence, and words and plot agree', async () => {
      const page = await show(`tile a { edges s } tile b { edges s  east: t } tile c { edges s  west: t }`);
      await page.getByLabel('Compare').selectOption('solvers');
      await expect
        .poll(() => page.locator('.about').allInnerTexts())
        .toEqual(Array(6).fill(expect.stringMatching(/^[A-Z].*\. [A-Z].*\.$/)));
      await visit('Analysis');
      await page.locator('.heat-map').first().waitFor();
      const text = await page.getByLabel('Influence').innerText();
      expect(text).toMatch(
        /TACCL \(tile arc consistent correlation length\) is how far[^]*at most 4×1 cells/,
      );
      expect(text).not.toContain('probe');
    });

    test('an endless map comes back from far in the north-west, and exports what it shows', async () => {
      const page = await show(`${COAST}map m { size endless }`);
      const home = await host.pixels();
      for (let pan = 0; pan < 6; pan++) await host.drag({ x: 20, y: 20 }, { x: 620, y: 420 });
      await host.cards();
      await button('Back to the origin').click();
      await expect.poll(() => host.pixels()).toBe(home);
      await host.cards();
      await button('Export').click();
      await page.getByRole('menuitem', { name: '.json' }).click();
      await expect
        .poll(() => host.messages.find(({ type }) => type === 'export')?.params.window.origin[0])
        .toBeGreaterThan(-100);
    });

    test('3D tiles are pictures of their models, and each turn has its own', async () => {
      const page = await show(CASTLE, { files });
      await visit('Tiles');
      const pictures = await page
        .getByLabel('Tile sheet')
        .getByRole('button', { name: /^wall@/ })
        .locator('canvas')
        .evaluateAll((all) => all.map((canvas) => canvas.toDataURL()));
      expect(new Set(pictures).size).toBe(4);
      await visit('Maps');
      await host.cards();
      await button('Pin a tile to cells').click();
      expect(await page.locator('.layer-label').innerText()).toBe('z = 1');
      const shades = await host
        .canvas()
        .evaluate(
          (canvas) =>
            new Set(
              new Uint32Array(
                canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.buffer,
              ),
            ).size,
        );
      expect(shades).toBeGreaterThan(100);
    });

    test('the camera survives a tool and a tab, and compared cards orbit together', async () => {
      const page = await show(CASTLE, { files });
      const first = await settled();
      expect(await footer()).toContain('Drag to orbit');
      await host.drag({ x: 100, y: 300 }, { x: 220, y: 300 });
      const turned = await settled();
      expect(turned).not.toBe(first);
      await button('Pin a tile to cells').click();
      await button('Inspect cells').click();
      for (const tab of ['Tiles', 'Maps']) await visit(tab);
      await expect.poll(settled).toBe(turned);

      await page.getByLabel('Compare').selectOption('seeds');
      await host.cards('solved', 4);
      const last = await settled(3);
      await host.drag({ x: 50, y: 100 }, { x: 150, y: 100 });
      expect(await settled(3)).not.toBe(last);
    });

    test('an endless 3D map fills in as the camera pans', async () => {
      const page = await show(
        'tile a { color #f00  edges s  up down: s } tile b { color #00f  edges s  up down: s } map m { size endless x 2 }',
      );
      for (let pan = 0; pan < 8; pan++)
        await host.drag({ x: 700, y: 300 }, { x: 50, y: 300 }, { button: 'right' });
      await expect
        .poll(async () => {
          await page.mouse.move(0, 0);
          await host.canvas().hover();
          await page.waitForTimeout(300);
          return Number(/at (-?\d+),/.exec(await footer())?.[1]);
        })
        .toBeGreaterThan(64);
    });

    test('a pane of 280 px shows the seed whole, and a palette says that it has more', async () => {
      const tiles = Array.from({ length: 40 }, (_, tile) => `tile t${tile} { edges s }`).join('\n');
      const page = await show(`${tiles} map countryside { size 36x28 }`, {
        viewport: { width: 280, height: 600 },
      });
      await button('Reroll').click();
      await host.cards();
      const facts = page.locator('.card-facts');
      expect([
        await facts.innerText(),
        await facts.evaluate((span) => span.scrollWidth <= span.clientWidth),
      ]).toEqual(['seed 2', true]);
      await button('Pin a tile to cells').click();
      const height = async () => (await page.locator('.tile-choices').boundingBox()).height;
      const before = await height();
      await page.getByRole('button', { name: 'Show more of the 40 tiles' }).click();
      expect(await height()).toBeGreaterThan(2 * before);
    });
  },
);

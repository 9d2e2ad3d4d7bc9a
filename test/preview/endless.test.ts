import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { generate } from '../../library/generate.js';
import { compile } from '../../library/index.js';
import { browserObstacle, mustSkip } from '../support/browser.js';
import { COLORS, previewSession } from '../support/preview-session.js';
import { COAST, generated } from '../support/tiles.js';

describe.skipIf(mustSkip('the preview tests', browserObstacle))('hexagons and endless maps', () => {
  const { host, button, footer, show } = previewSession();
  const colorAt = (canvas, { x, y }) =>
    canvas.evaluate(
      (element, at) =>
        element
          .getContext('2d')
          .getImageData(...at, 1, 1)
          .data.slice(0, 3)
          .join(),
      [x, y],
    );
  async function hoverOver(position) {
    await host.canvas().hover({ position });
    const [, name, x, y] = /(\w+)\s+at (-?\d+), (-?\d+)/.exec(await footer());
    return { name, x: Number(x), y: Number(y) };
  }

  test.each(['hex', 'hex flat'])(
    'on grid %s the pointer finds the cell that is drawn under it, and paints it',
    async (grid) => {
      await show(`grid ${grid}\n${COAST}map m {\n  size 6x6\n}\n`);
      const { at } = generated(host.text);
      const { width, height } = await host.canvas().boundingBox();
      const positions = Array.from({ length: 24 }, (_, step) => ({
        x: Math.round(width / 2 + 120 * Math.cos(step)),
        y: Math.round(height / 2 + 120 * Math.sin(step)),
      }));
      const colors = [];
      for (const position of positions) colors.push(await colorAt(host.canvas(), position));
      let agreed = 0;
      for (const [index, position] of positions.entries()) {
        const { name, x, y } = await hoverOver(position);
        expect(name).toBe(at(x, y));
        agreed += Number(colors[index] === COLORS[name]);
      }
      // A slanting side is drawn in steps.
      expect(agreed).toBeGreaterThan(21);
      await button('Pin a tile to cells').click();
      await host.cards();
      const { x, y } = await hoverOver(positions[0]);
      await host.canvas().click({ position: positions[0] });
      await expect.poll(() => host.text).toContain(`pin water at ${x}, ${y}`);
    },
  );

  test('panning fills the land in, as the library has it, and strokes and exports are at their places', async () => {
    await show(`${COAST}map m {\n  size endless\n}\n`);
    const rules = compile(host.text);
    for (let pan = 0; pan < 8; pan++) await host.drag({ x: 20, y: 20 }, { x: 420, y: 320 });
    await host.page.mouse.move(0, 0);
    await host.cards();
    const position = { x: 5, y: 5 };
    const { name, x, y } = await hoverOver(position);
    expect(Math.max(x, y)).toBeLessThan(-150);
    const { cells, tiles } = await generate(rules, { origin: [x, y], size: [1, 1] });
    await host.page.mouse.move(0, 0);
    expect(name).toBe(tiles[cells[0]]);
    expect(Object.values(COLORS)).toContain(await colorAt(host.canvas(), position));

    await button('Export').click();
    await host.page.getByRole('menuitem', { name: 'Tile names and cells' }).click();
    const saved = () => JSON.parse(readFileSync(join(host.folder, 'map.json'), 'utf8'));
    await expect.poll(() => saved().origin[0]).toBeLessThan(x);
    expect(saved().cells).toEqual([...(await generate(rules, saved())).cells]);

    await button('Pin a tile to cells').click();
    await expect.poll(() => host.page.locator('.palette').isVisible()).toBe(true);
    await host.cards();
    const painted = await hoverOver({ x: 200, y: 100 });
    await host.canvas().click({ position: { x: 200, y: 100 } });
    await expect.poll(() => host.text).toContain(`size endless\n  pin water at ${painted.x}, ${painted.y}\n`);
  });

  test('the example page walks the world that Node makes', async () => {
    const server = createServer(({ url }, response) => {
      const path = new URL(url, 'http://localhost').pathname.replace(/\/$/, '/index.html');
      response
        .setHeader('content-type', path.endsWith('.html') ? 'text/html' : 'text/javascript')
        .end(readFileSync(`.${path}`));
    });
    await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
    const page = await host.browser.newPage({ viewport: { width: 480, height: 320 } });
    onTestFinished(() => page.close().then(() => void server.close()));
    await page.goto(`http://127.0.0.1:${server.address().port}/examples/walk/?x=1000000000&y=-50`);
    await page.locator('canvas[aria-busy="false"]').waitFor();
    for (let step = 0; step < 10; step++) await page.keyboard.press('Shift+ArrowRight');
    await page.getByText('1000000080, -50').waitFor();
    await page.locator('canvas[aria-busy="false"]').waitFor();
    const text = readFileSync('examples/world.tiles', 'utf8');
    const { cells, tiles } = await generate(compile(text), {
      origin: [1_000_000_080 - 30, -60],
      size: [60, 1],
    });
    const colorOf = (name) =>
      new RegExp(`tile ${name} { color #(..)(..)(..)`)
        .exec(text)
        .slice(1)
        .map((hex) => parseInt(hex, 16))
        .join();
    const shown = [];
    for (let x = 0; x < 60; x++) shown.push(await colorAt(page.locator('canvas'), { x: 8 * x + 4, y: 84 }));
    expect(shown).toEqual([...cells].map((tile) => colorOf(tiles[tile])));
  });
});

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { browserObstacle, mustSkip } from '../support/browser.js';
import { COLORS, colorsOf, MAP, previewSession, withLines } from '../support/preview-session.js';
import { tilewright } from '../support/scratch.js';
import { COAST } from '../support/tiles.js';

describe.skipIf(mustSkip('the preview tests', browserObstacle))('the live preview', () => {
  const { host, button, told, sent, show } = previewSession();

  test('shows the cells that the command line gives', async () => {
    await show(withLines('seed 7', 'boundary water'));
    writeFileSync(join(host.folder, 'test.tiles'), host.text);
    const { tiles, cells } = JSON.parse((await tilewright(host.folder, 'generate', 'test.tiles')).stdout);
    expect(await host.colors(10)).toEqual(cells.map((tile) => COLORS[tiles[tile]]));
  });

  test('follows an edit; a comment or a colour does not solve again', async () => {
    await show(MAP);
    host.edit(`// note\n${MAP.replace('#38d', '#f00')}`);
    await expect.poll(() => host.colors(10)).toContain('255,0,0');
    expect(await told('solve')).toBe(1);
    host.edit(withLines('pin grass at *, *'));
    await expect.poll(() => host.colors(10)).toEqual(Array(100).fill(COLORS.grass));
  });

  test('keeps the last good map while there are errors, and says so', async () => {
    const page = await show(MAP);
    host.edit(`${MAP}tile {`);
    await expect.poll(() => page.getByRole('alert').innerText()).toContain('last good map');
    expect(await host.colors(10)).toEqual(colorsOf(MAP));
    await button('line 10').click();
    await expect.poll(() => sent('reveal')[0]?.place.range.start.line).toBe(9);
  });

  test('a long run draws as it goes and can be stopped; an edit cancels it', async () => {
    const page = await host.open(`${COAST}map m { size 4000x4000 }`);
    await page.getByRole('progressbar').waitFor({ state: 'attached' });
    const early = await host.pixels();
    await expect.poll(() => host.pixels()).not.toBe(early);
    host.edit(`${COAST}map m { size 4000x4001 }`);
    await expect.poll(() => told('drop')).toBe(1);
    await button('Stop').click();
    await host.cards('cancelled');
  });

  test('a thousand rapid edits end in the last map', async () => {
    await show(MAP);
    for (let seed = 2; seed <= 1001; seed++) host.edit(withLines(`seed ${seed}`));
    await expect.poll(() => host.colors(10)).toEqual(colorsOf(host.text));
    expect(await told('solve')).toBeLessThan(500);
  });

  test('a large map zooms to crisp pixels, and pans', async () => {
    const page = await show(`${COAST}map m { size 1024x1024 }`);
    await host.canvas().hover();
    for (let turn = 0; turn < 9; turn++) await page.mouse.wheel(0, -200);
    await page.mouse.move(0, 0);
    const shades = () =>
      host
        .canvas()
        .evaluate(
          (canvas) =>
            new Set(
              new Uint32Array(
                canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height - 2).data.buffer,
              ),
            ).size,
        );
    await expect.poll(shades).toBe(3);
    const before = await host.pixels();
    await host.drag({ x: 100, y: 100 }, { x: 300, y: 200 });
    expect(await host.pixels()).not.toBe(before);
  });

  test('a large map is shared among workers, which end with it', async () => {
    const page = await show(MAP);
    const started = [];
    page.on('worker', (worker) => started.push(worker));
    const text = `${COAST}map m { size 1200x1200 }`;
    host.edit(text);
    await expect
      .poll(() => page.locator('.card').innerText(), { timeout: 60_000 })
      .toMatch(/1200×1200[^]*solved/i);
    const cores = await page.evaluate(() => navigator.hardwareConcurrency);
    expect(started.length > 0).toBe(cores > 1);
    await expect.poll(() => page.workers().filter((worker) => started.includes(worker))).toEqual([]);
  });

  test('maps side by side share the cores', async () => {
    const page = await show(MAP);
    await page.getByLabel('Compare').selectOption('seeds');
    await host.cards('solved', 4);
    const before = await told('solve');
    host.edit(`${COAST}map m { size 300x300 }`);
    await expect.poll(() => told('solve')).toBe(before + 4);
    await host.cards('solved', 4);
    const cores = await page.evaluate(() => navigator.hardwareConcurrency);
    const shares = () => page.evaluate(() => globalThis.coreShares);
    expect(Math.min(...(await shares()))).toBe(Math.floor(cores / 4));
    await expect.poll(async () => (await shares()).at(-1)).toBe(cores);
  });
});

import { describe, expect, test } from 'vitest';
import { browserObstacle, mustSkip } from '../support/browser.js';
import { MAP, previewSession } from '../support/preview-session.js';
import { SHEET, SHORE, SHORE_FILES } from '../support/terrain-sheet.js';

describe.skipIf(mustSkip('the preview tests', browserObstacle))('the Sheet tab', () => {
  const { host, button, footer, show } = previewSession();
  const sheet = () => host.page.getByRole('application', { name: /The sheet art/ });
  const tab = (name) => host.page.getByRole('tab', { name });
  async function pointAt(column, row) {
    const { width, x, y } = await sheet().boundingBox();
    await host.page.mouse.move(x + (column * width) / 6, y + (row * width) / 6);
  }
  async function click(column, row, options?) {
    await pointAt(column, row);
    await host.page.mouse.down(options);
    await host.page.mouse.up(options);
  }
  const written = (text) => expect.poll(() => host.text).toContain(text);

  test('a drag and two clicks make a terrain, which lists what it lacks and can be corrected', async () => {
    await host.open(SHEET, { files: SHORE_FILES });
    const { y: top } = await sheet().boundingBox();
    await pointAt(0.5, 0.5);
    await host.page.mouse.down();
    await pointAt(5.5, 2.5);
    await host.page.mouse.up();
    await click(1.5, 1.5);
    await click(5.5, 0.5);
    await written('terrain land from art(0..5, 0..2) {\n  water like art(1, 1)\n  grass like art(5, 0)\n}');
    await host.page.getByText('Lacks 2 diagonals').waitFor();
    await host.page.getByText('15 tiles, 1 unsure').waitFor();
    await button('Done').click();
    await written('map map {\n  clump land("grass") 10\n}');
    await host.page.getByText('Click a corner or side').waitFor();
    expect((await sheet().boundingBox()).y).toBeCloseTo(top, 0);
    await click(0.9, 0.1);
    await written('art(0, 0): grass water water grass');
    await click(5.5, 2.5, { button: 'right' });
    await written('art(5, 2): none');
    await host.page.getByLabel('The label water').fill('sea');
    await host.page.keyboard.press('Enter');
    await written('art(0, 0): grass sea sea grass');
    await tab('Maps').click();
    await host.cards();
  });

  test('all of it works by keyboard', async () => {
    await host.open(SHEET, { files: SHORE_FILES });
    await sheet().focus();
    const press = async (keys) => {
      for (const key of keys.split(' ')) await host.page.keyboard.press(key);
    };
    await press('Shift+ArrowRight Shift+ArrowDown Enter Enter');
    await written('from art(0..1, 0..1) {\n  water like art(1, 1)');
    await press('ArrowUp ArrowRight ArrowRight ArrowRight ArrowRight Enter');
    await written('art(0..1, 0..1) art(5, 0) {');
    await press('Escape ArrowLeft Enter');
    await written('tile art-4-0 { image art(4, 0)  edges [water water] }');
    await press('ArrowLeft ArrowLeft ArrowLeft 1');
    await written('art(1, 0): water grass water water');
    await expect.poll(footer).toBe('art(1, 0) water grass water water');
  });

  test('only a file with a sheet has it', async () => {
    await show(SHORE, { files: SHORE_FILES });
    await tab('Sheet').click();
    await sheet().waitFor();
    host.edit(MAP);
    await host.cards();
    expect(await tab('Sheet').count()).toBe(0);
  });
});

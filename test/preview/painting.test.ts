import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { browserObstacle, mustSkip } from '../support/browser.js';
import { COAST } from '../support/tiles.js';
import { COLORS, colorsOf, MAP, previewSession, withLines } from '../support/preview-session.js';

const LAYERS = `${COAST}tile air { color #00000000  weight 5 }  tile tree { color #f00 }  allow [air tree] beside [air tree]
map props {\n  over ground\n  ban any except [air tree]\n  ban tree at water in ground\n  count tree 12\n}
map ground {\n  size 10x10\n  ban [air tree]\n}\n`;

describe.skipIf(mustSkip('the preview tests', browserObstacle))('painting', () => {
  const { host, button, colorsFromFiles, footer, sent, show, told } = previewSession();
  const recordedLines = (name) => {
    const path = join(host.folder, name);
    return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).strokes.lines : [];
  };

  test('a drag pins, a click bans, and the eraser cuts', async () => {
    await show(MAP);
    await button('Pin a tile to cells').click();
    await button('grass').click();
    await host.page.getByLabel('Keep the rest of the map').uncheck();
    let place = await host.placer(10);
    await host.drag(place(1, 1), place(6, 1));
    await expect.poll(() => host.text).toBe(withLines('pin grass at 1..6, 1'));
    await button('Ban a tile from cells').click();
    await host.canvas().click({ position: place(8, 8) });
    await expect.poll(() => host.text).toContain('ban grass at 8, 8');
    await button('Erase pins and bans').click();
    place = await host.placer(10);
    await host.canvas().click({ position: place(3, 1) });
    await expect
      .poll(() => host.text)
      .toBe(withLines('pin grass at 1..2, 1', 'pin grass at 4..6, 1', 'ban grass at 8, 8'));
  });

  test('strokes retouch the map as the command line does, and an impossible one leaves it in view', async () => {
    const page = await show(MAP);
    const isShown = () => expect.poll(() => host.colors(10)).toEqual(colorsFromFiles());
    const use = async (tool, from, to, line) => {
      await button(tool).click();
      const place = await host.placer(10);
      await host.drag(place(...from), place(...to));
      await expect.poll(() => host.text).toContain(line);
      await button('Inspect cells').click();
      await page.mouse.move(0, 0);
    };
    await use('Pin a tile to cells', [1, 1], [3, 1], 'retouch {\n    pin water at 1..3, 1\n  }');
    await isShown();
    await use('Redraw a region', [8, 8], [4, 5], 'reroll 1 at 4..8, 5..8');
    await isShown();
    const before = colorsFromFiles();
    host.edit(host.text.replace('5..8', '5..8  pin grass at 1, 2'));
    await expect.poll(() => page.getByRole('alert').innerText()).toContain('only');
    expect((await host.colors(10)).slice(50)).toEqual(before.slice(50));
  });

  test('a painted map stays through an edit, and recording a stroke solves nothing again', async () => {
    const page = await show(MAP);
    await button('Redraw a region').click();
    const place = await host.placer(10);
    for (const [count, from] of [
      [1, 1],
      [2, 3],
    ]) {
      const before = await told('solve');
      await host.drag(place(from, from), place(8, 8));
      await expect.poll(() => recordedLines('test.m.json')).toHaveLength(count);
      await page.getByText(/cells changed/).waitFor();
      await host.cards();
      expect(await told('solve')).toBe(before + 1);
    }
    await button('Inspect cells').click();
    const painted = colorsFromFiles();
    await expect.poll(() => host.colors(10)).toEqual(painted);
    host.edit(host.text.replace('size 10x10', 'size 10x10  seed 77  weight water 50'));
    await page.getByText('77').first().waitFor();
    await host.cards();
    expect(await host.colors(10)).toEqual(painted);
  });

  test('strokes that follow each other at once all hold, in one file', async () => {
    await show(MAP);
    await button('Pin a tile to cells').click();
    await button('grass').click();
    const [place, { x, y }] = [await host.placer(10), await host.canvas().boundingBox()];
    for (let at = 0; at < 8; at++) await host.page.mouse.click(x + place(at, at).x, y + place(at, at).y);
    await expect.poll(() => recordedLines('test.m.json')).toHaveLength(8);
    await button('Inspect cells').click();
    await host.page.mouse.move(0, 0);
    await expect.poll(() => host.colors(10)).toEqual(colorsFromFiles());
    expect(readdirSync(host.folder).filter((name) => name.endsWith('.json'))).toEqual(['test.m.json']);
  });

  test('a stroke on a ground freezes the layer above it too, though that is not in view', async () => {
    const page = await host.open(LAYERS);
    await host.cards('solved', 2);
    await page.getByRole('combobox', { name: 'Map' }).selectOption('ground');
    await button('Reroll').click();
    await page.getByText('seed 2').waitFor();
    await host.cards();
    await button('Pin a tile to cells').click();
    await host.canvas().click({ position: (await host.placer(10))(4, 4) });
    await expect.poll(() => recordedLines('test.props.json')).toHaveLength(1);
    expect(host.text.match(/frozen "test.props.json"/g)).toHaveLength(2);
  });

  test('a stroke that freezes the map again is not said to be taken back, and an erased one is', async () => {
    const page = await show(withLines('retouch { reroll 1 at 0..3, 0..3  reroll 2 at 0..3, 6..9 }'));
    const note = () => page.locator('.notes').innerText();
    await button('Redraw a region').click();
    const place = await host.placer(10);
    await host.drag(place(4, 2), place(8, 8));
    await expect.poll(() => recordedLines('test.m.json')).toHaveLength(1);
    await expect.poll(note).toMatch(/cells changed/);
    expect(await note()).toMatch(/cells changed\./);
    await button('Erase pins and bans').click();
    await host.canvas().click({ position: (await host.placer(10))(6, 5) });
    await expect.poll(note).toMatch(/cells changed back\./);
  });

  test('the brush keeps a tile that is renamed', async () => {
    const page = await show(MAP);
    await button('Pin a tile to cells').click();
    await button('grass').click();
    host.edit(MAP.replaceAll('grass', 'meadow'));
    await page.getByText('Click or drag to pin meadow').waitFor();
  });

  test('strokes on a file of the user are said to be at risk', async () => {
    const page = await host.open(withLines('frozen "level.csv"'), { files: { 'level.csv': 'sand,sand' } });
    await host.cards();
    await button('Pin a tile to cells').click();
    await host.canvas().click({ position: (await host.placer(10))(4, 4) });
    await page.getByText('Freeze it before other edits.').waitFor();
    expect(host.text).toContain('frozen "level.csv"');
  });

  test('a frozen map outlives its seed and weights', async () => {
    await show(MAP);
    await button('Freeze: save this map beside the file, and keep it through edits').click();
    await expect.poll(() => host.text).toMatch(/frozen "test\.m\.json"/);
    host.edit(host.text.replace('size 10x10', 'size 10x10  seed 77  weight water 50'));
    await host.page.getByText('77').first().waitFor();
    await host.cards();
    expect(await host.colors(10)).toEqual(colorsOf(MAP));
    expect(await button('Reroll').isDisabled()).toBe(true);
    expect(await button('Reroll').getAttribute('title')).toMatch(/no seed to reroll/);
    const compare = host.page.getByRole('combobox', { name: 'Compare' });
    await compare.selectOption('seeds');
    await host.page.getByText('Thaw it to compare them.').waitFor();
    await compare.selectOption('none');
    host.edit(host.text.replace('seed 77', 'ban grass'));
    const grass = colorsOf(MAP).filter((color) => color === COLORS.grass).length;
    await host.page.getByText(`${grass} cells not as frozen.`).waitFor();
    await host.page.getByRole('button', { name: /^Thaw/ }).click();
    await expect.poll(() => host.text).not.toContain('frozen');
  });

  test('layers are stacked, each with a switch, and a saved plan redraws them', async () => {
    const text = `${COAST}tile air { color #00000000 }  tile tree { color #f00 }  allow [air tree] beside [air tree]
        map props { over ground  pin air at *, *  pin tree at grass in ground }
        map ground { size 3x3  pin sand at *, *  pin grass at x in "plan.csv" }`;
    const page = await host.open(text, { files: { 'plan.csv': 'x,o,o\no,o,o\no,o,o' } });
    const withOne = (color, cell) => Array(9).fill(COLORS.sand).with(cell, color);
    await host.cards('solved', 2);
    expect(await host.colors(3)).toEqual(withOne('255,0,0', 0));
    writeFileSync(join(host.folder, 'plan.csv'), 'o,o,o\no,x,o\no,o,o\n');
    await host.client.connection.sendNotification('workspace/didChangeWatchedFiles', {
      changes: [{ uri: host.uri.replace('test.tiles', 'plan.csv'), type: 2 }],
    });
    await expect.poll(() => host.colors(3)).toEqual(withOne('255,0,0', 4));
    await page.getByRole('checkbox', { name: 'props' }).uncheck();
    await expect.poll(() => host.colors(3)).toEqual(withOne(COLORS.grass, 4));
  });

  test('tools, palette and export follow the layers that are shown, and the picture holds still', async () => {
    const page = await host.open(LAYERS);
    await host.cards('solved', 2);
    await page.getByRole('combobox', { name: 'Map' }).selectOption('props');
    await button('Reroll').click();
    await button('Pin a tile to cells').click();
    await page.getByRole('checkbox', { name: 'props' }).uncheck();
    await expect.poll(() => page.getByRole('group', { name: 'Palette' }).getByRole('button').count()).toBe(3);
    await host.cards();
    const [frame, place] = [await host.canvas().boundingBox(), await host.placer(10)];
    await host.drag(place(1, 4), place(8, 4));
    await expect
      .poll(() => host.text)
      .toMatch(/count tree 12\s+seed 2[^]*map ground[^]*pin water at 1..8, 4/);
    await page.getByText(/cells changed/).waitFor();
    await page.getByText('Frozen.', { exact: true }).waitFor();
    await button('grass').click();
    await host.canvas().click({ position: place(4, 5) });
    await host.cards('unsatisfiable');
    expect(await host.canvas().boundingBox()).toEqual(frame);
    await button('Erase pins and bans').click();
    await host.canvas().click({ position: (await host.placer(10))(4, 5) });
    await host.cards();
    await button('Export').click();
    await page.getByRole('menuitem', { name: '.csv' }).click();
    await expect.poll(() => sent('export').map(({ params }) => params.map)).toEqual(['ground']);
  });

  test('a stroke that an edit overtakes is refused', async () => {
    const page = await show(MAP);
    await button('Pin a tile to cells').click();
    await host.canvas().hover();
    await page.mouse.down();
    const resized = MAP.replace('10x10', '4x4');
    host.edit(resized);
    await page.getByText('4×4').waitFor();
    await page.mouse.up();
    await expect.poll(footer).toContain('size of the map has changed');
    expect(host.text).toBe(resized);
  });
});

import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { codeServerObstacle } from '../../scripts/lib/code-server.js';
import { browserObstacle, mustSkip } from '../support/browser.js';
import { makeFolder, removeFolder } from '../support/folders.js';
import { Workbench } from '../support/workbench.js';

describe.skipIf(mustSkip('the editor tests', browserObstacle ?? codeServerObstacle()))(
  'a designer in VS Code',
  () => {
    let code;
    let folder;
    const button = (name) => code.preview.getByRole('button', { name });
    const solved = () => code.preview.locator('.card[data-status="solved"]').first().waitFor();
    const read = (name) => readFileSync(join(folder, name), 'utf8');
    const frozenFiles = () => readdirSync(folder).filter((name) => name.endsWith('.json'));

    beforeAll(async () => {
      folder = makeFolder();
      for (const name of ['village.tiles', 'art'])
        cpSync(join('examples', name), join(folder, name), { recursive: true });
      code = await Workbench.start({
        settings: { 'files.autoSave': 'afterDelay', 'files.autoSaveDelay': 100 },
      });
      await code.open(folder);
      await code.explorerItem('village.tiles').dblclick();
      await code.editor.getByRole('button', { name: 'Open preview' }).first().click();
      await solved();
    });
    afterEach(() => expect(code.errors.splice(0)).toEqual([]));
    afterAll(async () => {
      await code?.stop();
      removeFolder(folder);
    });

    async function pinWater(x, y) {
      const before = read('village.tiles');
      await button('Pin a tile').click();
      await code.preview.getByRole('button', { name: 'water', exact: true }).click();
      const canvas = code.preview.locator('.map-canvas').first();
      const { width, height } = await canvas.boundingBox();
      await canvas.click({ position: { x: x * width, y: y * height } });
      await expect.poll(() => read('village.tiles')).not.toBe(before);
      await code.preview.getByText(/cells? changed/).waitFor();
    }

    test('water goes to the ground, and a double click on Freeze writes one file for both layers', async () => {
      await pinWater(0.5, 0.5);
      expect(read('village.tiles')).toMatch(/map ground[^]*retouch \{\s+pin water/);
      await button('Freeze:').dblclick();
      await code.preview.getByText('Frozen.', { exact: true }).waitFor();
      await expect.poll(() => read('village.tiles').match(/frozen "village.village.json"/g)).toHaveLength(2);
      expect(frozenFiles()).toEqual(['village.village.json']);
    });

    test('freezing again replaces the file, and one undo brings the text and the file back', async () => {
      const first = read('village.village.json');
      await pinWater(0.3, 0.6);
      const painted = read('village.tiles');
      await button('Freeze:').click();
      await code.preview.getByText('Frozen.', { exact: true }).waitFor();
      expect(frozenFiles()).toEqual(['village.village.2.json']);
      await code.focusEditor();
      await code.page.keyboard.press('Control+z');
      await expect.poll(() => frozenFiles().map(read)).toEqual([first]);
      await expect.poll(() => read('village.tiles')).toBe(painted);
      await code.preview.getByText(/not as frozen/).waitFor();
    });

    test('a rename reaches the frozen file', async () => {
      const note = await code.preview.getByText(/not as frozen/).innerText();
      await code.goTo(6, 19);
      await code.page.keyboard.press('F2');
      await code.page.locator('.rename-box input').fill('meadow');
      await code.page.keyboard.press('Enter');
      await expect.poll(() => read('village.village.json')).toContain('"meadow"');
      await expect.poll(() => code.preview.getByText(/not as frozen/).innerText()).toBe(note);
    });

    test('without auto save, the text on disk names the frozen file through Freeze, undo and redo', async () => {
      const namedOnDisk = () => [...new Set(read('village.tiles').match(/village\.village[.\d]*json/g))];
      // VS Code refuses a redo while its undo is running, which goes on for a moment after the files have changed.
      const expectOnly = async (name, note) => {
        await expect.poll(() => [namedOnDisk(), frozenFiles()]).toEqual([[name], [name]]);
        await code.explorerItem(name).waitFor();
        await code.preview.getByText(note).waitFor();
      };
      await code.command('File: Toggle Auto Save');
      await button('Freeze:').click();
      await expectOnly('village.village.2.json', /^Frozen\.$/);
      await code.focusEditor();
      await code.page.keyboard.press('Control+z');
      await expectOnly('village.village.json', /not as frozen/);
      await code.page.keyboard.press('Control+Shift+z');
      await expectOnly('village.village.2.json', /^Frozen\.$/);
    });
  },
);

import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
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
    const folders = [];
    const button = (name) => code.preview.getByRole('button', { name });
    const tileButton = (name) => code.preview.getByRole('button', { name, exact: true });
    const read = (name) => readFileSync(join(folder, name), 'utf8');
    const frozenFiles = () => readdirSync(folder).filter((name) => name.endsWith('.json'));
    const frozenNote = () => code.preview.getByText(/not as frozen/).innerText();
    const untilFrozen = () => code.preview.getByText('Frozen.', { exact: true }).waitFor();

    beforeAll(async () => {
      code = await Workbench.start();
    });
    afterEach(() => expect(code.errors.splice(0)).toEqual([]));
    afterAll(async () => {
      await code?.stop();
      folders.forEach((each) => removeFolder(each));
    });

    /** In a window of its own, since a setting that is changed later takes effect at no known moment. */
    async function openVillage(settings) {
      folders.push((folder = makeFolder()));
      for (const name of ['village.tiles', 'art'])
        cpSync(join('examples', name), join(folder, name), { recursive: true });
      mkdirSync(join(folder, '.vscode'));
      writeFileSync(join(folder, '.vscode/settings.json'), JSON.stringify(settings));
      await code.open(folder);
      await code.explorerItem('village.tiles').dblclick();
      await code.editor.getByRole('button', { name: 'Open preview' }).first().click();
      await code.preview.locator('.card[data-status="solved"]').first().waitFor();
    }

    async function pinWater(x, y) {
      await button('Pin a tile').click();
      await tileButton('water').click();
      const canvas = code.preview.locator('.map-canvas').first();
      const { width, height } = await canvas.boundingBox();
      await canvas.click({ position: { x: x * width, y: y * height } });
      await code.preview.getByText(/cells? changed/).waitFor();
    }

    /** The palette tells that the preview has the new text, and the note that the map is still the same. */
    async function expectSameMapWith(tile, note) {
      await tileButton(tile).waitFor();
      await expect.poll(frozenNote).toBe(note);
    }

    async function renameGrass() {
      const note = await frozenNote();
      await code.goTo(6, 19);
      await code.page.keyboard.press('F2');
      await code.page.locator('.rename-box input').fill('meadow');
      await code.page.keyboard.press('Enter');
      await expect.poll(() => read('village.village.json')).toContain('"meadow"');
      await expectSameMapWith('meadow', note);
    }

    describe('with auto save', () => {
      beforeAll(() => openVillage({ 'files.autoSave': 'afterDelay', 'files.autoSaveDelay': 100 }));

      test('water goes to the ground, and a double click on Freeze writes one file for both layers', async () => {
        await pinWater(0.5, 0.5);
        await expect.poll(() => read('village.tiles')).toMatch(/map ground[^]*retouch \{\s+pin water/);
        await button('Freeze:').dblclick();
        await untilFrozen();
        await expect
          .poll(() => read('village.tiles').match(/frozen "village.village.json"/g))
          .toHaveLength(2);
        expect(frozenFiles()).toEqual(['village.village.json']);
      });

      test('freezing again replaces the file, and one undo brings the text and the file back', async () => {
        const first = read('village.village.json');
        await pinWater(0.3, 0.6);
        await expect.poll(() => read('village.tiles')).toMatch(/pin water[^]*\}\s*\}\s*$/);
        const painted = read('village.tiles');
        await button('Freeze:').click();
        await untilFrozen();
        expect(frozenFiles()).toEqual(['village.village.2.json']);
        await code.focusEditor();
        await code.page.keyboard.press('Control+z');
        await expect.poll(() => frozenFiles().map(read)).toEqual([first]);
        await expect.poll(() => read('village.tiles')).toBe(painted);
        await code.preview.getByText(/not as frozen/).waitFor();
      });

      test('a rename reaches the frozen file', renameGrass);
    });

    describe('without auto save', () => {
      beforeAll(async () => {
        await openVillage({ 'files.autoSave': 'off' });
        await button('Freeze:').click();
        await untilFrozen();
        await pinWater(0.3, 0.6);
      });

      test('the map stays when a rename is undone, though the frozen file is not saved', async () => {
        const note = await frozenNote();
        await renameGrass();
        await code.untilSaved();
        await code.focusEditor();
        await code.page.keyboard.press('Control+z');
        await expectSameMapWith('grass', note);
        await code.unsavedBadge.waitFor();
        expect(read('village.village.json')).toContain('"meadow"');
      });

      test('the text on disk names the frozen file through Freeze, undo and redo', async () => {
        const namedOnDisk = () => [...new Set(read('village.tiles').match(/village\.village[.\d]*json/g))];
        // VS Code refuses a redo while its undo is running, which goes on for a moment after the files have changed.
        const expectOnly = async (name, note) => {
          await expect.poll(() => [namedOnDisk(), frozenFiles()]).toEqual([[name], [name]]);
          await code.explorerItem(name).waitFor();
          await code.preview.getByText(note, { exact: true }).waitFor();
        };
        const note = await frozenNote();
        await button('Freeze:').click();
        await expectOnly('village.village.2.json', 'Frozen.');
        await code.focusEditor();
        await code.page.keyboard.press('Control+z');
        await expectOnly('village.village.json', note);
        await code.page.keyboard.press('Control+Shift+z');
        await expectOnly('village.village.2.json', 'Frozen.');
      });
    });
  },
);

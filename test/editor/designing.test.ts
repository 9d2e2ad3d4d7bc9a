import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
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
    const recordedCount = () => JSON.parse(read(frozenFiles()[0])).strokes.lines.length;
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

    /** Until the frozen file has so many strokes. */
    async function pinWater(x, y, count) {
      await button('Pin a tile').click();
      await tileButton('water').click();
      const canvas = code.preview.locator('.map-canvas').first();
      const { width, height } = await canvas.boundingBox();
      await canvas.click({ position: { x: x * width, y: y * height } });
      await vi.waitFor(() => expect(recordedCount()).toBe(count), 60_000);
      await untilFrozen();
    }

    /** The palette tells that the preview has the new text, and the note that the map is as its file has it. */
    async function expectSameMapWith(tile) {
      await tileButton(tile).waitFor();
      await code.preview.locator('.card[data-status="solved"]').first().waitFor();
      await untilFrozen();
    }

    async function renameGrass() {
      await code.goTo(6, 19);
      await code.page.keyboard.press('F2');
      await code.page.locator('.rename-box input').fill('meadow');
      await code.page.keyboard.press('Enter');
      await expect.poll(() => read(frozenFiles()[0])).toContain('"meadow"');
      await expectSameMapWith('meadow');
    }

    async function press(keys) {
      await code.focusEditor();
      await code.page.keyboard.press(keys);
    }

    describe('with auto save', () => {
      beforeAll(() => openVillage({ 'files.autoSave': 'afterDelay', 'files.autoSaveDelay': 100 }));

      test('the first stroke freezes both layers in one file, and one undo takes all of that back', async () => {
        const text = read('village.tiles');
        await pinWater(0.5, 0.5, 1);
        await expect
          .poll(() => read('village.tiles'))
          .toMatch(/frozen[^]*map ground[^]*frozen.*\s+retouch \{\s+pin water/);
        expect(frozenFiles()).toEqual(['village.village.json']);
        await press('Control+z');
        await expect.poll(() => [read('village.tiles'), frozenFiles()]).toEqual([text, []]);
        await button('Thaw').waitFor({ state: 'detached' });
        await code.preview.locator('.card[data-status="solved"]').first().waitFor();
      });

      test('a double click on Freeze replaces the file once, and one undo brings the text and the file back', async () => {
        await pinWater(0.5, 0.5, 1);
        await pinWater(0.3, 0.6, 2);
        await expect.poll(() => read('village.tiles')).toMatch(/pin water.*\s+pin water/);
        const [text, first] = [read('village.tiles'), read('village.village.json')];
        await button('Freeze:').dblclick();
        await expect.poll(frozenFiles).toEqual(['village.village.2.json']);
        await expect.poll(() => read('village.tiles')).not.toContain('retouch');
        await press('Control+z');
        await expect.poll(() => [read('village.tiles'), ...frozenFiles().map(read)]).toEqual([text, first]);
        await expectSameMapWith('grass');
      });

      test('a rename reaches the frozen file, and can be undone after a stroke that followed it', async () => {
        const [text, first] = [read('village.tiles'), read('village.village.json')];
        await renameGrass();
        await code.untilSaved();
        await pinWater(0.7, 0.4, 1);
        await press('Control+z');
        await expect.poll(frozenFiles).toEqual(['village.village.json']);
        await expect.poll(() => read('village.tiles')).toMatch(/pin water.*\s+pin water.*\s+\}/);
        await expectSameMapWith('meadow');
        await press('Control+z');
        await expect.poll(() => [read('village.tiles'), ...frozenFiles().map(read)]).toEqual([text, first]);
        await expectSameMapWith('grass');
      });
    });

    describe('without auto save', () => {
      beforeAll(async () => {
        await openVillage({ 'files.autoSave': 'off' });
        await pinWater(0.3, 0.6, 1);
      });

      test('the map stays when a rename is undone, though the frozen file is not saved', async () => {
        await renameGrass();
        await code.untilSaved();
        await press('Control+z');
        await expectSameMapWith('grass');
        await code.unsavedBadge.waitFor();
        expect(read('village.village.json')).toContain('"meadow"');
      });

      test('the text on disk names the frozen file through Freeze, undo and redo', async () => {
        const namedOnDisk = () => [...new Set(read('village.tiles').match(/village\.village[.\d]*json/g))];
        // VS Code refuses a redo while its undo is running, which goes on for a moment after the files have changed.
        const expectOnly = async (name, hasStrokes) => {
          await expect.poll(() => [namedOnDisk(), frozenFiles()]).toEqual([[name], [name]]);
          await code.explorerItem(name).waitFor();
          await expect.poll(() => button('Freeze:').isEnabled()).toBe(hasStrokes);
          await untilFrozen();
        };
        await button('Freeze:').click();
        await expectOnly('village.village.2.json', false);
        await press('Control+z');
        await expectOnly('village.village.json', true);
        await code.page.keyboard.press('Control+Shift+z');
        await expectOnly('village.village.2.json', false);
      });
    });
  },
);

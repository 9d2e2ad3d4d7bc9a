import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { codeServerObstacle } from '../../scripts/lib/code-server.js';
import { browserObstacle, mustSkip } from '../support/browser.js';
import { makeFolder, removeFolder } from '../support/folders.js';
import { IMPORT_FILES } from '../support/imports.js';
import { COAST } from '../support/tiles.js';
import { Workbench } from '../support/workbench.js';

const FILES = {
  'coast.tiles': `${COAST}map shore {\n  size 9x9\n  pin sand at 4, 4\n}\n`,
  'other.tiles': 'tile a { edges s }\nmap elsewhere { size 3x3 }\n',
  'poms.json': IMPORT_FILES['poms.json'],
  'sheet.png': IMPORT_FILES['sheet.png'],
};

// One window, step by step, as a user would go.
describe.skipIf(mustSkip('the editor tests', browserObstacle ?? codeServerObstacle()))(
  'the packaged extension in VS Code',
  () => {
    let code;
    let folder;
    beforeAll(async () => {
      folder = makeFolder(FILES);
      code = await Workbench.start();
      await code.open(folder);
      await code.explorerItem('coast.tiles').dblclick();
      await code.editor.getByText('TACCL').waitFor();
    });
    afterEach(() => expect(code.errors.splice(0)).toEqual([]));
    afterAll(async () => {
      await code?.stop();
      removeFolder(folder);
    });

    const squiggle = (state) =>
      code.page.locator('.monaco-editor .squiggly-error').first().waitFor({ state });
    const canvas = () => code.preview.locator('.map-canvas');
    const pixels = () => canvas().evaluate((element) => element.toDataURL());
    const heading = () =>
      code.preview
        .getByRole('heading')
        .allInnerTexts()
        .catch(() => []);

    test('a squiggle appears, and a quick fix takes it away', async () => {
      await code.goTo(9, 7);
      await code.page.keyboard.type('s');
      await squiggle('attached');
      await expect.poll(() => code.fixes()).toEqual(['Change to sand']);
      await code.page.keyboard.press('Enter');
      await squiggle('detached');
      expect(await code.visibleText()).toContain('pin sand at');
    });

    test('the map has its TACCL, and its CodeLens opens the preview', async () => {
      await code.editor.getByText('TACCL').waitFor();
      await code.editor.getByRole('button', { name: 'Open preview' }).click();
      await code.preview.locator('.card[data-status="solved"]').waitFor();
      expect(await heading()).toEqual(['shore']);
      expect(code.page.workers().some((worker) => worker.url().startsWith('blob:'))).toBe(true);
    });

    test('an unsaved edit changes its pixels', async () => {
      const before = await pixels();
      await code.goTo(8, 11);
      await code.page.keyboard.type('  seed 5');
      await code.preview.getByText('seed 5').waitFor();
      await expect.poll(pixels).not.toBe(before);
      expect(readFileSync(join(folder, 'coast.tiles'), 'utf8')).toBe(FILES['coast.tiles']);
    });

    test('a click on a cell goes to its declaration', async () => {
      await canvas().click();
      await expect.poll(() => code.editor.locator('.active-line-number').innerText()).toBe('2');
    });

    test('a stroke is one edit, which undo takes back from the preview', async () => {
      const before = await code.visibleText();
      await code.preview.getByRole('button', { name: 'Pin a tile' }).click();
      await code.preview.getByRole('button', { name: 'grass' }).click();
      const { x, y, width, height } = await canvas().boundingBox();
      const cell = (Math.min(width, height) - 16) / 9;
      await code.page.mouse.move(x + width / 2 - cell, y + height / 2);
      await code.page.mouse.down();
      await code.page.mouse.move(x + width / 2 + cell, y + height / 2, { steps: 4 });
      await code.page.mouse.up();
      await expect
        .poll(() => code.visibleText())
        .toMatch(/pin sand at 4, 4[^]*retouch \{\s+pin grass at 3\.\.5, 4\s+\}/);
      await code.page.keyboard.press('Control+z');
      await expect.poll(() => code.visibleText()).toBe(before);
      await code.preview.getByRole('button', { name: 'Inspect' }).click();
    });

    test('the preview exports', async () => {
      await code.preview.getByRole('button', { name: 'Export' }).click();
      await code.preview.getByRole('menuitem', { name: '.tmx' }).click();
      await code.acceptPath('shore.tmx');
      await code.preview.getByText('Exported shore.tmx, shore.tileset.png').waitFor();
      expect(existsSync(join(folder, 'shore.tmx'))).toBe(true);
    });

    test('it follows the active editor unless locked, and comes back after a reload', async () => {
      await code.focusEditor();
      await code.page.keyboard.press('Control+s');
      await code.explorerItem('other.tiles').dblclick();
      await expect.poll(heading).toEqual(['elsewhere']);
      await code.preview.getByRole('button', { name: 'Lock' }).click();
      await code.page.getByRole('tab', { name: '[Preview] other.tiles' }).waitFor();
      await code.page.getByRole('tab', { name: /^coast/ }).click();
      await code.editor.getByText('shore').waitFor();
      await Promise.all([code.page.waitForEvent('load'), code.command('Developer: Reload Window')]);
      await code.preview.locator('.card[data-status="solved"]').waitFor();
      expect(await heading()).toEqual(['elsewhere']);
    });

    test('closing it frees its workers', async () => {
      const solvers = () => code.page.workers().filter((worker) => worker.url().startsWith('blob:'));
      const before = solvers().length;
      await code.page.getByRole('tab', { name: 'Preview' }).click({ button: 'middle' });
      await expect.poll(() => solvers().length).toBeLessThan(before);
    });

    test('the Explorer imports a file', async () => {
      await code.explorerItem('poms.json').click({ button: 'right' });
      await code.page.getByRole('menuitem', { name: 'Import as .tiles' }).click({ delay: 300 });
      await code.acceptPath('poms.tiles');
      await expect.poll(heading).toEqual(['main']);
    });

    test('a new, untitled tile set has its preview', async () => {
      await code.command('Tilewright: New Tileset');
      await code.pick('Island');
      await expect.poll(heading).toContain('island');
      await code.page.getByRole('tab', { name: /Preview Untitled/ }).waitFor();
    });
  },
);

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { codeServerObstacle } from '../../scripts/lib/code-server.js';
import { browserObstacle, mustSkip } from '../support/browser.js';
import { makeFolder, removeFolder } from '../support/folders.js';
import { IMPORT_FILES } from '../support/imports.js';
import { encodePng } from '../support/pictures.js';
import { COAST } from '../support/tiles.js';
import { Workbench } from '../support/workbench.js';

const FILES = {
  'typo.tiles':
    'tile grass { edges land }\ntile bush { edges land }\ntile tree { edges lnad }\nmap town {\n  pin tree at 1, 1\n  pin grass at 2, 1\n}\n',
  'river.tiles':
    'tile grass { edges land  weight 5 }\ntile river { edges land  north south: flow }\nmap valley { size 24x24 }\n',
  'wall.tiles':
    'tile floor { edges g }\ntile wall { edges g }\nmap hall {\n  pin floor at 0, 0\n  pin floor at 9, 0\n  pin wall at 5, *\n  connect floor\n}\n',
  'art.tiles': `${COAST}tile lava { image "lava.png" }\nallow lava beside any\n`,
  'lava.png': encodePng([[[255, 64, 0, 255]]]),
  'east.tiles': 'use "art.tiles"\nmap east { size 9x9 }\n',
  'west.tiles': 'use "art.tiles"\nmap west { size 9x9 }\n',
  'wang.tsx': IMPORT_FILES['wang.tsx'],
  'wang.tiles': '',
  'sheet.png': IMPORT_FILES['sheet.png'],
};

describe.skipIf(mustSkip('the editor tests', browserObstacle ?? codeServerObstacle()))(
  'a newcomer in VS Code',
  () => {
    let code;
    let folder;
    beforeAll(async () => {
      folder = makeFolder(FILES);
      code = await Workbench.start({
        settings: { 'files.autoSave': 'afterDelay', 'files.autoSaveDelay': 100 },
      });
      await code.open(folder);
    });
    afterEach(() => expect(code.errors.splice(0)).toEqual([]));
    afterAll(async () => {
      await code?.stop();
      removeFolder(folder);
    });

    const read = (name) => readFileSync(join(folder, name), 'utf8');
    const squiggle = (kind, state = 'attached') =>
      code.page.locator(`.monaco-editor .squiggly-${kind}`).first().waitFor({ state });
    const heading = () =>
      code.preview
        .locator('.card h2')
        .allInnerTexts()
        .catch(() => []);
    /** The tab that shows in each group. */
    const shown = () => code.page.locator('.editor-group-container .tab.active .label-name').allInnerTexts();
    async function open(name) {
      await code.explorerItem(name).dblclick();
      await expect.poll(shown).toContain(name);
    }
    async function fix(title) {
      await expect.poll(async () => (await code.fixes())[0]).toContain(title);
      await code.page.keyboard.press('Enter');
    }
    async function rename(name, newName) {
      await code.explorerItem(name).click({ button: 'right' });
      await code.page.getByRole('menuitem', { name: 'Rename' }).click({ delay: 300 });
      const input = code.page.locator('.explorer-folders-view input');
      await input.fill(newName);
      await input.press('Enter');
    }

    test('a proof on an innocent pin offers the fix of the misspelt label', async () => {
      await open('typo.tiles');
      await squiggle('error');
      await code.goTo(6, 5);
      await fix('Change lnad to land');
      await squiggle('error', 'detached');
      await squiggle('warning', 'detached');
    });

    test('a map completes `boundary`, and a keyword has a hover', async () => {
      await code.goTo(4, 11);
      await code.page.keyboard.type('\nboundary ');
      await code.page.keyboard.press('Control+Space');
      await code.page.locator('.suggest-widget .monaco-list-row', { hasText: 'grass' }).waitFor();
      await code.page.keyboard.press('Escape');
      await code.page.keyboard.type('warp');
      await fix('Change to wrap');
      await squiggle('error', 'detached');
      await code.goTo(5, 14);
      await code.command('Show or Focus Hover');
      await code.page.locator('.monaco-hover', { hasText: 'joins the opposite one' }).waitFor();
      await code.page.keyboard.press('Escape');
    });

    test('a wall between two pins is marked, and has its own fix', async () => {
      await open('wall.tiles');
      await squiggle('error');
      await expect.poll(() => code.page.locator('.monaco-editor .squiggly-info').count()).toBe(3);
      await code.goTo(6, 5);
      await fix('Remove: pin wall');
      await squiggle('error', 'detached');
    });

    test("a diagnostic's code opens its section of the manual, and its fix ends a river", async () => {
      await open('river.tiles');
      await squiggle('warning');
      const followLink = async () => {
        await code.goTo(3, 6);
        await code.command('Show or Focus Hover');
        await code.page.locator('.monaco-hover a', { hasText: 'unbounded-correlation' }).click();
        const section = code.preview.getByRole('heading', { name: 'unbounded-correlation' });
        await section.waitFor();
        const top = () => section.evaluate((title) => Math.abs(title.getBoundingClientRect().top));
        try {
          await expect.poll(top, { timeout: 10_000 }).toBeLessThan(200);
        } finally {
          await code.page.getByRole('tab', { name: /diagnostics\.md/ }).click({ button: 'middle' });
        }
      };
      // On a busy machine, VS Code's Markdown preview sometimes opens for the first time without going to the section.
      await followLink().catch(followLink);
      await code.goTo(3, 6);
      await fix('Add a tile that ends it');
      await squiggle('warning', 'detached');
    });

    test('the walkthrough opens the preview of the last text', async () => {
      await code.command('Welcome: Open Walkthrough');
      await code.pick('Get started with Tilewright');
      await code.page.getByText('See the map as you type').click();
      await code.page.getByRole('button', { name: 'Open Preview to the Side', exact: true }).click();
      await expect.poll(heading).toEqual(['valley']);
      await code.command('View: Close All Editors');
    });

    test('a used file keeps the map that was shown, with its seed', async () => {
      await open('east.tiles');
      await open('west.tiles');
      await code.editor.getByRole('button', { name: 'Open preview' }).click();
      await code.preview.getByRole('button', { name: 'Reroll' }).click();
      await code.preview.getByText('seed 2').waitFor();
      // The preview has the focus now, and locks its group so that the file does not open over it.
      await code.page.locator('.editor-group-container.locked').waitFor();
      await open('art.tiles');
      await expect.poll(shown).toEqual(['art.tiles', 'Preview art.tiles']);
      await expect.poll(heading).toEqual(['west']);
      await open('east.tiles');
      await code.preview.getByText('9×9 · seed 1').waitFor();
      await open('west.tiles');
      await code.preview.getByText('seed 2').waitFor();
    });

    test('paths and a locked preview follow a rename, and unlocking follows the editor', async () => {
      await rename('lava.png', 'magma.png');
      const confirm = code.page.locator('.monaco-dialog-box');
      await confirm.getByRole('button', { name: 'OK' }).click();
      await expect.poll(() => read('art.tiles')).toContain('"magma.png"');
      await open('west.tiles');
      await code.preview.getByRole('button', { name: 'Lock' }).click();
      await rename('west.tiles', 'sunset.tiles');
      await expect.poll(shown).toContain('[Preview] sunset.tiles');
      await code.preview.getByText('seed 2').waitFor();
      await open('east.tiles');
      await code.preview.getByRole('button', { name: 'Lock' }).click();
      await expect.poll(heading).toEqual(['east']);
    });

    test('with the text closed, another file and the preview come side by side', async () => {
      await code.focusEditor();
      await code.command('View: Close All Editors in Group');
      await expect.poll(shown).toEqual([expect.stringMatching(/^Preview/)]);
      await open('river.tiles');
      await code.focusEditor();
      await code.page.keyboard.press('Control+k');
      await code.page.keyboard.press('v');
      await expect.poll(async () => (await shown()).sort()).toEqual(['Preview river.tiles', 'river.tiles']);
    });

    test('an import asks for the terrain set, and suggests a free name', async () => {
      await code.explorerItem('wang.tsx').click({ button: 'right' });
      await code.page.getByRole('menuitem', { name: 'Import as .tiles' }).click({ delay: 300 });
      await code.pick('Edges');
      await code.acceptPath('wang-2.tiles');
      await expect
        .poll(() => existsSync(join(folder, 'wang-2.tiles')) && read('wang-2.tiles'))
        .toContain('tileset Edges');
      await expect.poll(async () => (await shown()).sort()).toEqual(['Preview wang-2.tiles', 'wang-2.tiles']);
      expect(await code.page.locator('.notifications-toasts').allInnerTexts()).not.toContainEqual(
        expect.stringContaining('--subset'),
      );
    });
  },
);

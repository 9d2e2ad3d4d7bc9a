import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readPng } from '../../formats/pictures/png.js';
import { codeServerObstacle } from '../../scripts/lib/code-server.js';
import { browserObstacle, mustSkip } from '../support/browser.js';
import { makeFolder, removeFolder } from '../support/folders.js';
import { encodePng } from '../support/pictures.js';
import { Workbench } from '../support/workbench.js';

const FILES = {
  'art/lava.png': encodePng([[[255, 64, 0, 255]]]),
  'art/tiles.tiles': 'tile lava { image "lava.png"  edges hot }\ntile ice { edges cold }\n',
  'level.tiles': 'use "art/tiles.tiles"\nmap level {\n  size 4x4\n  pin lava at 0, 0\n}\n',
  'table.csv': 'a,b\nb,a\n',
};

test.skipIf(mustSkip('the web extension test', browserObstacle ?? codeServerObstacle()))(
  "the same .vsix works in the browser's extension host",
  async () => {
    const folder = makeFolder(FILES);
    const code = await Workbench.start({
      settings: {
        'remote.extensionKind': { 'tilewright.tilewright': ['web'] },
        'tilewright.preview.openAutomatically': true,
      },
    });
    onTestFinished(async () => {
      await code.stop();
      removeFolder(folder);
    });
    await code.open(folder, { openFile: join(folder, 'level.tiles') });
    await code.preview.locator('.card[data-status="solved"]').waitFor();
    const middle = () =>
      code.preview.locator('.map-canvas').evaluate((canvas) =>
        canvas
          .getContext('2d')
          .getImageData(canvas.width / 2 + 9, canvas.height / 2 + 9, 1, 1)
          .data.join(),
      );
    await expect.poll(middle).toBe('255,64,0,255');
    const workerNames = await Promise.all(
      code.page.workers().map((worker) => worker.evaluate(() => self.name)),
    );
    expect(workerNames).toContainEqual(expect.stringContaining('Tilewright blob:'));

    await code.preview.getByRole('button', { name: 'Export' }).click();
    await code.preview.getByRole('menuitem', { name: '.png' }).click();
    await code.acceptPath('level.png');
    await code.preview.getByText('Exported level.png').waitFor();
    expect([...readPng(readFileSync(join(folder, 'level.png'))).data.subarray(0, 4)]).toEqual([
      255, 64, 0, 255,
    ]);

    await code.goTo(4, 19);
    await code.page.keyboard.type('  pin ice at 1, 0');
    await expect.poll(() => code.visibleText()).toContain('pin lava at 0, 0  pin ice at 1, 0');
    await code.page.locator('.monaco-editor .squiggly-error').first().waitFor({ state: 'attached' });
    await code.preview.getByText('only lava may be east of lava').waitFor();

    await code.page
      .locator('.explorer-folders-view')
      .getByRole('treeitem', { name: 'table.csv' })
      .click({ button: 'right' });
    await code.page.getByRole('menuitem', { name: 'Import as .tiles' }).click({ delay: 300 });
    await code.acceptPath('table.tiles');
    await code.preview.getByRole('heading', { name: 'main' }).waitFor();
    expect(existsSync(join(folder, 'table.tiles'))).toBe(true);
    expect(code.errors).toEqual([]);
  },
);

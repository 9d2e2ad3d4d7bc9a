import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { codeServerObstacle } from '../../scripts/lib/code-server.js';
import { browserObstacle, mustSkip } from '../support/browser.js';
import { makeFolder, removeFolder } from '../support/folders.js';
import { COAST } from '../support/tiles.js';
import { Workbench } from '../support/workbench.js';

test.skipIf(mustSkip('the untrusted workspace test', browserObstacle ?? codeServerObstacle()))(
  'analysis and the preview work in an untrusted workspace',
  async () => {
    const folder = makeFolder({ 'coast.tiles': `${COAST}map shore { size 9x9 }\n` });
    const code = await Workbench.start({
      isTrusting: false,
      settings: {
        'security.workspace.trust.startupPrompt': 'never',
        'tilewright.preview.openAutomatically': true,
      },
    });
    onTestFinished(async () => {
      await code.stop();
      removeFolder(folder);
    });
    await code.open(folder, { openFile: join(folder, 'coast.tiles') });
    await code.preview.locator('.card[data-status="solved"]').waitFor();
    await expect.poll(() => code.editor.innerText()).toContain('TACCL');
    expect(await code.page.locator('.statusbar').innerText()).toContain('Restricted Mode');
    expect(code.errors).toEqual([]);
  },
);

import { resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { codeServerObstacle } from '../../scripts/lib/code-server.js';
import { browserObstacle, mustSkip } from '../support/browser.js';
import { scratchFolder } from '../support/scratch.js';
import { Workbench } from '../support/workbench.js';

test.skipIf(mustSkip('the extension-host suite', browserObstacle ?? codeServerObstacle()))(
  'the extension-host suite passes',
  async () => {
    const code = await Workbench.start({ withExtension: false });
    onTestFinished(() => code.stop());
    const log = [];
    const status = await new Promise((exit, fail) => {
      const prepare = async (page) => {
        await page.exposeFunction('codeAutomationLog', (_, args) => log.push(args.join(' ')));
        await page.exposeFunction('codeAutomationExit', exit);
      };
      code
        .open(
          scratchFolder(),
          {
            extensionDevelopmentPath: resolve('.'),
            extensionTestsPath: resolve('test/editor/host-suite.cjs'),
          },
          { prepare },
        )
        .catch(fail);
    });
    expect(status, log.join('\n')).toBe(0);
    expect(log.join('\n')).toMatch(/passing/);
  },
);

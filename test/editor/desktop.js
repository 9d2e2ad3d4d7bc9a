// npm run test:desktop: downloads desktop VS Code and runs the extension-host suite in it.
import { join } from 'node:path';
import { runTests } from '@vscode/test-electron';
import { root } from '../../scripts/lib/run.js';

try {
  await runTests({
    cachePath: join(root, '.cache', 'vscode'),
    extensionDevelopmentPath: root,
    extensionTestsPath: join(root, 'test/editor/host-suite.cjs'),
    launchArgs: ['--disable-extensions'],
  });
} catch (error) {
  console.error(error.message ?? error);
  process.exit(1);
}

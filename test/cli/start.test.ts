import { chmodSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { execute, scratchFolder } from '../support/scratch.js';

test.skipIf(process.platform === 'win32').each([
  ['a desktop', '', /^--new-window --extensionDevelopmentPath=/],
  [
    'a remote terminal',
    '/tmp/vscode-ipc.sock',
    /--install-extension \S+\.vsix --force\n--new-window \S+examples/,
  ],
])('npm start gives the extension to the "code" of %s', async (_, hook, calls) => {
  const folder = scratchFolder({ code: '#!/bin/sh\necho "$@"\n' });
  chmodSync(join(folder, 'code'), 0o755);
  const env = { ...process.env, PATH: folder + delimiter + process.env.PATH, VSCODE_IPC_HOOK_CLI: hook };
  expect(await execute(process.execPath, ['scripts/start.js'], { env })).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(calls),
  });
});

// Opens the extension on examples/, in desktop VS Code if there is one and in a browser otherwise.
import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { codeServerObstacle, installCodeServer, startCodeServer, workbenchUrl } from './lib/code-server.js';
import { findProgram, root, run } from './lib/run.js';
import { packageExtension } from './lib/vsix.js';

const examples = join(root, 'examples');
const firstFile = join(examples, 'island.tiles');

async function startInBrowser() {
  const obstacle = codeServerObstacle();
  if (obstacle)
    throw new Error(
      `There is no "code" on PATH, so VS Code would run in a browser, but ${obstacle}\nOr install VS Code and put "code" on PATH.`,
    );
  installCodeServer();
  const password = randomBytes(12).toString('base64url');
  const vsix = packageExtension(join(root, '.cache', 'tilewright.vsix'));
  const { url } = await startCodeServer({ profile: join(root, '.cache', 'profile'), vsix, password });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit());
  console.log(
    `\nOpen      ${workbenchUrl(url, examples, { openFile: firstFile })}\nPassword  ${password}\n\nCtrl-C stops it.`,
  );
}

/** In the terminal of a remote VS Code, `code` only passes requests to that window, and drops development flags. */
const isRemote = (code) =>
  Boolean(process.env.VSCODE_IPC_HOOK_CLI) ||
  /[\\/]remote-cli[\\/]/.test(code) ||
  Boolean(process.env.WSL_DISTRO_NAME && code.startsWith('/mnt/'));

function startRemotely(code) {
  const vsix = packageExtension(join(root, '.cache', 'tilewright.vsix'));
  console.log('This "code" belongs to a remote VS Code, so the extension is installed there.');
  run(code, ['--install-extension', vsix, '--force'], { stdio: 'inherit' });
  run(code, ['--new-window', examples, firstFile], { stdio: 'inherit' });
}

try {
  const code = findProgram('code');
  if (!code) await startInBrowser();
  else if (isRemote(code)) startRemotely(code);
  else
    run(code, ['--new-window', `--extensionDevelopmentPath=${root}`, examples, firstFile], {
      stdio: 'inherit',
    });
} catch (error) {
  console.error(error.message);
  process.exit(1);
}

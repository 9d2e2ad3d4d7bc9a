// code-server is VS Code in a browser. It is large, so it is installed on demand into an ignored folder.
import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, delimiter, dirname, join } from 'node:path';
import { findProgram, root, run } from './run.js';

/** VS Code 1.100, the oldest that the extension supports. */
const VERSION = '4.100.3';
const NODE_MAJOR = 20;
const folder = join(root, '.cache', `code-server-${VERSION}`);
const entry = join(folder, 'node_modules/code-server/out/node/entry.js');
const installedMark = join(folder, 'installed');

/** A code-server that is installed already, such as a more recent one, to take in place of ours. */
const given = process.env.TILEWRIGHT_CODE_SERVER;
const [program, ...programArguments] = given ? [given] : [process.execPath, entry];

/** What the user must install before code-server can be, if anything. */
export function codeServerObstacle() {
  if (given)
    return existsSync(given) ? undefined : `TILEWRIGHT_CODE_SERVER names ${given}, which does not exist.`;
  if (process.platform === 'win32')
    return 'code-server does not run on Windows. Install VS Code, or use WSL.';
  if (Number.parseInt(process.versions.node) !== NODE_MAJOR) {
    return `code-server ${VERSION} needs Node ${NODE_MAJOR}, and this is ${process.version}. Install Node ${NODE_MAJOR} (for example with "nvm install ${NODE_MAJOR}").`;
  }
  const tools = { 'a C++ compiler': ['c++', 'g++', 'clang++'], make: ['make'], 'Python 3': ['python3'] };
  const missing = Object.keys(tools).filter((tool) => !findProgram(...tools[tool]));
  if (existsSync(installedMark) || missing.length === 0) return undefined;
  const command =
    process.platform === 'darwin' ? 'xcode-select --install' : 'sudo apt install build-essential python3';
  return `code-server compiles one native module, which needs ${missing.join(' and ')}. Install that with "${command}".`;
}

/** Builds it aside and moves it into place whole, so that a second process or an interruption never meets half of it. */
export function installCodeServer() {
  if (given || existsSync(installedMark)) return;
  console.log('Installing code-server into .cache (once, about 300 MB)…');
  mkdirSync(dirname(folder), { recursive: true });
  const staging = mkdtempSync(`${folder}-`);
  try {
    installInto(staging);
    if (existsSync(installedMark)) return;
    rmSync(folder, { recursive: true, force: true });
    renameSync(staging, folder);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

function installInto(cwd) {
  writeFileSync(join(cwd, 'package.json'), '{ "private": true }');
  // npm tells its scripts which project they belong to; these installs belong to another.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(package|config_local_prefix|lifecycle)/.test(name),
    ),
  );
  run('npm', ['install', '--save-exact', '--ignore-scripts', `code-server@${VERSION}`], { cwd, env });
  run('npm', ['rebuild', 'argon2'], { cwd, env: { ...env, npm_config_build_from_source: 'true' } });
  const vscode = join(cwd, 'node_modules/code-server/lib/vscode');
  run('npm', ['install', '--omit=dev', '--ignore-scripts'], { cwd: vscode, env });
  rmSync(join(vscode, 'node_modules.asar'), { force: true });
  symlinkSync('node_modules', join(vscode, 'node_modules.asar'));

  // Search and Quick Open need ripgrep, which its package would download.
  const ripgrep = findProgram('rg');
  const link = join(vscode, 'node_modules/@vscode/ripgrep/bin/rg');
  mkdirSync(dirname(link), { recursive: true });
  if (ripgrep) symlinkSync(ripgrep, link);
  writeFileSync(join(cwd, basename(installedMark)), '');
}

/** Starts code-server on loopback with its own profile. Without a password, anyone on this machine can use it. */
export async function startCodeServer({ profile, vsix, password, settings = {}, isTrusting = true }) {
  const env = {
    ...process.env,
    EXTENSIONS_GALLERY: '{}',
    XDG_CONFIG_HOME: profile,
    XDG_DATA_HOME: profile,
    PASSWORD: password,
    // It may need the Node that was installed beside it.
    ...(given && { PATH: `${dirname(given)}${delimiter}${process.env.PATH}` }),
  };
  // These would override the address and the password, or hand the command to a VS Code that is already running.
  for (const name of ['PORT', 'CODE_SERVER_HOST', 'HASHED_PASSWORD', 'VSCODE_IPC_HOOK_CLI']) delete env[name];
  const args = [
    ...programArguments,
    '--user-data-dir',
    join(profile, 'data'),
    '--extensions-dir',
    join(profile, 'extensions'),
  ];
  const settingsFile = join(profile, 'data/User/settings.json');
  mkdirSync(dirname(settingsFile), { recursive: true });
  if (!existsSync(settingsFile))
    writeFileSync(settingsFile, JSON.stringify({ 'workbench.startupEditor': 'none', ...settings }));
  rmSync(join(profile, 'extensions'), { recursive: true, force: true });
  if (vsix) run(program, [...args, '--install-extension', vsix], { env });

  const flags = [
    '--bind-addr',
    '127.0.0.1:0',
    '--auth',
    password ? 'password' : 'none',
    '--disable-telemetry',
    '--disable-update-check',
    ...(isTrusting ? ['--disable-workspace-trust'] : []),
    '--disable-proxy',
  ];
  const server = spawn(program, [...args, ...flags], {
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const stop = () => {
    try {
      process.kill(-server.pid, 'SIGKILL');
    } catch {
      // It has already ended.
    }
  };
  process.once('exit', stop);
  const url = await new Promise((resolve, reject) => {
    let output = '';
    const read = (chunk) => {
      output = (output + chunk).slice(-10_000);
      const address = /HTTP server listening on (\S+)/.exec(output);
      if (address) resolve(address[1]);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.on('exit', () => reject(new Error(`code-server ended before it was ready.\n${output}`)));
  });
  return { url, stop };
}

/** The address that opens a folder. `payload` gives further instructions, each a name and a path. */
export function workbenchUrl(url, folderToOpen, payload = {}) {
  const entries = Object.entries(payload).map(([name, path]) => [
    name,
    `vscode-remote://${new URL(url).host}${encodeURI(path)}`,
  ]);
  const query = new URLSearchParams({
    folder: folderToOpen,
    ...(entries.length > 0 && { payload: JSON.stringify(entries) }),
  });
  return `${url}?${query}`;
}

import { spawnSync } from 'node:child_process';
import { accessSync, constants, readFileSync, statSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = resolve(fileURLToPath(import.meta.url), '../../..');
const isWindows = process.platform === 'win32';

/** Runs a command, and shows what it printed only if it fails. */
export function run(command, args, options = {}) {
  // On Windows, npm and code are batch files, which only a shell starts.
  const shell = isWindows && command !== process.execPath;
  const quoted = (text) => (shell && /\s/.test(text) ? `"${text}"` : text);
  const result = spawnSync(quoted(command), args.map(quoted), {
    cwd: root,
    encoding: 'utf8',
    maxBuffer: 1 << 26,
    shell,
    ...options,
  });
  if (result.status === 0) return result.stdout;
  throw new Error(
    `${[command, ...args].join(' ')} failed.\n${result.error?.message ?? ''}${result.stdout ?? ''}${result.stderr ?? ''}`,
  );
}

/** Runs a command of an installed package, whether or not npm has put it on PATH. */
export function runTool(packageName, command, args, options) {
  const folder = join(root, 'node_modules', packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return run(process.execPath, [join(folder, bin[command] ?? bin), ...args], options);
}

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The first of these programs that is on PATH, or that exists if it is a full path. */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const endings = isWindows ? ['.exe', '.cmd'] : [''];
  return names
    .flatMap((name) => [
      ...folders.flatMap((folder) => endings.map((ending) => resolve(folder, name + ending))),
      ...(name === resolve(name) ? [name] : []),
    ])
    .find(isExecutable);
}

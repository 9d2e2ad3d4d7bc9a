import { statSync, type BigIntStats } from 'node:fs';
import { access, chmod, constants, mkdir, realpath, rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { IS_AN_INPUT, OutputError, type Output } from '../formats/host.js';
import { causeOf, irregularity } from './causes.js';

/** File ids on Windows are too large for a number, and two files would round to the same one. */
const statsOf = (path: string): BigIntStats | undefined =>
  statSync(path, { bigint: true, throwIfNoEntry: false });

/** An input may be a path that was only tried, and that cannot even be looked at. */
function attemptStats(path: string): BigIntStats | undefined {
  try {
    return statsOf(path);
  } catch {
    return undefined;
  }
}

/** The path or the nearest folder above it that exists. There is none on a missing drive or share. */
export function nearestExisting(
  path: string,
  exists: (path: string) => boolean,
  parentOf: (path: string) => string,
): string | undefined {
  if (exists(path)) return path;
  return parentOf(path) === path ? undefined : nearestExisting(parentOf(path), exists, parentOf);
}

/** Refuses, before any work is done, a path that cannot be written or that is one of the inputs under any name. */
export async function checkOutput(path: string, inputs: readonly string[]): Promise<void> {
  try {
    const stats = statsOf(path);
    const cause = stats && irregularity(stats);
    if (cause) throw new Error(cause);
    const isSame = (input: string): boolean => {
      const other = attemptStats(input);
      return (
        input === path ||
        (stats !== undefined && stats.ino !== 0n && other?.ino === stats.ino && other.dev === stats.dev)
      );
    };
    if (inputs.some(isSame)) throw new Error(IS_AN_INPUT);
    const existing = nearestExisting(path, (candidate) => statsOf(candidate) !== undefined, dirname);
    if (existing === undefined) throw new Error('there is no such drive');
    await access(existing, constants.W_OK);
  } catch (error) {
    throw new OutputError(path, causeOf(error));
  }
}

/** Writes all the files whole, or none: each goes to a temporary name beside it, and all are renamed at the end. */
export async function writeOutputs(
  outputs: readonly Output[],
  inputs: readonly string[],
  signal?: AbortSignal,
): Promise<void> {
  for (const { path } of outputs) await checkOutput(path, inputs);
  const staged: { temporary: string; target: string }[] = [];
  let current = '';
  try {
    for (const { path, content } of outputs) {
      current = path;
      await mkdir(dirname(path), { recursive: true });
      const stats = statsOf(path);
      const target = stats ? await realpath(path) : path;
      const temporary = join(
        dirname(target),
        `.${basename(target).slice(0, 100)}.${Math.random().toString(36).slice(2, 10)}.tmp`,
      );
      staged.push({ temporary, target });
      await writeFile(temporary, content, { signal, flag: 'wx' });
      if (stats) await chmod(temporary, Number(stats.mode));
    }
    signal?.throwIfAborted();
    for (const { temporary, target } of staged) await rename(temporary, (current = target));
  } catch (error) {
    await Promise.all(staged.map(({ temporary }) => rm(temporary, { force: true })));
    throw error instanceof Error && 'syscall' in error ? new OutputError(current, causeOf(error)) : error;
  }
}

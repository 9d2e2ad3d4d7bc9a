import { messageOf } from '../formats/format-error.js';
import { NO_SUCH_FILE } from '../formats/host.js';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: NO_SUCH_FILE,
  ENOTDIR: 'a part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  ENAMETOOLONG: 'the name is too long',
};

export function causeOf(error: unknown): string {
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  return CAUSES[code] ?? messageOf(error);
}

/** Why this is not a file that can be read or replaced, if it is not. Reading a device or a pipe might never end. */
export const irregularity = (stats: { isFile(): boolean; isDirectory(): boolean }): string | undefined =>
  stats.isFile() ? undefined : stats.isDirectory() ? CAUSES.EISDIR : 'it is not a regular file';

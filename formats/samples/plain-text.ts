import { FormatError } from '../format-error.js';
import { endingOf } from '../paths.js';
import { FILE_KINDS } from '../registry.js';

/** Any text is a level or a table, so a level editor's file that is damaged at its start would pass for one. */
export function checkIsPlainText(path: string): void {
  const kind = FILE_KINDS.find(({ ending, hasHeader }) => hasHeader && ending === endingOf(path));
  if (kind)
    throw new FormatError(`Its ending says "${kind.description}", but its first line is not that of one.`);
}

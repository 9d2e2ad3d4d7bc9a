import { FormatError } from '../format-error.js';
import { GODOT_KINDS } from '../godot/kinds.js';
import { LDTK_KINDS } from '../ldtk/kinds.js';
import { endingOf } from '../paths.js';

/** Any text is a level or a table, so a level editor's file that is damaged at its start would pass for one. */
export function checkIsPlainText(path: string): void {
  const kind = [...GODOT_KINDS, ...LDTK_KINDS].find(({ ending }) => ending === endingOf(path));
  if (kind)
    throw new FormatError(`Its ending says "${kind.description}", but its first line is not that of one.`);
}

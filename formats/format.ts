/** What is said of a file format in menus, dialogs, completion and the docs. Its folder has one, and registry.ts lists them. */

/** `sheet`, `learn`, `pin from` and `frozen`, a region, `image`, `model`, and `import`. */
export type Use = 'sheet' | 'sample' | 'drawn' | 'region' | 'image' | 'model' | 'import';

export interface FileKind {
  readonly ending: string;
  readonly description: string;
  /** What can read it. */
  readonly uses: readonly Use[];
  readonly isWritten?: true;
  /** It is text that is known by its first line, so a file without that line is damaged. */
  readonly hasHeader?: true;
  /** Why a map cannot be written so, if it cannot. */
  obstacle?(depth: number, isMadeOfBoxes: boolean): string | undefined;
}

export const mustBeFlat =
  (what: string) =>
  (depth: number): string | undefined =>
    depth > 1 ? `${what} is flat, and this map has depth` : undefined;

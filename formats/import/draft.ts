import type { Region, Side, Size } from '../../solver/geometry.js';
import type { Orientation, Picture } from '../art.js';
import type { Files } from '../files.js';
import type { SheetLayout } from '../pictures/sheet.js';

/** What an importer read, as plain data that becomes `.tiles` text. Paths are absolute. */
export interface Draft {
  readonly title: string;
  readonly sheets: readonly DraftSheet[];
  readonly tiles: readonly DraftTile[];
  readonly rules: readonly DraftRule[];
  readonly sample?: { readonly name: string; readonly path: string };
  readonly map: DraftMap;
  /** What could not be carried over. */
  readonly warnings: readonly string[];
}

export interface ImportInput {
  readonly path: string;
  readonly files: Files;
  readonly subset?: string;
}

export interface DraftSheet {
  readonly name: string;
  readonly path: string;
  readonly layout: SheetLayout;
}

export type DraftLook =
  | { readonly kind: 'image' | 'model'; readonly path: string }
  | { readonly kind: 'sheet'; readonly sheet: string; readonly column: number; readonly row: number }
  | { readonly kind: 'pixels'; readonly picture: Picture }
  | { readonly kind: 'invisible' };

export interface DraftTile {
  readonly name: string;
  readonly isBoundary?: boolean;
  readonly weight?: number;
  readonly look?: DraftLook;
  /** By side. */
  readonly sockets?: readonly (readonly string[] | undefined)[] | 'from art';
  readonly turnCount?: number;
  readonly mirror?: boolean;
}

export interface DraftReference {
  readonly name: string;
  readonly orientation?: Orientation;
}

export interface DraftSet {
  readonly tiles: readonly DraftReference[];
  /** All tiles but these. */
  readonly inverted?: boolean;
}

/** Each of `neighbors` may stand on this side of each of `tiles`. */
export interface DraftRule {
  readonly tiles: DraftSet;
  readonly side: Side;
  readonly neighbors: DraftSet;
  readonly rotated?: boolean;
}

export interface DraftStep {
  readonly kind: 'pin' | 'ban' | 'permit' | 'hold';
  readonly tiles: DraftSet;
  readonly region: Region;
}

export interface DraftMap {
  readonly size: Size;
  /** By side: the name of the tile outside. */
  readonly outside?: readonly (string | undefined)[];
  readonly steps?: readonly DraftStep[];
}

/** Makes names that the language can write and that differ from each other, and says which it had to change. */
export function usableNames(names: readonly string[], warnings: string[]): string[] {
  const taken = new Set<string>();
  return names.map((original) => {
    const base = original.normalize().replace(/[`\r\n]/g, '_') || 'unnamed';
    let name = base;
    for (let copy = 2; taken.has(name); copy++) name = `${base}_${copy}`;
    taken.add(name);
    if (name !== original.normalize())
      warnings.push(`The tile ${JSON.stringify(original)} is renamed to ${name}.`);
    return name;
  });
}

export const DEFAULT_MAP: DraftMap = { size: [32, 32, 1] };

export function sampleDraft(title: string, path: string, warnings: readonly string[]): Draft {
  return {
    title,
    sheets: [],
    tiles: [],
    rules: [],
    sample: { name: 'sample', path },
    map: DEFAULT_MAP,
    warnings,
  };
}

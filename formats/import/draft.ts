import type { OnGrid, Orientation, Region, Side, Size } from '../../solver/index.js';
import type { Files } from '../files.js';
import { stemOf } from '../paths.js';
import type { LearnOptions } from '../samples/learn-file.js';
import type { SheetOptions } from '../sheets.js';

/** What an importer read, as plain data that becomes `.tiles` text. Paths are absolute. */
export interface Draft extends OnGrid {
  readonly title: string;
  readonly sheets: readonly DraftSheet[];
  readonly tiles: readonly DraftTile[];
  readonly rules: readonly DraftRule[];
  readonly sample?: DraftSample;
  /** Absent while there are no tiles. */
  readonly map?: DraftMap;
  /** What was chosen, for a comment. */
  readonly remarks?: readonly string[];
  /** What could not be carried over. */
  readonly warnings: readonly string[];
  /** All that could have been taken from the file, where that is more than one thing. */
  readonly choices?: readonly ImportChoice[];
  /** For a user who was not asked, and sees no preview: the other choices, or what to do next. */
  readonly advice?: string;
}

export interface ImportChoice {
  readonly subset?: string;
  readonly label: string;
  readonly description: string;
}

export interface ImportInput {
  readonly path: string;
  readonly files: Files;
  readonly subset?: string;
}

export interface DraftSheet {
  readonly name: string;
  readonly path: string;
  readonly options: SheetOptions;
}

/** Its window and border are a start. Trial maps choose others. */
export interface DraftSample extends Pick<
  LearnOptions,
  'window' | 'border' | 'tile' | 'depth' | 'hide' | 'objects' | 'level'
> {
  readonly path: string;
}

export type DraftLook =
  | { readonly kind: 'image' | 'model'; readonly path: string }
  | { readonly kind: 'sheet'; readonly sheet: string; readonly column: number; readonly row: number }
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
  /** Rules may not reach as far as `size`. Then the first of these that they can fill is taken. */
  readonly smallerSizes?: readonly Size[];
  /** The sides on which the sample's border lies. */
  readonly bordered?: readonly Side[];
  /** By side: the name of the tile outside. */
  readonly outside?: readonly (string | undefined)[];
  readonly steps?: readonly DraftStep[];
  readonly matchesSample?: boolean;
  /** Terrains that are to come in patches, with the weights that give each of their plain tiles its room. */
  readonly terrains?: readonly {
    readonly weights: readonly (readonly [name: string, weight: number])[];
    readonly clump?: number;
  }[];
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

export function sampleDraft(
  sample: Omit<DraftSample, 'window' | 'border'>,
  warnings: readonly string[],
): Draft {
  const title = stemOf(sample.path);
  return {
    title,
    sheets: [],
    tiles: [],
    rules: [],
    sample: { ...sample, window: 1, border: 'none' },
    map: DEFAULT_MAP,
    warnings,
  };
}

/** The library's public types. They import nothing, so that users of the package need no other package's types. */

export type Size = readonly [width: number, height: number, depth: number];
/** `hex` has pointed tops and its odd rows shifted east; `hex-flat` has its odd columns shifted south. */
export type Grid = 'square' | 'hex' | 'hex-flat';

export type SolverName = 'poms' | 'bms' | 'wfc' | 'mms' | 'greedy' | 'spheres';

/** What a learned tile shows in its sample: a CSV value, a colour as `#rrggbb`, or the Tiled gid in each layer. Else null. */
export type TileValue = string | readonly number[] | null;

export type PropertyValue = string | number | boolean | readonly PropertyValue[] | Properties;

export interface Properties {
  readonly [name: string]: PropertyValue;
}

/** A tile that is an `object`, where it stands. */
export interface MapObject {
  /** The tile's name, without a variant. */
  readonly name: string;
  /** An index into `tiles`. */
  readonly tile: number;
  /** Its first cell, counted from the first of the map or the window. */
  readonly at: readonly [x: number, y: number, z: number];
  readonly size: Size;
  readonly properties: Properties;
}

export interface Parameter {
  readonly name: string;
  /** Its default. */
  readonly value: number;
  readonly range?: readonly [least: number, most: number];
}

/** What `compile` returns and `tilewright compile` writes: plain JSON. Fields that are not listed here are internal. */
export interface CompiledRules {
  /** 1 unless the rules need more than the first release could run. */
  readonly format: 1 | 2 | 3;
  /** Absent for square cells. */
  readonly grid?: Grid;
  /** The tiles' names; a variant is written `road@90`. */
  readonly tiles: readonly string[];
  /** By tile. Rules that an earlier version compiled may lack it. */
  readonly values?: readonly TileValue[];
  /** By tile. Absent where no tile has any. */
  readonly properties?: readonly Properties[];
  readonly params?: readonly Parameter[];
  readonly maps: readonly { readonly name: string; readonly size: Size; readonly seed: number }[];
}

export interface Progress {
  /** Cells that have a tile. It can fall, when the solver takes choices back. */
  readonly decided: number;
  readonly total: number;
}

export interface GenerateOptions {
  /** Default: the first. */
  readonly map?: string;
  /** Replaces the map's size. Regions with `*` and negative numbers follow it, and so do the maps that it lies over. */
  readonly size?: readonly [width: number, height: number, depth?: number];
  /** For an endless map: the window's north-west cell. Default: 0, 0. */
  readonly origin?: readonly [x: number, y: number];
  /** Also for the maps that it needs. */
  readonly seed?: number;
  readonly solver?: SolverName;
  /** Values for the parameters, in place of their defaults. */
  readonly params?: Readonly<Record<string, number>>;
  /** Aborting ends the run with the status `cancelled` and the partial map. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export interface WorldOptions extends Pick<GenerateOptions, 'map' | 'seed' | 'params'> {
  /** How many cells of blocks it keeps, at two bytes each, for each of its layers. Default: 4,194,304. */
  readonly cachedCells?: number;
}

export type WindowOptions = Pick<GenerateOptions, 'origin' | 'size' | 'signal' | 'onProgress'>;

/** An endless map with one seed. It keeps the blocks that it made last, which saves time alone. */
export interface World {
  generate(options?: WindowOptions): Promise<GeneratedMap>;
  /** The same, but it holds the thread until the window is made. */
  generateSync(options?: Pick<WindowOptions, 'origin' | 'size'>): GeneratedMap;
}

export interface GeneratedMap {
  /** `unsatisfiable` is proven; `gave-up` is not. */
  readonly status: 'solved' | 'unsatisfiable' | 'gave-up' | 'cancelled';
  /** Absent for square cells. */
  readonly grid?: Grid;
  /** Only for a window of an endless map. */
  readonly origin?: readonly [x: number, y: number];
  readonly size: Size;
  readonly seed: number;
  readonly tiles: readonly string[];
  /** By tile. */
  readonly values: readonly TileValue[];
  /** By tile. Absent where no tile has any. */
  readonly properties?: readonly Properties[];
  /** Those of all its layers. Absent where there are none. */
  readonly objects?: readonly MapObject[];
  /** Indices into `tiles`, or -1 where undecided. x runs fastest, then y, then z. */
  readonly cells: Int16Array;
  /** Only for a map that lies `over` others: those, bottom first. */
  readonly under?: readonly { readonly name: string; readonly cells: Int16Array }[];
  /** The maps that it needed, and does not lie over. Absent where there are none. */
  readonly inputs?: readonly { readonly name: string; readonly size: Size; readonly cells: Int16Array }[];
  /** Each requirement of the map, and each of its options, in the order of the text. Empty unless the map is full. */
  readonly requirements: readonly RequirementResult[];
  /** What the solver did beyond its first pass, such as `escalation` or `mending`. More names may be added. */
  readonly recoveries: readonly string[];
}

export interface RequirementResult {
  /** As it is written. */
  readonly text: string;
  readonly isMet: boolean;
  /** What was measured: one figure, the least and the greatest of several, or none. */
  readonly obtained: readonly number[];
  /** Some of the cells where it fails, as indices into `cells`. */
  readonly faults: readonly number[];
}

/** Lines and columns count from 1. */
export interface Diagnostic {
  /** Only for a place in a used file: its path from `folder`. */
  readonly file?: string;
  readonly code: string;
  readonly severity: 'error' | 'warning' | 'information';
  readonly message: string;
  readonly line: number;
  readonly column: number;
  readonly related: readonly {
    readonly file?: string;
    readonly line: number;
    readonly column: number;
    readonly message: string;
  }[];
}

export interface CompileOptions {
  /** Where the paths in the text start from. Default: the working directory. */
  readonly folder?: string;
  /** Values that replace the parameters' defaults in the compiled rules. */
  readonly params?: Readonly<Record<string, number>>;
}

export interface ExportOptions {
  /** The name of the map, for its layer. Needed only where several lie over the same one. */
  readonly map?: string;
  /** A Tiled map holds its tile sets, and refers to none. */
  readonly embed?: boolean;
  /** Hears of what the format cannot carry. */
  readonly warn?: (message: string) => void;
  /** A table holds what each learned tile shows in its sample, in place of its name. */
  readonly values?: boolean;
}

import type { TileArt } from '../../formats/art.js';
import type { Patches, SamplePlace } from '../../formats/samples/patches.js';
import type { RecordedStroke } from '../../formats/stroke-record.js';
import type { Problem, Region, Side, SolverSettings, TileSet } from '../../solver/index.js';
import type * as ast from '../generated/ast.js';

/** The labels along one side, in the order in which the lattice reads it. */
export type Socket = readonly string[];

/** Which cell of a piece's side: along it and upwards, or on the top and the bottom, east and south. */
export type PlaceOnSide = readonly [number, number];

export interface TileDefinition {
  readonly name: string;
  readonly node: ast.Tile | ast.Terrain | ast.Learn;
  readonly isBoundary: boolean;
  readonly weight: number;
  /** The variants are the turns in order, then the same mirrored; of a piece, each cell of each. */
  readonly turnCount: number;
  readonly cellCount: number;
  readonly variants: Variant[];
  /** Where in its sample a learned tile was first seen, or where on its sheet a terrain's is. */
  readonly place?: SamplePlace;
}

export const orientationCountOf = ({ variants, cellCount }: TileDefinition): number =>
  variants.length / cellCount;

export interface Variant {
  /** The solver's tile. Boundary tiles come after all others, and the solver never sees them. */
  id: number;
  readonly tile: TileDefinition;
  art: TileArt;
  /** By side: the property that gave its socket. */
  readonly socketOrigins: readonly (ast.Edges | ast.SideSockets | undefined)[];
  /** By side. */
  readonly sockets: (Socket | undefined)[];
  /** By side: equal exactly when the sockets are. */
  readonly socketKeys: (string | undefined)[];
}

export interface LearnedSet {
  /** One for each patch, then the border tile if there is one. */
  readonly tiles: readonly TileDefinition[];
  readonly patches: Patches;
}

/** Each of `neighbors` on this side of each of `tiles`. The reverse is always listed too. */
export interface Clause {
  readonly tiles: TileSet;
  readonly side: Side;
  readonly neighbors: TileSet;
}

export interface CompiledRule {
  readonly kind: 'allow' | 'forbid';
  readonly node: ast.Rule | ast.Learn;
  readonly clauses: readonly Clause[];
}

export interface BoundaryOrigin {
  readonly node: ast.MapBoundary;
  /** What stands outside, boundary tiles included. Absent when the side is open or wraps. */
  readonly outside?: TileSet;
}

export type SetupNode = ast.Setup | ast.PinFrom | ast.Erase;
export type RequirementNode = ast.Requirement | ast.ConnectOption | ast.ReachOption | ast.PartsOption;

/** A pin or a ban that names a place, as painting sees it. */
export interface Mark {
  readonly node: ast.Setup & { readonly kind: 'pin' | 'ban' };
  readonly tiles: TileSet;
  readonly region: Region;
  /** All that it covers: more than its region where it places a piece. */
  readonly cover: Region;
  /** The regions that later lines have freed of it. */
  readonly erased: readonly Region[];
}

/** Which statement gave each fact of a Problem. */
export interface Origins {
  /** Parallel to the lines of `CompiledMap.retouching`. */
  readonly retouching: readonly ast.RetouchLine[];
  /** Parallel to `Problem.setup`. */
  readonly setup: readonly SetupNode[];
  /** Parallel to `Problem.weightSteps`. */
  readonly weights: readonly ast.MapWeight[];
  /** Parallel to `Problem.requirements`. */
  readonly requirements: readonly RequirementNode[];
  /** Parallel to `Problem.boundaries`. */
  readonly boundaries: readonly (BoundaryOrigin | undefined)[];
}

/** The record of strokes in a frozen file, as it fits the text. It has those on the maps below too. */
export interface OpenRecord {
  /** The file's cells after the strokes that are done. */
  readonly cells: Int32Array;
  readonly done: ReadonlySet<ast.RetouchLine>;
  /** The record up to the last of those. */
  readonly standing: readonly RecordedStroke[];
  /** Whether it goes on with strokes that were undone, which a redo would need. */
  readonly hasUndone: boolean;
  /** The strokes that are still to be carried out. */
  readonly unrecorded: readonly RecordedStroke[];
  /** Whether it counts tiles and cells as the map does, so that it can take more strokes. */
  readonly isCurrent: boolean;
}

/** A map as its text has it, before its frozen file is read. */
export type WrittenMap = Omit<CompiledMap, 'relaxed' | 'retouching' | 'record'>;

export interface CompiledMap {
  readonly name: string;
  /** Absent for the map that a file without any gets. */
  readonly node?: ast.MapDeclaration;
  /** What is solved, once the maps that its regions come from are. */
  readonly problem: Problem;
  /** What is analysed: the same, or, if it needs other maps, what holds whatever they are. Of an endless map, one window. */
  readonly relaxed: Problem;
  /** The map that it is a layer above. */
  readonly over?: string;
  readonly seed: number;
  readonly settings: SolverSettings;
  readonly origins: Origins;
  readonly marks: readonly Mark[];
  /** All that the text has. The problem lacks the lines that are done in its record. */
  readonly retouching?: Problem['retouching'];
  readonly record?: OpenRecord;
}

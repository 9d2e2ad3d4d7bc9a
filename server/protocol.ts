/** The requests that the extension adds to the language server protocol. This file holds types and names alone. */
import type { ExportOptions } from '../formats/export/exported-map.js';
import type { FolderEntry, LoadedFile } from '../formats/host.js';
import type { ImportChoice } from '../formats/import/draft.js';
import type { Parameter, ParameterValues } from '../formats/parameters.js';
import type { Color } from '../formats/pictures/color.js';
import type { CellSize, Pair, PixelGrid } from '../formats/pictures/pixel-grid.js';
import type { SpotReading } from '../formats/terrains/label-reader.js';
import type { TerrainKind } from '../formats/terrains/spots.js';
import type { Transition } from '../formats/terrains/transitions.js';
import type { Shown } from '../language/editor/map-edits.js';
import type { Stroke as PaintedStroke } from '../language/editor/stroke.js';
import type { SheetEdit, SheetPlace } from '../language/words/sheet-edit.js';
import type {
  Box,
  FrozenMap,
  LayoutJson,
  OnGrid,
  Orientation,
  PieceCell,
  Point,
  Region,
  RequirementReport,
  RulesJson,
  Side,
  Size,
  SolverSettings,
  SolveStatus,
  Taccl,
} from '../solver/index.js';

export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface Place {
  readonly uri: string;
  readonly range: Range;
}

export interface Remark extends Place {
  readonly message: string;
}

export interface SceneLook {
  readonly color: Color;
  /** An index into the art's pictures. */
  readonly picture?: number;
}

export interface SceneTile extends SceneLook, OnGrid {
  readonly name: string;
  /** How the tile is written in source text. */
  readonly reference: string;
  /** Whether it is learned and shows a value, which `reference` then names. */
  readonly hasValue: boolean;
  /** What stands for it in a text level, if anything can. */
  readonly character?: string;
  readonly orientation: Orientation;
  readonly invisible: boolean;
  readonly model?: true;
  /** For a 3D tile, as indices into the art's pictures: it as seen at a slant, and its cell from above. Both are turned already. */
  readonly portrait?: number;
  readonly plan?: number;
  readonly piece?: PieceCell;
  /** For a learned tile: its window in reading order, as indices into the art's swatches, or -1 outside the sample. */
  readonly patch?: readonly number[];
}

/** Bytes are in base64. */
export interface SceneArt {
  readonly tiles: readonly SceneTile[];
  readonly swatches: readonly SceneLook[];
  readonly pictures: readonly { readonly width: number; readonly height: number; readonly data: string }[];
  /** One GLB, with a node for each tile that has a model. */
  readonly models?: string;
  /** A Staging, with indices for its pictures. */
  readonly staging?: {
    readonly grid: PixelGrid;
    readonly layers: readonly {
      readonly offset: Pair;
      readonly stamps: readonly ({
        readonly picture: number;
        readonly left: number;
        readonly top: number;
      } | null)[];
    }[];
  };
}

export interface TacclJson extends Omit<Taccl, 'heat'> {
  readonly heat: {
    readonly box: Box;
    readonly changedBy: readonly number[];
    readonly removed: readonly number[];
  };
}

/**
 * How a map keeps its strokes: its frozen file records what each did; the next one freezes it first; or they are carried
 * out again after each edit, since the map is the user's own file, or its text has none.
 */
export type Keeping = 'records' | 'freezes' | 'replays';

export interface SceneMap {
  readonly name: string;
  /** Equal exactly when the same seed and settings give the same cells. */
  readonly key: string;
  /** The same for the map before its retouching. */
  readonly unretouchedKey: string;
  /** Equal when its lines ask for the same, whatever its frozen file holds. Recording a stroke does not change it. */
  readonly linesKey: string;
  /** Its retouching lacks the lines that are recorded. */
  readonly layout: LayoutJson;
  /** All the lines of its retouching, and where their steps begin in the setup. */
  readonly strokes?: { readonly count: number; readonly firstStep: number };
  readonly keeping: Keeping;
  readonly over?: string;
  readonly seed: number;
  readonly settings: SolverSettings;
  /** Parallel to the layout's: each as it is written, and where. */
  readonly requirements: readonly Remark[];
  /** The pins and bans that name a place, as far as they are not erased, and a reroll that can still be tried again. */
  readonly marks: readonly { readonly kind: 'pin' | 'ban' | 'reroll'; readonly region: Region }[];
  /** These two arrive when deep analysis gets to them. */
  readonly taccl?: TacclJson;
  readonly impossible?: {
    readonly remarks: readonly Remark[];
    readonly cells: readonly Box[];
    /** Cells of the proof, with the tiles that they could hold. */
    readonly clues: readonly { readonly point: Point; readonly tiles: readonly number[] }[];
  };
}

/** The large parts of a scene are sent only when their key is not the one that the preview already has. */
export interface SceneKeys {
  readonly rules?: string;
  readonly art?: string;
  readonly atlases?: string;
  readonly frozen?: string;
}

export interface SceneSheet {
  readonly name: string;
  readonly columns: number;
  readonly rows: number;
  readonly cell: CellSize;
  /** The pictures that a `tile` has, and where it is declared. */
  readonly taken: readonly (SheetPlace & Remark)[];
}

export interface SceneTerrain {
  readonly name: string;
  readonly kind: TerrainKind;
  readonly labels: readonly string[];
  /** All in its areas. One that is no tile has no readings. */
  readonly pictures: readonly (SheetPlace & { readonly readings?: readonly SpotReading[] })[];
  readonly lacking: readonly Transition[];
}

export interface SceneSheets {
  readonly sheets: readonly SceneSheet[];
  /** Parallel to them: the pictures of each side by side, as a PNG in base64. */
  readonly atlases?: readonly string[];
  readonly terrains: readonly SceneTerrain[];
  /** The name that a new terrain would get. */
  readonly nextTerrain: string;
}

export interface Scene {
  /** The URI of the file that has the maps. It is another than the document's if that is a used file. */
  readonly main: string;
  readonly errors: readonly Remark[];
  /** If not, the errors are all that the scene has. If so, they are broken lines, and it is made without those. */
  readonly isUsable: boolean;
  readonly keys: SceneKeys;
  readonly rules?: RulesJson;
  readonly art?: SceneArt;
  readonly maps: readonly SceneMap[];
  /** Parallel to the maps, whose layouts come without them. */
  readonly frozen?: readonly (FrozenMap | null)[];
  readonly hasSheets?: boolean;
  readonly parameters?: readonly Parameter[];
  /** Why the maps have the defaults, and not the values that were asked for. */
  readonly parameterProblem?: string;
  /** Only on request. */
  readonly sheets?: SceneSheets;
  readonly isAnalyzing: boolean;
}

/** Tiles go by name and maps by name and size, so that a stroke on an old picture is either still right or refused. */
export interface Stroke extends Omit<PaintedStroke, 'variant'> {
  readonly tile?: string;
  /** The key of the art that the tile was picked from. Learned tiles are numbered, so their names may change meaning. */
  readonly artKey?: string;
  /** The maps to freeze first, as they were before it. */
  readonly solved?: readonly SolvedMap[];
}

export type { Shown };

/** Files to delete, and then to create, in the same undo step as some edits. */
export interface FileEdits {
  readonly deleted?: readonly string[];
  readonly created?: readonly { readonly uri: string; readonly text: string }[];
}

/** Edits for exactly this version of the document that has the map, or why there are none. */
export type EditAnswer =
  | (FileEdits & {
      readonly uri: string;
      /** Absent while that document is not open. */
      readonly version?: number;
      readonly edits: readonly { readonly range: Range; readonly newText: string }[];
    })
  | { readonly refusal: string };

export type Highlight =
  | { readonly tiles: readonly number[] }
  | { readonly map: string; readonly region: Region }
  | { readonly map: string; readonly requirement: number };

export interface ExportRequest extends ExportOptions {
  readonly params?: ParameterValues;
  readonly map: string;
  /** Its `linesKey`. */
  readonly key: string;
  readonly seed: number;
  readonly status: SolveStatus;
  /** Of an endless map. */
  readonly window?: Box;
  /** Two bytes a cell, in base64. */
  readonly cells: string;
  /** The layers that it lies over, bottom first. */
  readonly under?: readonly { readonly name: string; readonly cells: string }[];
  readonly inputs?: readonly { readonly name: string; readonly size: Size; readonly cells: string }[];
  readonly requirements?: readonly RequirementReport[];
}

export type SolvedMap = Shown & Pick<ExportRequest, 'key' | 'cells'>;

/** Maps that are kept together, each after its own needs. */
export interface SolvedMaps {
  readonly maps: readonly SolvedMap[];
}

/** Each is sent as `tilewright/NAME`, with the document's `uri` beside its parameters. */
export interface Requests {
  scene: { params: { known: SceneKeys; wantsSheets?: boolean; params?: ParameterValues }; result: Scene };
  highlight: { params: { position: Position }; result: Highlight | null };
  locateTile: { params: { tile: string }; result: Place | null };
  explainPair: { params: { tile: string; side: Side; neighbor: string }; result: readonly Remark[] };
  paint: { params: Stroke; result: EditAnswer };
  editSheet: { params: SheetEdit; result: EditAnswer };
  keepSeed: { params: Shown; result: EditAnswer };
  keepParameters: { params: { values: ParameterValues }; result: EditAnswer };
  /** Answers with the files that hold the maps, and the edits that name them. */
  freeze: { params: SolvedMaps; result: EditAnswer };
  /** Writes what the latest strokes did into the frozen files. */
  record: { params: SolvedMaps; result: null };
  thaw: { params: { map: string }; result: EditAnswer };
  export: {
    params: ExportRequest & { target: string };
    result: { readonly names: readonly string[]; readonly warnings?: readonly string[] };
  };
}

export type RequestName = keyof Requests;
export const methodOf = (name: RequestName): string => `tilewright/${name}`;

/** Needs no open document. */
export const IMPORT_REQUEST = 'tilewright/import';
export interface ImportParams {
  /** URIs. */
  readonly source: string;
  readonly target: string;
  readonly subset?: string;
}
export interface ImportResult {
  readonly warnings: readonly string[];
}

/** What a file offers to import, where it has several sets of rules. Its parameter is the `source`. */
export const IMPORT_CHOICES_REQUEST = 'tilewright/importChoices';
export type { ImportChoice };

/** The server's announcement that a document's scene is different. The preview pulls when it is ready. */
export const CHANGED_NOTIFICATION = 'tilewright/changed';
export interface ChangedParams {
  readonly uri: string;
}

/** The extension's list of all documents with unsaved edits, but for `.tiles` ones. The server asks for those that it reads. */
export const UNSAVED_NOTIFICATION = 'tilewright/unsaved';
export interface UnsavedParams {
  readonly documents: readonly { readonly uri: string; readonly version: number }[];
}

/** The command behind the CodeLens on a map. Its arguments are the document's URI and the map's name. */
export const OPEN_PREVIEW_COMMAND = 'tilewright.openPreview';

/** The command behind a diagnostic's code, which is its argument. */
export const EXPLAIN_COMMAND = 'tilewright.explain';

/** What the extension adds to its `experimental` capabilities. Other editors have no preview. */
export interface ExtensionCapabilities {
  readonly tilewrightPreview: boolean;
  /** It answers `FileRequests`. */
  readonly tilewrightFiles: boolean;
}

/** What the server asks of the extension, for the files that it cannot reach itself. */
export interface FileRequests {
  load: { params: { uri: string }; result: Omit<LoadedFile, 'content'> & { readonly base64?: string } };
  /** Null once the document is saved or closed. */
  unsavedText: { params: { uri: string }; result: string | null };
  stamps: { params: { uris: readonly string[] }; result: readonly (string | null)[] };
  list: { params: { uri: string }; result: FolderEntry[] };
  write: { params: { uri: string; base64: string }; result: { readonly failure?: string } };
}
export const fileMethodOf = (name: keyof FileRequests): string => `tilewright/files/${name}`;

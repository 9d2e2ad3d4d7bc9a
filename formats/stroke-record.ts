/** What each stroke did to a frozen map. It stands under `strokes` in the map's JSON, beside the `cells` of each layer. */
import { FormatError } from './format-error.js';

export interface RecordedStroke {
  /** A line of a `retouch` block, without its tile and its spaces. */
  readonly line: string;
  /** The first of the line's tiles, as an index into `tiles`. So a rename leaves the record as it is. */
  readonly tile?: number;
  /** Pairs of a cell and its new tile, or -1. Of lines that were carried out in one go, only the last has them. */
  readonly changes?: readonly number[];
}

export interface StrokeRecord {
  /** A digest of the tiles, the size and the name that the layer was frozen with. */
  readonly writtenFor: string;
  readonly lines: readonly RecordedStroke[];
}

type Layer = Record<string, unknown>;

/** Of a map with layers under it, the layer that bears the name of the map that asks, or else the top one. */
export function layerNamed(root: Layer, name: string): Layer {
  const layers = (Array.isArray(root.under) ? root.under : []) as (Layer | null)[];
  return layers.find((layer) => layer?.name === name) ?? root;
}

export function readStrokeRecord(
  { strokes }: Layer,
  cellCount: number,
  tileCount: number,
): StrokeRecord | undefined {
  if (strokes === undefined) return undefined;
  const isIn = (value: unknown, least: number, end: number): boolean =>
    typeof value === 'number' && Number.isInteger(value) && value >= least && value < end;
  const arePairs = (values: unknown): boolean =>
    Array.isArray(values) &&
    values.length % 2 === 0 &&
    values.every((value, at) => (at % 2 ? isIn(value, -1, tileCount) : isIn(value, 0, cellCount)));
  const isStroke = (stroke: Layer | null): boolean =>
    typeof stroke?.line === 'string' &&
    (stroke.tile === undefined || isIn(stroke.tile, 0, tileCount)) &&
    (stroke.changes === undefined || arePairs(stroke.changes));
  const { lines, writtenFor } = (strokes ?? {}) as Layer;
  if (typeof writtenFor !== 'string' || !Array.isArray(lines))
    throw new FormatError('Its `strokes` are damaged: they must have `writtenFor` and a list of `lines`.');
  const damaged = lines.findIndex((stroke: Layer | null) => !isStroke(stroke));
  if (damaged >= 0)
    throw new FormatError(
      `Its \`strokes\` are damaged: number ${damaged + 1} must have a \`line\`, and may have a \`tile\` and \`changes\`, which are pairs of a cell and a tile.`,
    );
  return { writtenFor, lines: lines as RecordedStroke[] };
}

/** A map's JSON with these records, by the name of their layer. */
export function withStrokeRecords(json: string, records: ReadonlyMap<string, StrokeRecord>): string {
  const root = JSON.parse(json) as Layer;
  for (const [name, record] of records) layerNamed(root, name).strokes = record;
  return `${JSON.stringify(root)}\n`;
}

/** What a finished map makes of one requirement. */
export interface Measurement {
  readonly isMet: boolean;
  /** What was measured: one figure, the least and the greatest of several, or none. docs/library.md has the table. */
  readonly obtained: readonly number[];
  /** Cells where it fails: how many, and some of them. */
  readonly faultCount: number;
  readonly faults: readonly number[];
  /** By cell: 1 for those that it is about. Only on request. */
  readonly lit?: Uint8Array;
  /** A count lists those cells instead, since its region may be a speck of the map. */
  readonly counted?: Int32Array;
  /** The walk that was measured. */
  readonly route?: readonly number[];
  /** A mover's route, as the cells where its moves end; and on it, in order, the keys that it takes and the gates that it passes. */
  readonly hops?: readonly number[];
  readonly stops?: readonly number[];
  /** Where it comes nearest to a target that it misses, and that target. */
  readonly gap?: readonly [from: number, to: number];
  /** Where it can come to stand, and reach no target from. Only on request. */
  readonly traps?: readonly number[];
  /** By cell: the number of its part, from 1. Only on request. */
  readonly parts?: Int32Array;
}

const MOST_FAULTS = 2000;

/** Met when there is no fault. */
export function measurementOf(
  obtained: readonly number[],
  faults: ArrayLike<number>,
  lit?: Uint8Array,
): Measurement {
  const stride = Math.max(1, Math.ceil(faults.length / MOST_FAULTS));
  return {
    isMet: faults.length === 0,
    obtained,
    faultCount: faults.length,
    faults: Array.from({ length: Math.ceil(faults.length / stride) }, (_, at) => faults[at * stride]),
    lit,
  };
}

/** The least and the greatest, or nothing. */
export function extremesOf(values: readonly number[]): number[] {
  return values.length > 0
    ? [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))]
    : [];
}

/** A measurement as users get it. */
export interface RequirementReport extends Pick<Measurement, 'isMet' | 'obtained' | 'faults'> {
  readonly text: string;
}

export const reportsOf = (
  measurements: readonly Measurement[],
  texts: readonly string[] = [],
): RequirementReport[] =>
  measurements.map(({ isMet, obtained, faults }, index) => ({
    text: texts[index] ?? '',
    isMet,
    obtained,
    faults,
  }));

import type { Reach } from '../algorithms/reach.js';
import { type Box, clamp, modulo, perAxis, pointOf, volume } from '../base/geometry.js';
import type { Problem } from '../model/problem.js';
import type { Requirement } from '../model/requirement.js';
import type { SolverSettings } from '../model/settings.js';

/** How far requirements tie cells together, sideways. */
export interface Ties {
  /** A change can put cells this far from it at fault. */
  readonly effect: number;
  /** Whether a cell is at fault shows within this of it. */
  readonly sight: number;
  /** Two changes with so many cells between them cannot add up to a fault. */
  readonly gap: number;
}

/** Undefined for a requirement that is about the map as a whole. */
export function tiesOfRequirement(requirement: Requirement): Ties | undefined {
  if (requirement.kind === 'near')
    return { effect: requirement.distance, sight: requirement.distance, gap: 2 * requirement.distance };
  if (requirement.kind === 'apart')
    return { effect: 0, sight: requirement.distance - 1, gap: requirement.distance - 1 };
  if (requirement.kind !== 'run') return undefined;
  const [least, most] = requirement.length;
  const sight = requirement.axis === 2 ? 0 : most === null ? least : most + 1;
  return { effect: 1, sight, gap: sight };
}

export function tiesOf({ requirements }: Pick<Problem, 'requirements'>): Ties {
  const all = requirements.flatMap((requirement) => tiesOfRequirement(requirement) ?? []);
  const most = (field: keyof Ties): number => Math.max(0, ...all.map((ties) => ties[field]));
  return { effect: most('effect'), sight: most('sight'), gap: most('gap') };
}

/** Round the crossings of seams, along the seams each way, and last the fields between them. */
export const PASSES = 4;

/** Chunks repeat at a multiple of this. */
export const PERIOD = 32;

/** How far a chunk along a seam reaches to each side: half the TACCL and a little, within these ends. A period has room for so many. */
const MARGIN = { beyondReach: 3, least: 12, most: 16, perPeriod: 2.5 } as const;

/** One block of a pass. */
export interface Chunk {
  readonly key: string;
  readonly pass: number;
  readonly box: Box;
}

/**
 * Where the chunks of an endless map lie. Thin seams cross it. Each pass solves chunks that do not touch, against what
 * the passes before left. A chunk along a seam is much wider than the seam, and the last pass replaces all but the seam.
 */
export class Passes {
  readonly period: number;
  readonly margin: number;
  private readonly seam: number;
  private readonly depth: number;

  constructor(problem: Problem, { block }: SolverSettings, { status, perTile }: Reach) {
    const { gap, sight } = tiesOf(problem);
    const pieces = (problem.rules.pieces ?? []).reduce(
      (most, piece) => Math.max(most, piece?.size[0] ?? 0, piece?.size[1] ?? 0),
      0,
    );
    const reach =
      status === 'bounded' ? Math.ceil(Math.max(perTile[0], perTile[1]) / 2) + MARGIN.beyondReach : Infinity;
    this.depth = problem.size[2];
    this.seam = Math.max(1, gap);
    this.margin = Math.max(
      clamp(reach, MARGIN.least, MARGIN.most),
      pieces + 1,
      sight + 1,
      (block?.[0] ?? 0) >> 2,
    );
    const least = Math.max(block?.[0] ?? 0, MARGIN.perPeriod * this.margin, 2 * (this.seam + this.margin));
    this.period = PERIOD * Math.ceil(least / PERIOD);
  }

  /** The chunks of a pass that overlap a box. */
  *chunksIn(pass: number, box: Box): Generator<Chunk> {
    const { margin, period, seam } = this;
    const [across, down] = [1, 2].map((bit) =>
      pass & bit ? { start: seam, length: period - seam } : { start: -margin, length: seam + 2 * margin },
    );
    const [columns, rows] = [across, down].map(({ start, length }, axis) => [
      Math.floor((box.origin[axis] - start - length) / period) + 1,
      Math.ceil((box.origin[axis] + box.size[axis] - start) / period),
    ]);
    for (let row = rows[0]; row < rows[1]; row++)
      for (let column = columns[0]; column < columns[1]; column++)
        yield {
          key: `${pass} ${column} ${row}`,
          pass,
          box: {
            origin: [column * period + across.start, row * period + down.start, 0],
            size: [across.length, down.length, this.depth],
          },
        };
  }

  /** The squares of one period each that overlap a box, in reading order. */
  squaresIn(box: Box): Box[] {
    const { depth, period } = this;
    const origin = perAxis((axis) => box.origin[axis] - (axis < 2 ? modulo(box.origin[axis], period) : 0));
    const counts = perAxis((axis) =>
      axis < 2 ? Math.ceil((box.origin[axis] + box.size[axis] - origin[axis]) / period) : 1,
    );
    return Array.from({ length: volume(counts) }, (_, index) => ({
      origin: perAxis((axis) => origin[axis] + pointOf(index, counts)[axis] * period),
      size: [period, period, depth],
    }));
  }
}

import type { Reach } from '../algorithms/reach.js';
import { type Box, clamp, perAxis, modulo, volume, pointOf } from '../geometry.js';
import type { Problem } from '../problem.js';
import type { Requirement } from '../requirement.js';
import type { SolverSettings } from '../settings.js';
import { TUNING } from '../tuning.js';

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
export const COURSES = 4;

/** One block of a course. */
export interface Site {
  readonly key: string;
  readonly course: number;
  readonly box: Box;
}

/**
 * Where the blocks of an endless map lie. Thin seams cross it. Each course solves blocks that do not touch, against
 * what the courses before left. Of a block along a seam only the seam lasts, which is a margin away from its rim.
 */
export class Courses {
  readonly period: number;
  readonly margin: number;
  private readonly seam: number;
  private readonly depth: number;

  constructor(problem: Problem, { block }: SolverSettings, { status, perTile }: Reach) {
    const { margin, period } = TUNING.endless;
    const { gap, sight } = tiesOf(problem);
    const pieces = (problem.rules.pieces ?? []).reduce(
      (most, piece) => Math.max(most, piece?.size[0] ?? 0, piece?.size[1] ?? 0),
      0,
    );
    const reach =
      status === 'bounded' ? Math.ceil(Math.max(perTile[0], perTile[1]) / 2) + margin.beyondReach : Infinity;
    this.depth = problem.size[2];
    this.seam = Math.max(1, gap);
    this.margin = Math.max(
      clamp(reach, margin.least, margin.most),
      pieces + 1,
      sight + 1,
      (block?.[0] ?? 0) >> 2,
    );
    const least = Math.max(block?.[0] ?? 0, period.margins * this.margin, 2 * (this.seam + this.margin));
    this.period = period.multiple * Math.ceil(least / period.multiple);
  }

  /** The blocks of a course that overlap a box. */
  *sitesIn(course: number, box: Box): Generator<Site> {
    const { margin, period, seam } = this;
    const [across, down] = [1, 2].map((bit) =>
      course & bit ? { start: seam, length: period - seam } : { start: -margin, length: seam + 2 * margin },
    );
    const [columns, rows] = [across, down].map(({ start, length }, axis) => [
      Math.floor((box.origin[axis] - start - length) / period) + 1,
      Math.ceil((box.origin[axis] + box.size[axis] - start) / period),
    ]);
    for (let row = rows[0]; row < rows[1]; row++)
      for (let column = columns[0]; column < columns[1]; column++)
        yield {
          key: `${course} ${column} ${row}`,
          course,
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

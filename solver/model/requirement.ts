import type { Axis, Motion, Region, Size } from '../base/geometry.js';
import { cellCountOf } from '../base/regions.js';
import type { Interval } from './settings.js';

/** What a map must have beyond its rules, as plain data that survives JSON. */

export type Tiles = readonly number[];
/** Inclusive. `null` is no upper end. */
export type Bounds = readonly [least: number, most: number | null];

/** Where one may walk, and which cells are to be joined. */
export interface Walk {
  readonly ends: Tiles;
  /** The ends, and the tiles between them. */
  readonly tiles: Tiles;
  /** By side: those of `tiles` that a step may leave there. */
  readonly exits: readonly Tiles[];
}

export interface Count {
  readonly kind: 'count';
  readonly tiles: Tiles;
  readonly region: Region;
  readonly amount: Bounds;
  readonly isPercent: boolean;
  /** Where in the amount to land, if not at the nearer end. */
  readonly aim?: number;
}

/** `apart`: each of `tiles` is at least `distance` from all `others`. `near`: at most that far from one. */
export interface Spacing<Kind = 'apart' | 'near'> {
  readonly kind: Kind;
  readonly tiles: Tiles;
  readonly others: Tiles;
  readonly distance: number;
}

export interface Lines {
  readonly kind: 'run';
  readonly tiles: Tiles;
  readonly axis: Axis;
  readonly length: Bounds;
}

export interface Symmetry {
  readonly kind: 'symmetry';
  readonly motion: Motion;
  /** By tile, or -1. No two tiles have the same image, and an image has an image. */
  readonly images: readonly number[];
}

/** `connect`: the ends reach each other. `loops`: no circuit. `routes`: no one cell parts the ends. */
export interface Joining<Kind = 'connect' | 'loops' | 'routes'> {
  readonly kind: Kind;
  readonly walk: Walk;
}

/** The shortest walk between any two ends that reach each other. */
export interface WalkLength {
  readonly kind: 'steps';
  readonly walk: Walk;
  readonly length: Bounds;
}

export type Requirement =
  | Count
  | Spacing<'apart'>
  | Spacing<'near'>
  | Lines
  | Symmetry
  | Joining<'connect'>
  | Joining<'loops'>
  | Joining<'routes'>
  | WalkLength;

export const intervalOf = ([least, most]: Bounds): Interval => [least, most ?? Infinity];

/** A share of a whole number may come out a hair beside one. */
const ROUNDING_SLACK = 1e-7;

/** The numbers of cells that meet a count. Shares are rounded outwards. */
export function cellsWanted({ amount, isPercent, region }: Count, size: Size): Interval {
  const [least, most] = intervalOf(amount);
  if (!isPercent) return [least, most];
  const cells = cellCountOf(region, size);
  return [
    Math.floor((least * cells) / 100 + ROUNDING_SLACK),
    most === Infinity ? most : Math.max(0, Math.ceil((most * cells) / 100 - ROUNDING_SLACK)),
  ];
}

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

/** What can move through a map, and how. docs/language/requirements.md defines its moves. */
export interface Mover {
  readonly through: Tiles;
  /** Absent without gravity. */
  readonly on?: Tiles;
  readonly climb: Tiles;
  readonly jump: readonly [up: number, across: number];
  readonly height: number;
  readonly keys: readonly { readonly key: Tiles; readonly opens: Tiles }[];
}

/** The cells of a region that hold one of some tiles. */
export interface Spots {
  readonly tiles: Tiles;
  readonly region: Region;
}

/** A mover's way from any of its starts to each of its targets, or to one of them. */
export interface Journey {
  readonly mover: Mover;
  readonly starts: Spots;
  readonly targets: Spots;
  readonly isOneOf: boolean;
}

/** `reach`: the journey can be made. `traps`: wherever the mover can come to stand, it can still be made. */
export interface Reaching<Kind = 'reach' | 'traps'> {
  readonly kind: Kind;
  readonly journey: Journey;
}

/** The fewest steps to each target that is reached, or to the nearest. */
export interface JourneyLength {
  readonly kind: 'journey-steps';
  readonly journey: Journey;
  readonly length: Bounds;
}

/** With these tiles closed, no target can be reached. */
export interface Need {
  readonly kind: 'needs';
  readonly journey: Journey;
  readonly closed: Tiles;
}

export const PART_MEASURES = ['number', 'size', 'count', 'beside'] as const;

/** About the connected parts of a walk's tiles: how many there are, or what each has. */
export interface PartsHave {
  readonly kind: 'parts';
  readonly walk: Walk;
  /** Only the parts that hold one of `with` count, and none that holds one of `without`. */
  readonly with?: Tiles;
  readonly without?: Tiles;
  readonly measure: (typeof PART_MEASURES)[number];
  /** What `count` and `beside` count. */
  readonly tiles: Tiles;
  readonly amount: Bounds;
  /** Of the map's cells for `size`, of the part's for `count`, and of those round it for `beside`. */
  readonly isPercent: boolean;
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
  | WalkLength
  | Reaching<'reach'>
  | Reaching<'traps'>
  | JourneyLength
  | Need
  | PartsHave;

export const intervalOf = ([least, most]: Bounds): Interval => [least, most ?? Infinity];

/** A share of a whole number may come out a hair beside one. */
const ROUNDING_SLACK = 1e-7;

/** The numbers that meet an amount. Shares of so many cells are rounded outwards. */
export function amountOf(
  { amount, isPercent }: Pick<Count, 'amount' | 'isPercent'>,
  cells: number,
): Interval {
  const [least, most] = intervalOf(amount);
  if (!isPercent) return [least, most];
  return [
    Math.floor((least * cells) / 100 + ROUNDING_SLACK),
    most === Infinity ? most : Math.max(0, Math.ceil((most * cells) / 100 - ROUNDING_SLACK)),
  ];
}

export const cellsWanted = (count: Count, size: Size): Interval =>
  amountOf(count, count.isPercent ? cellCountOf(count.region, size) : 0);

/** How far a figure lies outside an interval. */
export const missOf = (figure: number, [least, most]: Interval): number =>
  Math.max(0, least - figure, figure - most);

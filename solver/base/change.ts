/** Cells that get other tiles. The three lists are parallel. */
export interface Change {
  readonly cells: number[];
  readonly from: number[];
  readonly to: number[];
}

/** Something that is kept up as cells change. Undoing a change is noted like any other. */
export interface Listener {
  note(cell: number, from: number, to: number): void;
}

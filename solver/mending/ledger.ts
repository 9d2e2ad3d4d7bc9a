/** Something that is kept up as cells change. Undoing a change is noted like any other. */
export interface Ledger {
  note(cell: number, from: number, to: number): void;
}

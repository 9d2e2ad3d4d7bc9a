import { volume, type Size } from '../base/geometry.js';
import { LEFT_OPEN, UNDECIDED } from '../model/problem.js';
import type { Frame } from '../propagation/frame.js';

export const countUndecided = (cells: Uint16Array): number =>
  cells.reduce((count, tile) => count + Number(tile === UNDECIDED), 0);

/** The map so far: the only thing that is kept for every cell. */
export class Grid {
  readonly cells: Uint16Array;
  undecided: number;
  /** Told when a cell becomes undecided (+1) or decided (-1). */
  onChange?: (cell: number, change: 1 | -1) => void;

  constructor(readonly size: Size) {
    this.cells = new Uint16Array(volume(size)).fill(UNDECIDED);
    this.undecided = this.cells.length;
  }

  set(cell: number, value: number): void {
    const wasUndecided = this.cells[cell] === UNDECIDED;
    this.cells[cell] = value;
    if (wasUndecided === (value === UNDECIDED)) return;
    const change = wasUndecided ? -1 : 1;
    this.undecided += change;
    this.onChange?.(cell, change);
  }

  clear(): void {
    this.cells.fill(UNDECIDED);
    this.undecided = this.cells.length;
  }

  /** Takes a finished map, in which the undecided cells are those that were left open. */
  load(cells: Uint16Array): void {
    for (let cell = 0; cell < cells.length; cell++) this.cells[cell] = Math.min(cells[cell], LEFT_OPEN);
    this.undecided = 0;
  }

  read(frame: Frame): Uint16Array {
    const values = new Uint16Array(frame.cellCount);
    frame.forEachCell((cell, mapIndex) => (values[cell] = this.cells[mapIndex]));
    return values;
  }

  write(frame: Frame, values: Uint16Array): void {
    frame.forEachCell((cell, mapIndex) => this.set(mapIndex, values[cell]));
  }
}

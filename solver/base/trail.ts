type Numbers = Int32Array | number[];

/** Writes numbers, and can take the writes back. */
export class Trail {
  length = 0;
  private readonly arrays: Numbers[] = [];
  private readonly indices: number[] = [];
  private readonly values: number[] = [];

  write(array: Numbers, index: number, value: number): void {
    const at = this.length++;
    this.arrays[at] = array;
    this.indices[at] = index;
    this.values[at] = array[index];
    array[index] = value;
  }

  undo(length: number): void {
    while (this.length > length) {
      const at = --this.length;
      this.arrays[at][this.indices[at]] = this.values[at];
    }
  }
}

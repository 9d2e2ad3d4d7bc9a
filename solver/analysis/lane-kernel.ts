import { KERNEL_BASE64 } from '../generated/kernel.js';
import { opposite, type Side } from '../base/geometry.js';
import type { Rules } from '../model/problem.js';
import { edgeClassesOf } from '../propagation/edge-classes.js';
import { listTiles } from '../base/tile-set.js';

export type Address = number;
export const VECTOR_BYTES = 16;
const WASM_PAGE_BYTES = 1 << 16;

/** kernel/lanes.ts says what these do. */
interface Functions {
  readonly memory: WebAssembly.Memory;
  setUp(tiles: number, list: Address, here: Address, there: Address, visits: Address): void;
  startPage(page: Address, set: Address): void;
  takeNews(page: Address, most: number): number;
  tellAll(side: Address, here: Address, there: Address): number;
  tellNews(side: Address, here: Address, there: Address, count: number): number;
  findEmptyLanes(page: Address, result: Address): number;
  countLost(page: Address): number;
}

let compiled: WebAssembly.Module | undefined;

/** An instance of the kernel, with some rules in its memory. */
export class LaneKernel {
  readonly call: Functions;
  readonly sides: readonly Address[];
  /** The bytes in use. */
  used = VECTOR_BYTES;

  constructor(rules: Rules, sides: readonly Side[]) {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(KERNEL_BASE64), (byte) => byte.charCodeAt(0)));
    this.call = new WebAssembly.Instance(compiled).exports as unknown as Functions;
    const { tileCount } = rules;
    const [list, here, there, visits] = [4, VECTOR_BYTES, VECTOR_BYTES, 4].map((bytes) =>
      this.allocate(bytes * tileCount),
    );
    this.call.setUp(tileCount, list, here, there, visits);
    this.sides = sides.map((side) => this.writeSide(rules, side));
  }

  allocate(bytes: number): Address {
    const { memory } = this.call;
    const address = this.used;
    this.used += Math.ceil(bytes / VECTOR_BYTES) * VECTOR_BYTES;
    const lacking = this.used - memory.buffer.byteLength;
    // Each growth has V8 collect garbage, so it takes large steps.
    if (lacking > 0) memory.grow(Math.ceil((lacking + this.used / 2) / WASM_PAGE_BYTES));
    return address;
  }

  /** Valid until the next allocation. */
  wordsAt(address: Address, count: number): Int32Array {
    return new Int32Array(this.call.memory.buffer, address, count);
  }

  write(values: ArrayLike<number>): Address {
    const address = this.allocate(4 * values.length);
    this.wordsAt(address, values.length).set(values);
    return address;
  }

  /** Where each list starts, and their items. */
  private writeLists(lists: readonly (readonly number[])[]): Address[] {
    const starts = [0];
    for (const list of lists) starts.push(starts[starts.length - 1] + list.length);
    return [this.write(starts), this.write(lists.flat())];
  }

  /** In the order of the fields of the kernel's `Side`. */
  private writeSide(rules: Rules, side: Side): Address {
    const { classOf, count, facing, facingStart } = edgeClassesOf(rules, side);
    const there = rules.sides[opposite(side)];
    const members = there.fits.map((): number[] => []);
    there.classOf.forEach((edgeClass, tile) => members[edgeClass].push(tile));
    const supporting = new Int32Array(facing.length);
    for (let own = 0; own < count; own++) supporting.fill(own, facingStart[own], facingStart[own + 1]);
    return this.write([
      count,
      members.length,
      ...[classOf, there.classOf, facingStart, facing, supporting].map((values) => this.write(values)),
      ...this.writeLists(there.fits.map(listTiles)),
      ...this.writeLists(members),
    ]);
  }
}

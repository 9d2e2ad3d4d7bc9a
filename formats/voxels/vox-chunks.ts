import { toLatin1 } from '../../solver/index.js';
import { viewOf } from '../bytes.js';
import { FormatError } from '../format-error.js';

export const isVox = (bytes: Uint8Array): boolean =>
  toLatin1(bytes.subarray(0, 4)) === 'VOX ' && toLatin1(bytes.subarray(8, 12)) === 'MAIN';

/** Reads the content of one chunk of a MagicaVoxel file, from front to back. */
export class VoxChunk {
  private at = 0;

  constructor(
    readonly id: string,
    private readonly content: Uint8Array,
  ) {}

  bytes(count: number): Uint8Array {
    if (count < 0 || this.at + count > this.content.length)
      throw new FormatError(`The file is cut short or damaged in its ${this.id} chunk.`);
    return this.content.subarray(this.at, (this.at += count));
  }

  int(): number {
    return viewOf(this.bytes(4)).getInt32(0, true);
  }

  /** A count, and then so many items. */
  list<Item>(read: () => Item): Item[] {
    const items: Item[] = [];
    for (let left = this.int(); left > 0; left--) items.push(read());
    return items;
  }

  dictionary(): Map<string, string> {
    const text = (): string => toLatin1(this.bytes(this.int()));
    return new Map(this.list(() => [text(), text()] as const));
  }

  /** The chunks that follow. */
  *children(): Generator<VoxChunk> {
    while (this.at < this.content.length) {
      const [id, own, nested] = [toLatin1(this.bytes(4)), this.int(), this.int()];
      yield new VoxChunk(id, this.bytes(id === 'MAIN' ? own + nested : own));
      if (id !== 'MAIN') this.bytes(nested);
      else return;
    }
  }
}

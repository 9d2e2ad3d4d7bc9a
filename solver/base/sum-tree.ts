import type { Random } from './random.js';

/** Weights by index, from which an index can be drawn in logarithmic time. Sums are recomputed, so no error builds up. */
export class SumTree {
  /** Node n is the sum of nodes 2n and 2n + 1; the weights are the second half. */
  private readonly nodes: Float64Array;

  constructor(readonly count: number) {
    this.nodes = new Float64Array(2 * count);
  }

  get total(): number {
    return this.nodes[1];
  }

  set(index: number, weight: number): void {
    const { nodes } = this;
    nodes[index + this.count] = weight;
    for (let node = (index + this.count) >> 1; node > 0; node >>= 1)
      nodes[node] = nodes[2 * node] + nodes[2 * node + 1];
  }

  draw(random: Random): number {
    const { nodes } = this;
    let remaining = random() * this.total;
    let node = 1;
    while (node < this.count) {
      node *= 2;
      if (remaining >= nodes[node] && nodes[node + 1] > 0) remaining -= nodes[node++];
    }
    return node - this.count;
  }
}

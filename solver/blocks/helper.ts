/** What a pool and its helper threads say to each other, and what a helper does. */
import { withBreaks } from '../base/breaks.js';
import type { Pausable } from '../base/pausable.js';
import { wordsFor } from '../base/tile-set.js';
import type { Options } from '../model/options.js';
import type { Problem } from '../model/problem.js';
import type { Domain, DomainTable } from '../propagation/domain-table.js';
import type { CellStates } from '../propagation/setup.js';
import { SolverContext } from '../search/context.js';
import type { BlockTask } from './block.js';
import { SideTry, type TryResult } from './side-try.js';

/** Each table numbers its domains in its own way, so these are places in `sets`, which has the words of each in a row. */
export interface PackedStates extends CellStates {
  readonly sets: Uint32Array;
}

/** Replaces the order before it. Without a block, the helper rests. */
export interface Order {
  readonly id: number;
  /** Left out when it is the same as before. */
  readonly run?: { readonly problem: Problem; readonly seed: number; readonly options: Options };
  /** The start state comes with it, since working that out again can take longer than many blocks. */
  readonly block?: { readonly task: BlockTask; readonly known: Uint16Array; readonly start: PackedStates };
}

export interface Report extends TryResult {
  readonly id: number;
}

export function packed(table: DomainTable, { domains, held }: CellStates): PackedStates {
  const places = new Map<Domain, number>();
  for (const domain of domains) if (!places.has(domain)) places.set(domain, places.size);
  const words = wordsFor(table.tileCount);
  const sets = new Uint32Array(places.size * words);
  places.forEach((place, domain) => sets.set(table.tilesOf(domain), place * words));
  return { domains: domains.map((domain) => places.get(domain) ?? 0), held, sets };
}

function unpacked(table: DomainTable, { domains, held, sets }: PackedStates): CellStates {
  const words = wordsFor(table.tileCount);
  const own = Int32Array.from({ length: sets.length / words }, (_, place) =>
    table.intern(sets.subarray(place * words, (place + 1) * words)),
  );
  return { domains: domains.map((place) => own[place]), held };
}

export class Helper {
  private context?: SolverContext;
  private latest?: Order;

  constructor(private readonly send: (report: Report) => void) {}

  /** Takes breaks, in which a later order can come. */
  obey(order: Order): Promise<void> {
    this.latest = order;
    if (order.run) this.context = new SolverContext(order.run.problem, order.run.seed, undefined, order.run);
    return withBreaks(this.working(order));
  }

  private *working(order: Order): Pausable<void> {
    const { context } = this;
    if (!context || !order.block) return;
    const { task, known, start } = order.block;
    const attempt = new SideTry(context, task, known, unpacked(context.table, start));
    while (this.latest === order) {
      const result = attempt.step();
      if (result) return this.send({ ...result, id: order.id });
      yield;
    }
  }
}

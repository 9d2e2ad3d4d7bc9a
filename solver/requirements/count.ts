import type { Outlook } from '../analysis/outlook.js';
import { clamp, resolveRegion, volume } from '../geometry.js';
import type { Draft } from '../mending/draft.js';
import { Members } from '../mending/members.js';
import { Spread } from '../mending/spread.js';
import { symmetriesOf } from '../problem.js';
import type { Domain } from '../propagation/domain-table.js';
import { NO_CELL } from '../propagation/frame.js';
import { cellCountOf, visitingRegion } from '../regions.js';
import { cellsWanted, type Count } from '../requirement.js';
import type { Interval } from '../settings.js';
import type { Steps } from '../steps.js';
import { TUNING } from '../tuning.js';
import type { Kind, Survey, Watch } from './kind.js';

class CountWatch implements Watch {
  latestFault = 0;
  private readonly inside: Domain;
  private readonly outside: Domain;
  private isFirstRound = true;

  private constructor(
    private readonly draft: Draft,
    private readonly members: Members,
    private readonly spread: Spread,
    private readonly wanted: Interval,
    /** Narrower than `wanted` for the first round, when the count has an aim. */
    private range: Interval,
  ) {
    [this.inside, this.outside] = draft.sets.split(members.tiles);
  }

  static *of(requirement: Count, draft: Draft): Steps<CountWatch> {
    const [{ tiles, region, aim }, { size }] = [requirement, draft.problem];
    const members = draft.track(yield* Members.of(draft, tiles, region));
    const wanted = cellsWanted(requirement, size);
    const nearest = clamp(members.count, ...wanted);
    const aims = aim !== undefined && nearest !== members.count;
    const target = aims ? clamp(Math.round((aim * cellCountOf(region, size)) / 100), ...wanted) : nearest;
    draft.shares.shift(tiles, target - members.count, draft.weights.general);
    const spread = draft.track(yield* Spread.of(draft, members, resolveRegion(region, size), target));
    return new CountWatch(draft, members, spread, wanted, aims ? [target, target] : wanted);
  }

  survey(): Survey {
    if (!this.isFirstRound) this.range = this.wanted;
    this.isFirstRound = false;
    const shortfall = this.missOf(this.members.count);
    return { shortfall, faults: new Array<number>(Math.min(shortfall, this.draft.cells.length)).fill(0) };
  }

  judgeCell(cell: number, from: number, to: number): number {
    const { members } = this;
    const change = members.covers(cell) ? members.has[to] - members.has[from] : 0;
    return change === 0 ? 0 : this.missOf(members.count) - this.missOf(members.count - change);
  }

  /** Of a few cells, the one where the map is most uneven and the neighbours least in the way. */
  suggest(_: number, attempt: number): boolean {
    const { draft, members, spread } = this;
    if (this.missOf(members.count) === 0) return false;
    const adds = members.count < this.range[0];
    const allowed = adds ? this.inside : this.outside;
    let [best, least] = [NO_CELL, Infinity];
    for (
      let draws = 0, rivals = 0;
      rivals < TUNING.counting.rivals && draws < TUNING.counting.draws * (attempt + 1);
      draws++
    ) {
      const cell = adds ? spread.drawPlace(attempt > TUNING.mending.tries) : members.draw();
      draft.budget.spend(1);
      if (
        cell === NO_CELL ||
        members.has[draft.cells[cell]] === Number(adds) ||
        !draft.permits(cell, allowed)
      )
        continue;
      rivals++;
      // Evenness is a wish, and gives way when the places that it likes keep failing.
      const score =
        ((adds ? 1 : -1) * spread.surplusAt(cell)) / (1 + attempt) + draft.friction(cell, allowed);
      if (score < least) [best, least] = [cell, score];
    }
    if (best !== NO_CELL) draft.punch.demand(best, allowed);
    return true;
  }

  private missOf(count: number): number {
    return Math.max(0, this.range[0] - count, count - this.range[1]);
  }
}

/** Under symmetry, cells of a set that is its own image come in groups of this many. */
function groupSize({ tiles, region }: Count, { problem, held }: Outlook): number {
  const { size } = problem;
  if (cellCountOf(region, size) < volume(size) || held.includes(1)) return 1;
  const set = new Set(tiles);
  const sizes = symmetriesOf(problem).map(({ motion, images }) => {
    const [oddWidth, oddHeight] = size.map((side) => side % 2 === 1);
    const hasCenter =
      motion === 'mirror-x' ? oddWidth : motion === 'mirror-y' ? oddHeight : oddWidth && oddHeight;
    if (hasCenter || tiles.some((tile) => images[tile] >= 0 && !set.has(images[tile]))) return 1;
    return motion === 'quarter-turn' ? 4 : 2;
  });
  return Math.max(1, ...sizes);
}

export const COUNT: Kind<Count> = {
  watch: (requirement, draft) => CountWatch.of(requirement, draft),

  *refute(requirement, outlook) {
    const { size } = outlook.problem;
    const [least, most] = cellsWanted(requirement, size);
    const set = outlook.sets.of(requirement.tiles);
    const certain: number[] = [];
    let possible = 0;
    yield* visitingRegion(requirement.region, size, (cell) => {
      if (outlook.may(cell, set)) possible++;
      if (outlook.must(cell, set)) certain.push(cell);
    });
    if (certain.length > most) return { finding: 'over', figure: certain.length, cells: [], shown: certain };
    if (possible < least) return { finding: 'under', figure: possible, cells: [] };
    const group = most - least < 3 ? groupSize(requirement, outlook) : 1;
    return Math.ceil(least / group) * group > most
      ? { finding: 'indivisible', figure: group, cells: [] }
      : undefined;
  },
};

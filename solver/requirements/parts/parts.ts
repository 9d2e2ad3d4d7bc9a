import { LRUCache } from 'lru-cache';
import type { Change } from '../../base/change.js';
import { finding, type Pausable } from '../../base/pausable.js';
import { shuffling } from '../../base/random.js';
import { BLOCKED } from '../../graphs/paths.js';
import { intervalOf, missOf, type PartsHave } from '../../model/requirement.js';
import { anywhere, type Constraint, type Rise, type Violations } from '../../repair/goal.js';
import type { WorkingMap } from '../../repair/working-map.js';
import type { Kind } from '../kind.js';
import { type Part, PartCensus } from './census.js';
import { refuteParts } from './refute-parts.js';
import { PartSurgeon } from './surgeon.js';
const missIn = ({ figure, wanted }: Part): number => missOf(figure, wanted);

class PartsConstraint implements Constraint {
  /** What a part holds or touches is cheap to put right once its walls stand. */
  readonly isLate: boolean;
  latestFault = 0;
  private readonly surgeon: PartSurgeon;
  /** By version of the map: how many parts are chosen. */
  private readonly numbers = new LRUCache<number, number>({ max: 64 });

  constructor(
    private readonly requirement: PartsHave,
    private readonly map: WorkingMap,
    private readonly census: PartCensus,
  ) {
    this.isLate = requirement.measure === 'count' || requirement.measure === 'beside';
    this.surgeon = new PartSurgeon(requirement, map, census);
  }

  *violations(): Pausable<Violations> {
    const { map, requirement } = this;
    const parts = yield* this.allParts();
    if (requirement.measure !== 'number') {
      const wrong = parts.filter((part) => missIn(part) > 0);
      const cost = wrong.reduce((sum, part) => sum + missIn(part), 0);
      return {
        cost,
        faults: yield* shuffling(
          wrong.map(({ cells }) => cells[0]),
          map.random,
        ),
      };
    }
    const wanted = intervalOf(requirement.amount);
    const cost = missOf(parts.length, wanted);
    // With too many, the smallest go first.
    const smallest = parts.sort((a, b) => a.cells.length - b.cells.length).slice(0, 2 * cost);
    return {
      cost,
      faults:
        parts.length > wanted[1]
          ? smallest.map(({ cells }) => cells[0])
          : anywhere(Math.min(cost, map.cells.length)),
    };
  }

  *riseOfChange(change: Change): Pausable<Rise | undefined> {
    const { census, map, requirement } = this;
    const { version } = map;
    if (!census.isTouchedBy(change))
      return () => {
        this.carryNumber(version, 0);
        return 0;
      };
    const around = [...map.flood.spread(map.neighbors, change.cells, 1)];
    if (requirement.measure === 'number') yield* this.number();
    const before = yield* census.partsAmong(around);
    return () => this.riseOver(before, around, version);
  }

  *suggest(fault: number, attempt: number): Pausable<boolean> {
    const { census, requirement, surgeon } = this;
    const part = (yield* census.partsAmong([fault])).at(0);
    if (requirement.measure === 'number') {
      const [number, [least, most]] = [yield* this.number(), intervalOf(requirement.amount)];
      if (number < least) yield* surgeon.addPart(attempt);
      else if (number > most && part) yield* surgeon.removePart(part, attempt);
      return number < least || (number > most && part !== undefined);
    }
    if (!part || missIn(part) === 0) return false;
    if (attempt % 3 === 1 && (yield* surgeon.moveMark(part))) return true;
    if (requirement.measure !== 'size') surgeon.recount(part, attempt);
    else if (part.figure > part.wanted[1]) yield* surgeon.split(part, part.wanted[1], attempt);
    else if (2 * part.figure < part.wanted[0] === (attempt % 2 === 0))
      yield* surgeon.removePart(part, attempt >> 1);
    else yield* surgeon.grow(part.cells, part.wanted[0]);
    return true;
  }

  private *allParts(): Pausable<Part[]> {
    const { census, map } = this;
    const parts = yield* census.partsAmong(
      yield* finding(map.cells.length, (cell) => census.paths.roles[cell] !== BLOCKED),
    );
    this.numbers.set(map.version, parts.length);
    return parts;
  }

  private *number(): Pausable<number> {
    return this.numbers.get(this.map.version) ?? (yield* this.allParts()).length;
  }

  private carryNumber(from: number, change: number): number {
    const before = this.numbers.get(from);
    if (before !== undefined) this.numbers.set(this.map.version, before + change);
    return before ?? 0;
  }

  private *riseOver(before: readonly Part[], around: readonly number[], version: number): Pausable<number> {
    const { amount, measure } = this.requirement;
    const after = yield* this.census.partsAmong(around);
    const worst =
      measure === 'number'
        ? after.toSorted((a, b) => a.cells.length - b.cells.length).at(0)
        : after.find((part) => missIn(part) > 0);
    this.latestFault = worst?.cells[0] ?? this.latestFault;
    const costOf = (parts: readonly Part[]): number => parts.reduce((sum, part) => sum + missIn(part), 0);
    if (measure !== 'number') return costOf(after) - costOf(before);
    const change = after.length - before.length;
    const number = this.carryNumber(version, change);
    return missOf(number + change, intervalOf(amount)) - missOf(number, intervalOf(amount));
  }
}

export const PARTS: Kind<PartsHave> = {
  *constraint(requirement, map) {
    return new PartsConstraint(
      requirement,
      map,
      new PartCensus(requirement, map, yield* map.pathsOf(requirement.walk)),
    );
  },
  refute: refuteParts,
};

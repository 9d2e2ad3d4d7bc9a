import type { Listener } from '../base/change.js';
import { type Axis, perAxis, pointOf, type Size, volume } from '../base/geometry.js';
import type { Pausable } from '../base/pausable.js';
import { pickFrom, randomBelow } from '../base/random.js';
import { visitingRegion } from '../base/regions.js';
import { NO_CELL } from '../propagation/frame.js';
import type { Members } from './members.js';
import type { WorkingMap } from './working-map.js';

/** How evenly a set of tiles lies over a region: what each chunk has, against what its room and its weights make due. */
export class Spread implements Listener {
  private readonly side: number;
  private readonly counts: Size;
  private readonly present: Int32Array;
  private readonly due: Float64Array;
  private readonly shares = new Map<Float64Array, number>();
  /** The cells of a region that is not the whole map. */
  private readonly places?: number[];
  private largestShare = 0;

  private constructor(
    private readonly map: WorkingMap,
    private readonly members: Members,
    private readonly target: number,
  ) {
    const { box } = members;
    const { spreadDue: due, spreadSide: shortestSide } = map.options;
    const [width, height] = box.size;
    this.side = Math.max(shortestSide, Math.ceil(Math.sqrt((width * height * due) / Math.max(1, target))));
    this.counts = perAxis((axis) => Math.ceil(box.size[axis] / this.side));
    this.present = new Int32Array(volume(this.counts));
    this.due = new Float64Array(this.present.length);
    this.places = members.isEverywhere ? undefined : [];
  }

  static of(map: WorkingMap, members: Members, target: number): Pausable<Spread> {
    return new Spread(map, members, target).surveying();
  }

  private *surveying(): Pausable<this> {
    const { map, members, places, target } = this;
    const room = new Float64Array(this.present.length);
    const set = map.sets.of(members.tiles);
    yield* visitingRegion(members.region, map.problem.size, (cell) => {
      if (places) places.push(cell);
      const chunk = this.chunkOf(cell);
      this.present[chunk] += members.has[map.cells[cell]];
      if (!map.permits(cell, set)) return;
      const share = this.shareAt(cell);
      this.largestShare = Math.max(this.largestShare, share);
      room[chunk] += share + Number.MIN_VALUE;
    });
    const total = room.reduce((sum, part) => sum + part, 0);
    this.due.set(room.map((part) => (total > 0 ? target * (part / total) : 0)));
    return this;
  }

  note(cell: number, from: number, to: number): void {
    const { members } = this;
    if (members.has[to] !== members.has[from] && members.covers(cell))
      this.present[this.chunkOf(cell)] += members.has[to] - members.has[from];
  }

  /** In standard deviations of a chance scattering. */
  surplusAt(cell: number): number {
    const chunk = this.chunkOf(cell);
    return (this.present[chunk] - this.due[chunk]) / Math.sqrt(1 + this.due[chunk]);
  }

  /** A cell of the region, or NO_CELL the more often the less the set weighs there. */
  drawPlace(ignoresWeights: boolean): number {
    const {
      places,
      map: { cells, random },
    } = this;
    const cell = places ? (pickFrom(places, random) ?? NO_CELL) : randomBelow(random, cells.length);
    return cell === NO_CELL || ignoresWeights || this.shareAt(cell) >= random() * this.largestShare
      ? cell
      : NO_CELL;
  }

  private shareAt(cell: number): number {
    const weights = this.map.weights.inMap(cell);
    let share = this.shares.get(weights);
    if (share === undefined) {
      const own = this.members.tiles.reduce((sum, tile) => sum + weights[tile], 0);
      this.shares.set(weights, (share = own / (weights.reduce((sum, weight) => sum + weight, 0) || 1)));
    }
    return share;
  }

  private chunkOf(cell: number): number {
    const {
      members: {
        box: { origin },
      },
      counts,
      side,
    } = this;
    const point = pointOf(cell, this.map.problem.size);
    const place = (axis: Axis): number => Math.floor((point[axis] - origin[axis]) / side);
    return place(0) + counts[0] * (place(1) + counts[1] * place(2));
  }
}

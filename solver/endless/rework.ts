import { tryBlock } from '../algorithms/blocks.js';
import type { Job } from '../algorithms/job.js';
import { needsMending } from '../algorithms/making.js';
import { remodel } from '../algorithms/modify-in-blocks.js';
import type { Repertoire } from '../algorithms/repertoire.js';
import { type Box, perAxis, type Point } from '../geometry.js';
import { Grid } from '../grid/grid.js';
import { Draft } from '../mending/draft.js';
import { Matcher } from '../mending/matching.js';
import { Mender } from '../mending/mender.js';
import { UNDECIDED } from '../problem.js';
import { Frame } from '../propagation/frame.js';
import { createRandom } from '../random.js';
import type { Tactics } from '../search/tactics.js';
import { type Steps, atOnce } from '../steps.js';
import { TUNING } from '../tuning.js';
import type { Workshop } from '../workshop.js';
import { holdAllBut } from './background.js';
import type { Site } from './courses.js';
import { type Patch, relativeTo, reframed } from './places.js';

/** Solves one block of an endless map again. The workshop's problem is the part round it, and `known` that part's cells. */
export class Rework {
  private readonly job: Job;
  private readonly box: Box;

  constructor(
    private readonly workshop: Workshop,
    private readonly repertoire: Repertoire,
    private readonly site: Site,
    private readonly known: Patch,
  ) {
    this.job = { workshop, grid: new Grid(known.box.size), settings: {}, isImpossible: () => atOnce(false) };
    this.box = relativeTo(known.box, site.box);
  }

  /** Returns the block's cells. If all fails they are those that it had, so that the map stays valid. */
  *run(): Steps<Uint16Array> {
    const { box, job, known, repertoire, site } = this;
    const { mendings, shrink, tries } = TUNING.endless;
    for (
      let [attempt, mended] = [0, 0];
      attempt <= tries && mended < mendings && this.workshop.start.consistent;
      attempt++
    ) {
      job.grid.cells.set(known.cells);
      if (attempt < tries) {
        const tactics = { ...repertoire.tactics(attempt, attempt >> 1), ...(attempt === 0 && this.growth()) };
        const { status } = yield* tryBlock(job, {
          box,
          margin: 0,
          keepsTiles: false,
          tactics,
          stream: `try ${attempt}`,
        });
        if (status === 'inconsistent') attempt = tries - 1;
        if (status !== 'solved') continue;
      } else
        yield* remodel(
          job,
          box,
          perAxis((axis) => Math.ceil(box.size[axis] * (axis < 2 ? shrink : 1))),
          { tactics: repertoire.remodelling() },
        );
      const { cells } = reframed({ box: known.box, cells: job.grid.cells }, site.box);
      if (cells.includes(UNDECIDED)) return cells;
      if (yield* this.finish(mended++))
        return reframed({ box: known.box, cells: job.grid.cells }, site.box).cells;
    }
    return reframed(known, site.box).cells;
  }

  /**
   * A search carries on what it starts beside, so a seam that was reached from the background would be dull. It is
   * grown from the crossings at its ends instead. A crossing is grown from afar, to forget its first few tiles.
   */
  private growth(): Partial<Tactics> {
    const { crossingStart, slope } = TUNING.endless.growth;
    const [width, height] = this.box.size;
    const starts: Point[][] = [
      [[crossingStart * width, crossingStart * height, 0]],
      [
        [0, height / 2, 0],
        [width + 1, height / 2, 0],
      ],
      [
        [width / 2, 0, 0],
        [width / 2, height + 1, 0],
      ],
    ];
    const from = starts.at(this.site.course);
    return from ? { ignoresRim: true, drift: { way: { from }, slope } } : {};
  }

  /** Matches and mends the block, with all round it held. */
  private *finish(attempt: number): Steps<boolean> {
    const {
      workshop,
      job: { grid },
    } = this;
    const { monitor, problem, seed } = workshop;
    // Clumps have their shares over many blocks, and would be lost if each block had to.
    const matches = problem.look?.matchesWeights === true && problem.look.clumps.length === 0;
    if (!matches && !needsMending(problem)) return true;
    const start = workshop.start.cellsOf(Frame.ofMap(problem));
    grid.load(grid.cells);
    holdAllBut(this.site.box, { box: this.known.box, cells: grid.cells }, start);
    const draftFor = (stream: string): Draft =>
      new Draft(workshop, grid.cells, createRandom(seed, `${stream} ${attempt}`), start);
    if (matches) yield* Matcher.match(draftFor('matching'), monitor);
    if (!needsMending(problem)) return true;
    const mender = yield* Mender.of(draftFor('mending'), monitor, () => atOnce(false));
    return yield* mender.run();
  }
}

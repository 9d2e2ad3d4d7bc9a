import {
  cellsWanted,
  type Count,
  type CountingProof,
  describePoint,
  type Evidence,
  formatCount,
  intervalOf,
  type Journey,
  type PartsHave,
  placeInWorld,
  pointOf,
  type Problem,
  type Proof,
  type Tiles,
  type TileSet,
  tileSetOf,
  volume,
} from '../../solver/index.js';
import { joinWords, plural } from '../base/wording.js';
import { describeInterval } from '../words/measurements.js';

type RequirementProof = Extract<Proof, { method: 'requirement' }>;

/** Tells the proofs that are about requirements or about numbers. `name` words a set of tiles. */
export class RequirementStory {
  constructor(
    private readonly problem: Problem,
    private readonly name: (tiles: TileSet) => string,
  ) {}

  ofCounting({ box, count, bound, figure, shortWalk }: CountingProof, premises: readonly string[]): string {
    if (shortWalk)
      return `No walk can be that long: the shortest one between two cells of ${this.tiles(shortWalk.ends)} has at most ${plural(shortWalk.longest, 'step')} in this map, and must have at least ${formatCount(shortWalk.least)}.`;
    const cells = `${formatCount(volume(box.size))} cells${volume(box.size) < volume(this.problem.size) ? ` from ${describePoint(placeInWorld(this.problem, box.origin), this.problem.size)}` : ''}`;
    if (!count) {
      const outcome =
        figure < 0 ? `the ${cells} cannot all` : `at most ${formatCount(figure)} of the ${cells} can`;
      return `Counting what each tile needs round it shows that ${outcome} be filled.`;
    }
    const wanted = cellsWanted(count, this.problem.size);
    const given =
      premises.length > 0
        ? ` with ${joinWords(
            premises.map((text) => `\`${text}\``),
            'and',
          )}`
        : '';
    return bound === 'most'
      ? `There is room for no more than ${formatCount(Math.max(0, figure))} ${figure === 1 ? 'cell' : 'cells'} of ${this.tiles(count.tiles)} in the ${cells}${given}, and at least ${formatCount(wanted[0])} are asked for.`
      : `The ${cells} cannot be filled with fewer than ${formatCount(figure)} of ${this.tiles(count.tiles)}${given}, and at most ${formatCount(wanted[1])} are allowed.`;
  }

  ofRequirement({ requirement, evidence, holds }: RequirementProof): string {
    const { finding, figure = 0, cells, shown = [] } = evidence;
    const [first, second] = cells.map((cell, index) => `${this.name(holds[index])} at ${this.at(cell)}`);
    const steps = plural(figure, 'step');
    if (cells.length === 0 && (requirement.kind === 'journey-steps' || requirement.kind === 'needs'))
      return 'Each start is a target too, so the mover is there before it takes a step.';
    switch (requirement.kind) {
      case 'count':
        return this.count(requirement, evidence);
      case 'apart':
        return `The ${first} is only ${steps} from the ${second}, and must be at least ${requirement.distance}.`;
      case 'near':
        return `The ${first} needs ${this.tiles(requirement.others)} within ${plural(requirement.distance, 'step')}, and no cell so near can hold it.`;
      case 'run':
        return `The line along ${'xyz'[requirement.axis]} through the ${first} is at ${finding === 'over' ? 'least' : 'most'} ${plural(figure, 'cell')} long, and must be ${describeInterval(intervalOf(requirement.length))}.`;
      case 'symmetry':
        return this.symmetry(cells, holds);
      case 'connect':
        return `The ${first} cannot reach the ${second}${this.wall(shown)}.`;
      case 'loops':
        return `The steps through the ${first} are bound to form a circuit of ${plural(shown.length, 'cell')}.`;
      case 'routes':
        return `Between some cells of ${this.tiles(requirement.walk.ends)}, every route passes through ${this.at(cells[0])}, so there cannot be two.`;
      case 'steps':
        return `The shortest walk from the ${first} to the ${second} is at ${finding === 'over' ? 'least' : 'most'} ${steps}, and must be ${describeInterval(intervalOf(requirement.length))}.`;
      case 'reach':
        return this.reach(requirement.journey, evidence, holds);
      case 'journey-steps':
        return `The mover gets from the ${first} to the ${second} in at ${finding === 'over' ? 'least' : 'most'} ${steps}, and must take ${describeInterval(intervalOf(requirement.length))}.`;
      case 'traps':
        return `The mover can come to stand at ${this.at(cells[0])}, and from there it can reach no ${this.tiles(requirement.journey.targets.tiles)}.`;
      case 'needs':
        return `The mover gets from the ${first} to the ${second} without passing ${this.tiles(requirement.closed)}.`;
      case 'parts':
        return this.parts(requirement, evidence);
    }
  }

  private reach(
    { mover, starts, targets }: Journey,
    { cells, figure = 0, finding, shown = [] }: Evidence,
    holds: readonly TileSet[],
  ): string {
    const [target, second, third] = cells.map(
      (cell, index) => `${this.name(holds[index])} at ${this.at(cell)}`,
    );
    if (finding === 'under')
      return `There is no start: no cell where it may be can hold ${this.tiles(starts.tiles)}.`;
    if (finding === 'closed')
      return `The mover can never be in ${cells.length > 0 ? `the ${target}` : this.tiles(targets.tiles)}: that is not among the tiles that it goes \`through\`.`;
    if (cells.length === 0)
      return `There is no target: no cell where it may be can hold ${this.tiles(targets.tiles)}.`;
    if (finding === 'locked')
      return `The ${target} lies behind the ${second}, ${third ? `and its key, the ${third}, cannot be reached while that is shut` : 'and no key to that can be reached'}.`;
    const start = `The mover cannot reach the ${target}. The nearest that it can stand is ${this.at(cells[1])}`;
    if (finding === 'over')
      return `${start}, where the wall at ${this.at(shown[0])} is ${plural(figure, 'cell')} high and ${mover.jump[0] > 0 ? `its jump only ${mover.jump[0]}` : 'it cannot jump'}.`;
    return mover.on && mover.jump[0] > 0
      ? `${start}, and no jump of ${mover.jump[0]} up and ${mover.jump[1]} across leads on.`
      : `${start}, and no move leads on.`;
  }

  private parts(requirement: PartsHave, { cells, figure = 0, finding }: Evidence): string {
    const { amount, isPercent, measure, tiles, walk } = requirement;
    const [bound, wanted] = [
      `at ${finding === 'over' ? 'least' : 'most'}`,
      describeInterval(intervalOf(amount)) + (isPercent ? ' in a hundred' : ''),
    ];
    if (measure === 'number')
      return `There ${figure === 1 ? 'is' : 'are'} ${bound} ${plural(figure, 'such part')} of ${this.tiles(walk.tiles)}, and there must be ${wanted}.`;
    const has =
      measure === 'size'
        ? `has ${bound} ${plural(figure, 'cell')}`
        : `${measure === 'count' ? 'holds' : 'touches'} ${bound} ${formatCount(figure)} of ${this.tiles(tiles)}`;
    return `The part at ${this.at(cells[0])} ${has}, and that must be ${wanted}.`;
  }

  private count(count: Count, { finding, figure = 0 }: Evidence): string {
    const [tiles, wanted] = [
      this.tiles(count.tiles),
      describeInterval(cellsWanted(count, this.problem.size)),
    ];
    const cells = `${formatCount(figure)} ${figure === 1 ? 'cell' : 'cells'}`;
    if (finding === 'indivisible')
      return `The symmetry repeats each cell of ${tiles} ${figure === 2 ? 'twice' : 'four times'}, so there cannot be ${wanted}.`;
    const fact = finding === 'over' ? `${cells} must` : figure === 0 ? 'No cell can' : `Only ${cells} can`;
    return `${fact} hold ${tiles}, but the count is to be ${wanted}.`;
  }

  private symmetry([cell, partner]: readonly number[], [here, there]: readonly TileSet[]): string {
    if (partner === undefined)
      return `With each cell the image of its partner, no tile is left for ${this.at(cell)}.`;
    return partner === cell
      ? `${this.at(cell)} is its own partner, but can only be ${this.name(here)}, which is not its own image.`
      : `${this.at(cell)} can only be ${this.name(here)}, but its partner ${this.at(partner)} can only be ${this.name(there)}, which is not its image.`;
  }

  private wall(cells: readonly number[]): string {
    if (cells.length < 2) return cells.length === 1 ? `: no step leads on through ${this.at(cells[0])}` : '';
    return `: a wall of ${formatCount(cells.length)} cells, from ${this.at(cells[0])} to ${this.at(cells[cells.length - 1])}, parts them`;
  }

  private tiles(tiles: Tiles): string {
    return this.name(tileSetOf(this.problem.rules.tileCount, tiles));
  }

  private at(cell: number): string {
    return describePoint(placeInWorld(this.problem, pointOf(cell, this.problem.size)), this.problem.size);
  }
}

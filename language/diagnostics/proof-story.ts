import {
  addTiles,
  allTiles,
  axisOf,
  type Box,
  boxContains,
  cellsAgainst,
  type Clash,
  countTiles,
  type Deduction,
  describePoint,
  describeSize,
  difference,
  exitsAt,
  FACE_NAMES,
  FACES,
  isEmpty,
  latticeOf,
  listTiles,
  neighborsOf,
  noTiles,
  perAxis,
  placeInWorld,
  type Point,
  pointOf,
  type Region,
  regionContains,
  relationOf,
  resolveRegion,
  sourceCell,
  type TileSet,
  volume,
} from '../../solver/index.js';
import { capitalized, joinWords, plural } from '../base/wording.js';
import type { Compilation } from '../compile/compile.js';
import type { CompiledMap, SetupNode } from '../compile/model.js';
import { variantText } from '../compile/tiles.js';
import { RequirementStory } from './requirement-story.js';
import type { ShrunkProof } from './restrictions.js';
import { describeTiles } from './tile-names.js';

/** Longer chains keep their first and last step. */
const MAX_STEPS = 3;
const FEW_TILES = 4;

/** Tells a proof in the user's own names. */
export class ProofStory {
  constructor(
    private readonly compilation: Compilation,
    private readonly map: CompiledMap,
    private readonly shrunk: ShrunkProof,
    /** The statements that it needs besides the one that the error stands on, as they are written. */
    private readonly premises: readonly string[],
  ) {}

  tell(): string {
    const { proof } = this.shrunk;
    if (proof.method === 'propagation') return `${capitalized(this.clash(proof.clash))}.`;
    if (proof.method === 'search') return this.search(proof.box);
    if (proof.method === 'far')
      return `What the setup and the boundary ask for spreads across the whole map, and leaves ${this.at(proof.point)} no tile.`;
    const story = new RequirementStory(this.shrunk.problem, (tiles) => this.tiles(tiles));
    if (proof.method === 'counting') return story.ofCounting(proof, this.premises);
    if (proof.method === 'requirement') return story.ofRequirement(proof);
    const example = variantText(this.compilation.catalog.variants[proof.tile]);
    return `Every tile that could stand at ${this.at(proof.point)} leads to a contradiction. With ${example} there, ${this.clash(proof.example, proof.point)}.${this.wrapNote()}`;
  }

  private search({ origin, size }: Box): string {
    const mapSize = this.map.relaxed.size;
    const extent = describeSize(size, mapSize);
    if (volume(size) === volume(mapSize))
      return `Every way to fill this ${extent} map was tried, and each breaks a rule${this.shrunk.problem.requirements.length > 0 ? ' or a requirement' : ''}.${this.wrapNote()}`;
    const where = `from ${this.at(origin)} to ${this.at(perAxis((axis) => origin[axis] + size[axis] - 1))}`;
    const consequence =
      this.shrunk.restrictions.length === 0
        ? ' The tiles fit in pairs, but not all round a window of that size.'
        : this.wrapNote();
    return `No way to fill the ${extent} window ${where} obeys the rules, so there is none for the whole map.${consequence}`;
  }

  private wrapNote(): string {
    const wraps = this.shrunk.restrictions.some(
      (node) => node.$type === 'MapBoundary' && node.mode === 'wrap',
    );
    return wraps ? ' The map wraps round, so its size must suit the period of the tiles.' : '';
  }

  /** `assumed` is a cell that was given a tile for the sake of argument. */
  private clash({ victim, cause, side }: Clash, assumed?: Point): string {
    const last = cause.at(-1);
    if (!last) return `${this.origin(victim[0].point)}, which leaves it no tile`;
    const { rules } = this.shrunk.problem;
    const fitting = noTiles(rules.tileCount);
    for (const tile of listTiles(last.tiles)) addTiles(fitting, neighborsOf(rules, tile, side));
    const object =
      countTiles(last.tiles) === rules.tileCount && rules.tileCount > 2 ? 'any tile' : this.tiles(last.tiles);
    const left = victim[victim.length - 1].tiles;
    // Say what may not be there when that is shorter than what may.
    const isNegative = countTiles(fitting) > FEW_TILES && countTiles(left) < countTiles(fitting);
    const rule = isNegative
      ? `${this.tiles(left)} may not be ${relationOf(latticeOf(rules), side)} ${countTiles(last.tiles) > FEW_TILES && cause.length > 1 ? 'any of those' : object}`
      : `${isEmpty(fitting) ? 'no tile' : `only ${this.tiles(fitting)}`} may be ${relationOf(latticeOf(rules), side)} ${object}`;
    const [first, second] = [this.chain(victim, assumed), this.chain(cause, assumed)];
    if (!first)
      return `${second ?? `${this.at(last.point)} needs a neighbour at ${this.at(victim[0].point)}`}, but ${rule}`;
    const separator = !assumed && victim.length + cause.length > 2 ? ';' : ',';
    return `${first}${separator} but ${second ? `${second}${separator} and ` : ''}${rule}`;
  }

  /** Undefined when there is nothing to say: the cell could hold any tile. */
  private chain([start, ...steps]: readonly Deduction[], assumed?: Point): string | undefined {
    const isFree =
      countTiles(start.tiles) === this.shrunk.problem.rules.tileCount &&
      this.statementsAt(start.point).length === 0;
    const isAssumed = start.point.join() === assumed?.join();
    const told = steps.map(({ point, tiles }) => `${this.at(point)} can only be ${this.tiles(tiles)}`);
    const shown =
      told.length > MAX_STEPS ? [told[0], `${plural(told.length - 1, 'cell')} on, ${told.at(-1)}`] : told;
    if (isAssumed)
      return told.length > 0 ? told.at(-1) : `${this.at(start.point)} is ${this.tiles(start.tiles)}`;
    if (isFree)
      return told.length > 0
        ? `whatever stands at ${this.at(start.point)}, ${shown.join(', so ')}`
        : undefined;
    return [this.origin(start.point, start.tiles), ...shown].join(', so ');
  }

  /** What the setup and the boundary say of a cell. */
  private origin(point: Point, left?: TileSet): string {
    const statements = this.statementsAt(point);
    const atBoundary = statements.some((statement) => statement.startsWith('lies'));
    const facts = statements.length > 0 ? joinWords(statements, 'and', 5) : 'has no tile to choose from';
    const { rules, size } = this.map.relaxed;
    const isAtEdge = FACES.some((face) => boxContains(resolveRegion(cellsAgainst(face), size), point));
    const pinned = this.shrunk.problem.setup.findLast(
      ({ kind, region }) => kind === 'pin' && regionContains(region, size, point),
    );
    if (!left && isAtEdge && pinned && listTiles(pinned.tiles).some((tile) => rules.pieces?.[tile]))
      return `${this.at(point)} ${facts}, and no piece may be cut by the edge of the map`;
    const consequence =
      left && (atBoundary || statements.length === 0) ? `, where only ${this.tiles(left)} fits` : '';
    return left && statements.length === 0
      ? `${this.at(point)} can only be ${this.tiles(left)}`
      : `${this.at(point)} ${facts}${consequence}`;
  }

  private statementsAt(point: Point): string[] {
    const { origins, relaxed: problem } = this.map;
    const kept = new Set<unknown>(this.shrunk.restrictions);
    const covering = [...problem.setup.entries()].filter(([, { region }]) =>
      regionContains(region, problem.size, point),
    );
    const reset = covering.findLastIndex(([, { kind }]) => kind === 'pin' || kind === 'hold');
    const said = covering.slice(Math.max(0, reset)).flatMap(([index, { kind, tiles }]) => {
      if (!kept.has(origins.setup[index])) return [];
      const verb = kind === 'ban' ? 'may not be' : kind === 'pin' ? 'is pinned to' : 'is held at';
      return kind === 'permit'
        ? []
        : `${verb} ${this.tiles(tiles)}${this.source(origins.setup[index], this.map.problem.setup[index].region, placeInWorld(problem, point))}`;
    });
    const isHeld = covering[reset]?.[1].kind === 'hold';
    const edges = isHeld
      ? []
      : exitsAt(problem, point).filter((exit) => kept.has(origins.boundaries[exit]?.node));
    return [...said, ...new Set(edges.flatMap((exit) => this.edge(exit)))];
  }

  /** Where a cell is in the file that a statement took it from. */
  private source(node: SetupNode, [x, y, z, mask]: Region, point: Point): string {
    const path = node.$type === 'PinFrom' ? node.path : node.region?.path;
    if (!mask || path === undefined) return '';
    const { size } = this.map.relaxed;
    const place =
      mask.kind === 'bits'
        ? pointOf(sourceCell(point, size, mask.size), mask.size)
        : perAxis((axis) => point[axis] - [x, y, z][axis][0]);
    const isPixel = node.$type === 'Setup' && node.region?.color !== undefined;
    return ` by the ${isPixel ? 'pixel' : 'cell'} ${describePoint(place, mask.kind === 'bits' ? mask.size : size)} of "${path}"`;
  }

  private edge(exit: number): string[] {
    const { face } = this.compilation.catalog.lattice.exits[exit];
    const outside = this.map.origins.boundaries[exit]?.outside;
    if (outside)
      return [
        `lies against the ${FACE_NAMES[face]} boundary of ${describeTiles(this.compilation.catalog, outside)}`,
      ];
    return this.map.relaxed.size[axisOf(face)] === 1 ? ['lies beside itself, as the map wraps'] : [];
  }

  private tiles(tiles: TileSet): string {
    const { catalog } = this.compilation;
    const others = difference(allTiles(catalog.tileCount), tiles);
    if (countTiles(tiles) <= FEW_TILES || countTiles(others) > 3) return describeTiles(catalog, tiles);
    return isEmpty(others) ? 'any tile' : `a tile other than ${describeTiles(catalog, others)}`;
  }

  private at(point: Point): string {
    return describePoint(placeInWorld(this.map.relaxed, point), this.map.relaxed.size);
  }
}

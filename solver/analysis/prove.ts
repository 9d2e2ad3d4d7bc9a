import { Budget } from '../base/budget.js';
import { type Box, indexOf, perAxis, type Point, volume } from '../base/geometry.js';
import { MEMORY } from '../base/limits.js';
import { finish, type Pausable } from '../base/pausable.js';
import { listTiles, type TileSet } from '../base/tile-set.js';
import { LEFT_OPEN, type Problem, symmetriesOf } from '../model/problem.js';
import type { Requirement } from '../model/requirement.js';
import { condensedFrame } from '../propagation/condensed-frame.js';
import { domainOfTile, DomainTable, EMPTY, tileOfDomain } from '../propagation/domain-table.js';
import { Frame } from '../propagation/frame.js';
import { setUpWave } from '../propagation/setup.js';
import { settledStart, StartState } from '../propagation/start-state.js';
import { tieCells } from '../propagation/ties.js';
import { Wave } from '../propagation/wave.js';
import { kindOf } from '../requirements/index.js';
import type { Evidence } from '../requirements/kind.js';
import { Outlook } from '../requirements/outlook.js';
import { type Clash, clashOf } from './chain.js';
import { canBeFilled } from './complete-search.js';
import { type CountingProof, proveByCounting } from './counting.js';
import { PROOF } from './limits.js';
import { neighborhoodsOf, suspectPoints, windowsOf } from './places.js';

/** Why no map exists, in enough detail to tell it and to try the same reasoning on another problem. */
export type Proof =
  /** Arc consistency in this part of the map leaves a cell no tile. */
  | { readonly method: 'propagation'; readonly frame: Frame; readonly clash: Clash }
  /** Each tile that this cell could hold leads to a contradiction; `example` is that of the last. */
  | {
      readonly method: 'cell';
      readonly frame: Frame;
      readonly point: Point;
      readonly tile: number;
      readonly example: Clash;
    }
  /** No way to fill this part of the map exists. */
  | { readonly method: 'search'; readonly box: Box }
  /** Arc consistency over a map too large for one frame leaves this cell no tile. */
  | { readonly method: 'far'; readonly point: Point }
  /** What the cells may hold already rules a requirement out. */
  | {
      readonly method: 'requirement';
      readonly requirement: Requirement;
      readonly evidence: Evidence;
      /** What each of the evidence's cells could hold. */
      readonly holds: readonly TileSet[];
    }
  | CountingProof;

export type Verdict =
  | { readonly kind: 'impossible'; readonly proof: Proof }
  | { readonly kind: 'possible'; readonly cells: Uint16Array }
  | { readonly kind: 'unknown' };

const wholeMap = ({ size }: Problem): Box => ({ origin: [0, 0, 0], size });

function* propagateIn(
  problem: Problem,
  table: DomainTable,
  frame: Frame,
  budget: Budget,
): Pausable<{ wave: Wave; proof?: Proof }> {
  const wave = setUpWave(problem, table, frame);
  yield;
  const proof = (yield* wave.settling())
    ? undefined
    : ({ method: 'propagation', frame, clash: clashOf(wave) } as const);
  budget.payFor(wave);
  wave.commit();
  wave.tidy();
  return { wave, proof };
}

function* propagateOverMap(
  problem: Problem,
  table: DomainTable,
  budget: Budget,
): Pausable<Proof | undefined> {
  const frame = condensedFrame(problem, MEMORY.condensedCells);
  if (frame) return (yield* propagateIn(problem, table, frame, budget)).proof;
  for (const box of neighborhoodsOf(problem)) {
    const { proof } = yield* propagateIn(problem, table, Frame.ofBox(problem, box), budget);
    if (proof || budget.isExhausted) return proof;
  }
  return undefined;
}

/** The first stage: arc consistency over the whole map, at the cost of its varied parts alone. */
export const proveByPropagation = (problem: Problem, budget: Budget): Proof | undefined =>
  finish(propagateOverMap(problem, new DomainTable(problem.rules), budget));

/** Fixes each tile of each of these cells in turn, until a cell has no tile that survives. */
function* fixSingleCells(wave: Wave, points: readonly Point[], budget: Budget): Pausable<Proof | undefined> {
  const { domains, frame, table } = wave;
  for (const point of points) {
    // A summary stands for many cells, and fixing it would fix them all. The cell before it is a real one.
    const position = perAxis((axis) => {
      const { coordinates, summaries } = frame.axes[axis];
      return coordinates.findLastIndex((at, index) => at <= point[axis] && !summaries?.has(index));
    });
    const cell = indexOf(position, frame.size);
    const tiles =
      wave.held[cell] || table.isDecided(domains[cell]) ? [] : listTiles(table.tilesOf(domains[cell]));
    for (const tile of tiles) {
      if (budget.isExhausted) return undefined;
      yield;
      wave.set(cell, domainOfTile(tile));
      const survives = yield* wave.propagating();
      budget.payFor(wave);
      if (!survives && tile === tiles.at(-1))
        return { method: 'cell', frame, point: frame.pointAt(cell), tile, example: clashOf(wave) };
      wave.undo(0);
      wave.tidy();
      if (survives) break;
    }
  }
  return undefined;
}

function* firstRefutation(outlook: Outlook): Pausable<Proof | undefined> {
  for (const requirement of outlook.problem.requirements) {
    outlook.budget.spend(outlook.domains.length >> 1);
    const evidence = yield* kindOf(requirement).refute(requirement, outlook);
    if (!evidence) continue;
    const holds = evidence.cells.map((cell) => outlook.table.tilesOf(outlook.domains[cell]));
    return { method: 'requirement', requirement, evidence, holds };
  }
  return undefined;
}

/** Undefined for a map that is too large to look at cell by cell for the chance of a proof. */
function* outlookOf(start: StartState, budget: Budget): Pausable<Outlook | undefined> {
  const { problem, table } = start;
  return problem.requirements.length > 0 || volume(problem.size) <= PROOF.countedCells
    ? new Outlook(problem, table, yield* start.allCells(), budget)
    : undefined;
}

/** The box's cells if it can be filled, false if not, and undefined if the budget ends first. Requirements bind only the whole map. */
function* searchBox(start: StartState, box: Box, budget: Budget): Pausable<Uint16Array | false | undefined> {
  yield;
  const { problem, table } = start;
  const frame = Frame.ofBox(problem, box);
  const states = start.cellsOf(frame);
  const wave = new Wave(table, frame, states.domains, states.held);
  const { cells, tiles, workWithRequirements } = PROOF.tinyMap;
  const isRequired = problem.requirements.length > 0 && volume(box.size) === volume(problem.size);
  const allowed =
    volume(problem.size) <= cells && table.tileCount <= tiles
      ? new Budget(isRequired ? workWithRequirements : Infinity, (work) => budget.spend(work))
      : budget;
  const outlook = isRequired ? new Outlook(problem, table, states, allowed) : undefined;
  if (outlook) yield* tieCells(problem, wave);
  const isRefuted =
    outlook &&
    function* (isFull: boolean): Pausable<boolean> {
      outlook.isFinal = isFull;
      return (yield* firstRefutation(outlook)) !== undefined;
    };
  return (
    (yield* canBeFilled(wave, allowed, isRefuted)) &&
    Uint16Array.from(wave.domains, (domain) => (table.isDecided(domain) ? tileOfDomain(domain) : LEFT_OPEN))
  );
}

/** Narrows the outlook by what symmetry passes from cell to cell, and looks again. */
function* refuteWithImages(outlook: Outlook): Pausable<Proof | undefined> {
  const { budget, domains, held, problem, table } = outlook;
  const [requirement] = symmetriesOf(problem);
  if (!requirement || domains.length > MEMORY.blockCells) return undefined;
  const wave = new Wave(table, Frame.ofMap(problem), domains, held);
  yield* tieCells(problem, wave);
  const isConsistent = yield* wave.settling();
  budget.payFor(wave);
  return isConsistent
    ? yield* firstRefutation(outlook)
    : {
        method: 'requirement',
        requirement,
        evidence: { finding: 'broken', cells: [wave.conflict] },
        holds: [table.tilesOf(EMPTY)],
      };
}

/** Narrows a copy of the outlook by what each requirement leaves no room for, and looks again. */
function* refuteTogether({ budget, domains, held, problem, table }: Outlook): Pausable<Proof | undefined> {
  if (problem.requirements.length < 2) return undefined;
  const narrowed = new Outlook(problem, table, { domains: domains.slice(), held }, budget);
  let isNarrower = false;
  for (const requirement of problem.requirements) {
    const narrowing = kindOf(requirement).narrow?.(requirement, narrowed);
    if (narrowing && (yield* narrowing)) isNarrower = true;
  }
  return isNarrower ? yield* firstRefutation(narrowed) : undefined;
}

/** What follows for the map as a whole from what each cell may hold. */
function* proveAtStart(start: StartState, budget: Budget, counts: boolean): Pausable<Proof | undefined> {
  if (start.far?.contradiction) return { method: 'far', point: start.far.contradiction };
  const outlook = start.consistent ? yield* outlookOf(start, budget) : undefined;
  if (!outlook) return undefined;
  yield;
  const proof = (yield* firstRefutation(outlook)) ?? (yield* refuteWithImages(outlook));
  return proof ?? (counts ? yield* proveByCounting(outlook) : undefined) ?? (yield* refuteTogether(outlook));
}

/** The second stage, for a map with requirements. It is quick, and often spares a trial that could only fail. */
export function proveByRequirements(problem: Problem, budget: Budget): Proof | undefined {
  return problem.requirements.length > 0
    ? finish(proveAtStart(settledStart(problem), budget, true))
    : undefined;
}

/** Looks for a proof in stages, cheapest first. It may find none, but one that it finds is right. */
export const prove = (problem: Problem, budget: Budget): Verdict => finish(proving(problem, budget));

function* proving(problem: Problem, budget: Budget): Pausable<Verdict> {
  const impossible = (proof: Proof): Verdict => ({ kind: 'impossible', proof });
  yield;
  const table = new DomainTable(problem.rules);
  yield;
  const byPropagation = yield* propagateOverMap(problem, table, budget);
  if (byPropagation) return impossible(byPropagation);

  const start = yield* new StartState(problem, table).settling();
  const isRequired = problem.requirements.length > 0;
  function* searchWindows(allowed: Budget, largest: number): Pausable<Proof | undefined> {
    for (const box of windowsOf(problem)) {
      if (allowed.isExhausted) break;
      const isWhole = isRequired && volume(box.size) === volume(problem.size);
      if (isWhole || Math.max(...box.size) > largest) continue;
      if ((yield* searchBox(start, box, allowed.part(0.25))) === false) return { method: 'search', box };
    }
    return undefined;
  }
  function* fixCells(allowed: Budget): Pausable<Proof | undefined> {
    const frame = condensedFrame(problem, MEMORY.condensedCells);
    if (!frame) return undefined;
    const { wave } = yield* propagateIn(problem, table, frame, allowed);
    return yield* fixSingleCells(wave, suspectPoints(problem), allowed);
  }
  // The smallest windows come before single cells: they cost next to nothing, and make the clearest reason.
  const proof =
    (isRequired || start.far ? yield* proveAtStart(start, budget.part(0.5), isRequired) : undefined) ??
    (yield* searchWindows(budget.part(0.05), 2)) ??
    (yield* fixCells(budget.part(0.4))) ??
    (isRequired ? undefined : yield* proveAtStart(start, budget.part(0.5), true)) ??
    (yield* searchWindows(budget.part(0.5), Infinity));
  if (proof) return impossible(proof);

  const fillable =
    volume(problem.size) <= PROOF.smallMapCells
      ? yield* searchBox(start, wholeMap(problem), budget)
      : undefined;
  if (fillable === false) return impossible({ method: 'search', box: wholeMap(problem) });
  return fillable ? { kind: 'possible', cells: fillable } : { kind: 'unknown' };
}

/** The same reasoning for a problem of the same size and regions, if it still works there. */
export function reprove(proof: Proof, problem: Problem, budget: Budget): Proof | undefined {
  if (proof.method === 'search') {
    const start = settledStart(problem, budget);
    return !start.consistent || finish(searchBox(start, proof.box, budget)) === false ? proof : undefined;
  }
  if (proof.method !== 'propagation' && proof.method !== 'cell')
    return finish(proveAtStart(settledStart(problem, budget), budget, proof.method === 'counting'));
  const axes = perAxis((axis) => ({
    ...proof.frame.axes[axis],
    cyclic: proof.frame.axes[axis].cyclic && problem.boundaries[2 * axis].kind === 'wrap',
  }));
  const { wave, proof: direct } = finish(
    propagateIn(problem, new DomainTable(problem.rules), new Frame(axes, problem), budget),
  );
  return (
    direct ?? (proof.method === 'cell' ? finish(fixSingleCells(wave, [proof.point], budget)) : undefined)
  );
}

/** Looks for a proof when first asked, and remembers. */
export class Prover {
  private known?: Verdict;

  /** With no work at all, it still propagates and asks each requirement. */
  constructor(
    private readonly problem: Problem,
    private readonly work: number = PROOF.work,
  ) {}

  *verdict(): Pausable<Verdict> {
    return (this.known ??= yield* proving(this.problem, new Budget(this.work)));
  }

  readonly isImpossible = (): Pausable<boolean> => this.findsProof();

  private *findsProof(): Pausable<boolean> {
    return (yield* this.verdict()).kind === 'impossible';
  }
}

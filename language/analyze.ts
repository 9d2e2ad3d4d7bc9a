import { LRUCache } from 'lru-cache';
import { findEndlessStructure } from '../solver/analysis/flow.js';
import { probeProblem } from '../solver/analysis/probe.js';
import { prove, proveByPropagation, proveByRequirements, type Proof } from '../solver/analysis/prove.js';
import { measureTaccl, type Taccl, glanceAtTaccl } from '../solver/analysis/taccl.js';
import { trialSolve, type Trial } from '../solver/analysis/trial.js';
import { Budget } from '../solver/budget.js';
import { findBackground } from '../solver/endless/background.js';
import { windowsToAnalyze } from '../solver/endless/sites.js';
import type { Box } from '../solver/geometry.js';
import type { Setback } from '../solver/outcome.js';
import { placeInWorld, type Problem } from '../solver/problem.js';
import { finish } from '../solver/steps.js';
import { TUNING } from '../solver/tuning.js';
import { isError, type Diagnostic } from './base/diagnostic.js';
import { withoutIgnored } from './base/ignore.js';
import type { Compilation } from './compile/compile.js';
import type { CompiledMap } from './compile/model.js';
import { checkCorrelation, endlessStructure } from './diagnostics/correlation.js';
import { checkDeadTiles } from './diagnostics/dead-tile.js';
import { farFromWeights, seemsFarFromWeights } from './diagnostics/far-from-weights.js';
import { checkEffects } from './diagnostics/no-effect.js';
import { checkImages } from './diagnostics/no-image.js';
import { checkNeighbors } from './diagnostics/no-neighbor.js';
import { noSolutionFound } from './diagnostics/no-solution-found.js';
import { notEndless, firstHole, holeInWorld } from './diagnostics/not-endless.js';
import { shrinkProof } from './diagnostics/restrictions.js';
import { cellsOfProof, cluesOfProof, unsatisfiable, type Clue } from './diagnostics/unsatisfiable.js';
import { fingerprint } from './fingerprint.js';

/** The budget of each stage, for each map. A million is roughly a fifth of a second. */
const WORK = {
  background: Infinity,
  world: 10e6,
  propagation: 20e6,
  requirements: 20e6,
  flow: 2e6,
  shortTrial: 1.5e6,
  proof: 8e6,
  longTrial: 25e6,
  shrinking: 60e6,
  glance: 40e6,
  taccl: 100e6,
  tacclOnceUnbounded: 4e6,
};

const FREEING_WORDS = ['size', 'over', 'boundary', 'permit', 'hold'];

export interface MapFindings {
  /** For large rules, long before `taccl`. */
  glance?: Taccl;
  taccl?: Taccl;
  impossible?: {
    readonly diagnostic: Diagnostic;
    readonly blamesStatements: boolean;
    readonly cells: readonly Box[];
    readonly clues: readonly Clue[];
  };
}

/** What deep analysis has found so far. It survives `structuredClone`. */
export interface Findings {
  readonly diagnostics: Diagnostic[];
  /** Parallel to the compilation's maps. */
  readonly maps: MapFindings[];
  /** What comes next, for a progress message. Absent at the end. */
  next?: string;
}

/** The diagnostics that are cheap enough for every keystroke. Warnings wait until there is no error. */
export function quickDiagnostics(compilation: Compilation): readonly Diagnostic[] {
  return compilation.errors.length > 0
    ? compilation.errors
    : withoutIgnored(compilation.sources, [
        ...compilation.warnings,
        ...checkNeighbors(compilation),
        ...checkImages(compilation),
      ]);
}

/** Whether a broken line could have allowed what is now ruled out, so that no proof would hold. */
function mayLackFreedom({ sources }: Compilation, { node }: CompiledMap): boolean {
  return sources.damages.some(
    ({ statement, words: [word] }) =>
      word !== undefined && (statement === node ? FREEING_WORDS.includes(word) : statement?.$type === 'Tile'),
  );
}

function explain(
  compilation: Compilation,
  map: CompiledMap,
  proof: Proof,
  onWork?: () => void,
): NonNullable<MapFindings['impossible']> {
  const shrunk = shrinkProof(compilation, map, proof, new Budget(WORK.shrinking, onWork));
  const { problem } = map;
  return {
    diagnostic: unsatisfiable(compilation, map, shrunk),
    blamesStatements: shrunk.restrictions.length > 0,
    cells: cellsOfProof(shrunk.proof, problem.size).map(({ origin, size }) => ({
      origin: placeInWorld(problem, origin),
      size,
    })),
    clues: cluesOfProof(shrunk.proof, problem.size).map(({ point, tiles }) => ({
      point: placeInWorld(problem, point),
      tiles,
    })),
  };
}

/** A map itself, or the windows of an endless one. */
const partsOf = (map: CompiledMap, near?: Box): CompiledMap[] =>
  map.stated.isEndless ? windowsToAnalyze(map.stated, near).map((problem) => ({ ...map, problem })) : [map];

/** The diagnostic for a map that the solver found unsatisfiable, or for that window of it. */
export function explainImpossible(compilation: Compilation, map: CompiledMap, window?: Box): Diagnostic[] {
  const background = map.stated.isEndless && finish(findBackground(map.stated, new Budget(Infinity)));
  if (background && 'kind' in background) return [notEndless(compilation, map, background)];
  for (const part of partsOf(map, window)) {
    const verdict = prove(part.problem, new Budget(WORK.proof));
    if (verdict.kind === 'impossible') return [explain(compilation, part, verdict.proof).diagnostic];
  }
  return [];
}

/** Runs the analyses that need the solver, and remembers their results by compiled problem. */
export class Analyzer {
  private readonly results = new LRUCache<string, { value: unknown }>({ max: 64 });

  /** `onWork` is called often, and may throw to cancel. */
  constructor(private readonly onWork?: () => void) {}

  /** Yields the same, growing object after each stage. */
  *analyze(compilation: Compilation): Generator<Findings> {
    const findings: Findings = { diagnostics: [], maps: compilation.maps.map(() => ({})) };
    // Warnings about a text with broken lines would be about those lines' absence.
    const isSound = compilation.errors.length === 0;
    const add = (diagnostics: readonly Diagnostic[]): void => {
      for (const diagnostic of withoutIgnored(
        compilation.sources,
        isSound ? diagnostics : diagnostics.filter(isError),
      ))
        findings.diagnostics.push(diagnostic);
    };
    const before = (next?: string): Findings => Object.assign(findings, { next });
    const isBlank = compilation.catalog.tileCount === 0 && !compilation.maps[0].node;
    if (!compilation.isUsable || isBlank) {
      yield findings;
      return;
    }

    const reportProof = (index: number, map: CompiledMap, proof: Proof | undefined): void => {
      if (!proof) return;
      const impossible = explain(compilation, map, proof, this.onWork);
      findings.maps[index].impossible = impossible;
      // Beside a syntax error, only a proof that blames other lines is worth the attention.
      if (isSound || impossible.blamesStatements) add([impossible.diagnostic]);
    };
    const rules = fingerprint([compilation.adjacency.rules.sides, compilation.adjacency.rules.pieces]);
    const keyOf = (problem: Problem): string =>
      rules + fingerprint({ ...problem, rules: null, weightSteps: null });
    const maps = compilation.maps.flatMap((map, index) =>
      mayLackFreedom(compilation, map) ? [] : { map, index, key: keyOf(map.problem) },
    );
    const possible = (): typeof maps => maps.filter(({ index }) => !findings.maps[index].impossible);

    yield before('looking for contradictions');
    for (const { map, index } of maps) {
      const obstacle = this.obstacleTo(map, keyOf);
      if (obstacle) {
        const diagnostic = notEndless(compilation, map, obstacle);
        findings.maps[index].impossible = { diagnostic, blamesStatements: false, cells: [], clues: [] };
        if (isSound) add([diagnostic]);
      }
      for (const part of partsOf(map)) {
        if (findings.maps[index].impossible) break;
        const key = keyOf(part.problem);
        const proof =
          this.stage('propagation', key, (budget) => proveByPropagation(part.problem, budget)) ??
          this.stage('requirements', key, (budget) => proveByRequirements(part.problem, budget));
        reportProof(index, part, proof);
      }
    }
    const probeKeyOf = ({ problem }: CompiledMap): string =>
      rules + fingerprint({ ...probeProblem(problem, 2), rules: null });
    for (const { map, index } of compilation.catalog.tileCount < TUNING.taccl.manyTiles ? [] : possible()) {
      const glance = this.stage('glance', probeKeyOf(map), (budget) => glanceAtTaccl(map.problem, budget));
      if (glance.reach.length > 0) findings.maps[index].glance = glance;
      yield before('looking for contradictions');
    }
    add(checkEffects(compilation));

    const doubtful: typeof maps = [];
    const skewed: { map: CompiledMap; key: string; trial: Trial }[] = [];
    for (const entry of possible()) {
      const { map, index, key } = entry;
      yield before(`trying ${map.name}`);
      if (map.stated.isEndless) {
        const stack = fingerprint([
          compilation.maps.map(({ stated, seed, settings }) => [stated, seed, settings]),
          index,
        ]);
        const hole = this.stage('world', stack, (budget) => firstHole(compilation, map, budget));
        if (!hole) continue;
        const [part] = partsOf(map, { origin: [hole[0], hole[1], 0], size: [1, 1, map.stated.size[2]] });
        const verdict = this.stage('proof', keyOf(part.problem), (budget) => prove(part.problem, budget));
        if (verdict.kind === 'impossible') reportProof(index, part, verdict.proof);
        else add([holeInWorld(compilation, map, hole)]);
        continue;
      }
      const trial = this.trial('shortTrial', key, map);
      const { outcome } = trial;
      if (map.problem === map.stated && seemsFarFromWeights(map.problem, trial))
        skewed.push({ map, key, trial });
      if (outcome === 'solved') continue;
      const verdict = this.stage('proof', key, (budget) => prove(map.problem, budget));
      if (verdict.kind === 'impossible') reportProof(index, map, verdict.proof);
      if (verdict.kind === 'unknown' && outcome !== 'smoothly') doubtful.push(entry);
    }
    if (possible().length === maps.length) add(checkDeadTiles(compilation));

    for (const { map, index, key: mapKey } of possible()) {
      yield before(`measuring the TACCL of ${map.name}`);
      const taccl = this.stage('taccl', probeKeyOf(map), (budget) =>
        measureTaccl(map.problem, budget, { workWhenUnbounded: WORK.tacclOnceUnbounded }),
      );
      findings.maps[index].taccl = taccl;
      add(checkCorrelation(compilation, map, taccl));
      if (taccl.status !== 'bounded') continue;
      const weighted = mapKey + fingerprint(map.problem.rules.weights);
      const structure = this.stage('flow', weighted, (budget) => findEndlessStructure(map.problem, budget));
      if (structure) add([endlessStructure(compilation, map, structure)]);
    }
    for (const { map, key, trial } of skewed) {
      yield before(`matching the weights of ${map.name}`);
      const look = { matchesWeights: true, clumps: map.problem.look?.clumps ?? [] };
      const matched = this.trial('shortTrial', `${key} matched`, {
        ...map,
        problem: { ...map.problem, look },
      });
      add(farFromWeights(compilation, map, trial.frequencies, matched.frequencies));
    }
    for (const { map, key } of doubtful) {
      yield before(`searching longer for ${map.name}`);
      const trial = this.trial('longTrial', key, map);
      // A map that needs others was tried without their regions, which says nothing.
      if (trial.outcome === 'stalled' && map.problem === map.stated)
        add([noSolutionFound(compilation, map, trial)]);
    }
    yield before(undefined);
  }

  private obstacleTo({ stated }: CompiledMap, keyOf: (problem: Problem) => string): Setback | undefined {
    const background =
      stated.isEndless &&
      this.stage('background', keyOf(stated), (budget) => finish(findBackground(stated, budget)));
    return background && 'kind' in background ? background : undefined;
  }

  private trial(name: 'shortTrial' | 'longTrial', key: string, { problem, seed }: CompiledMap): Trial {
    const weighted = key + fingerprint([problem.rules.weights, problem.weightSteps, seed]);
    return this.stage(name, weighted, (budget) => trialSolve(problem, seed, budget));
  }

  private stage<T>(name: keyof typeof WORK, key: string, run: (budget: Budget) => T): T {
    const result = this.results.get(name + key) ?? { value: run(new Budget(WORK[name], this.onWork)) };
    this.results.set(name + key, result);
    return result.value as T;
  }
}

/** Every diagnostic, in the order of the text: what the editor shows once it has settled. */
export function allDiagnostics(compilation: Compilation): Diagnostic[] {
  const deep = [...new Analyzer().analyze(compilation)][0].diagnostics;
  return compilation.sources.sorted([...quickDiagnostics(compilation), ...deep]);
}

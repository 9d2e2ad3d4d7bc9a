import { cellsWanted, type Proof, type Taccl, TACCL } from '../../solver/index.js';
import { type Diagnostic, isError } from '../base/diagnostic.js';
import { withoutIgnored } from '../base/ignore.js';
import type { Compilation } from '../compile/compile.js';
import type { CompiledMap } from '../compile/model.js';
import { checkCorrelation } from '../diagnostics/correlation.js';
import { checkDeadTiles } from '../diagnostics/dead-tile.js';
import { farFromWeights, seemsFarFromWeights } from '../diagnostics/far-from-weights.js';
import { frozenChanges } from '../diagnostics/frozen-changed.js';
import { checkEffects } from '../diagnostics/no-effect.js';
import { noSolutionFound } from '../diagnostics/no-solution-found.js';
import { reachesWithoutTarget } from '../diagnostics/no-target.js';
import { holeInWorld, notEndless } from '../diagnostics/not-endless.js';
import { structureIn, unboundedCorrelation } from '../diagnostics/unbounded.js';
import { findEnding } from './ending-tiles.js';
import { Explanation, type Impossibility, partsOf } from './impossible.js';
import { type MissedCount, withReachableCount } from './reachable-count.js';
import type { Stages } from './stages.js';

const FREEING_WORDS = ['size', 'over', 'boundary', 'permit', 'hold'];

export interface MapFindings {
  /** For large rules, long before `taccl`. */
  glance?: Taccl;
  taccl?: Taccl;
  impossible?: Impossibility;
}

/** What deep analysis has found so far. It survives `structuredClone`. */
export interface Findings {
  readonly diagnostics: Diagnostic[];
  /** Parallel to the compilation's maps. */
  readonly maps: MapFindings[];
  /** What comes next, for a progress message. Absent at the end. */
  next?: string;
}

/** Yields what it is about to do. */
type Pass = Generator<string, void>;

/** Whether a broken line could have allowed what is now ruled out, so that no proof would hold. */
function mayLackFreedom({ sources }: Compilation, { node }: CompiledMap): boolean {
  return sources.errorSpans.some(
    ({ statement, words: [word] }) =>
      word !== undefined &&
      (statement === node
        ? FREEING_WORDS.includes(word)
        : statement?.$type === 'Tile' || statement?.$type === 'Terrain'),
  );
}

function countInProof({ map, shrunk: { proof } }: Explanation): MissedCount | undefined {
  const { requirements } = map.relaxed;
  if (proof.method === 'counting' && proof.count)
    return { index: requirements.indexOf(proof.count), asksTooMany: proof.bound === 'most' };
  if (proof.method !== 'requirement' || proof.evidence.finding === 'indivisible') return undefined;
  return { index: requirements.indexOf(proof.requirement), asksTooMany: proof.evidence.finding === 'under' };
}

/** The analyses of one compilation that need the solver, the most urgent first. */
export class DeepAnalysis {
  readonly findings: Findings;
  private readonly maps: readonly CompiledMap[];
  /** Those whose fixes are still to be tried, each with the diagnostic that stands in until then. */
  private readonly unfixed = new Map<Explanation, Diagnostic>();
  /** Maps that a short trial neither solved nor went smoothly on. */
  private readonly doubtful: CompiledMap[] = [];

  /** Every diagnostic goes through `reword`. */
  constructor(
    private readonly stages: Stages,
    private readonly compilation: Compilation,
    private readonly reword = (diagnostic: Diagnostic): Diagnostic => diagnostic,
  ) {
    this.findings = { diagnostics: [], maps: compilation.maps.map(() => ({})) };
    this.maps = compilation.maps.filter((map) => !mayLackFreedom(compilation, map));
  }

  *run(): Pass {
    const { compilation } = this;
    if (!compilation.isUsable || (compilation.catalog.tileCount === 0 && !compilation.maps[0].node)) return;
    yield 'looking for contradictions';
    for (const map of this.maps) this.proveQuickly(map);
    yield* this.tryFixes();
    if (compilation.catalog.tileCount >= TACCL.manyTiles) yield* this.glance();
    this.add(checkEffects(compilation));
    for (const map of this.possible()) {
      yield `trying ${map.name}`;
      if (map.problem.isEndless) this.tryWorld(map);
      else this.tryMap(map);
    }
    yield* this.tryFixes();
    for (const map of this.possible()) yield* this.compareWithFrozen(map);
    if (this.possible().length === this.maps.length) this.add(checkDeadTiles(compilation));
    for (const map of this.possible()) yield* this.measure(map);
    for (const map of this.possible()) yield* this.matchWeights(map);
    for (const map of this.doubtful) yield* this.searchLonger(map);
  }

  private of({ name }: CompiledMap): MapFindings {
    return this.findings.maps[this.compilation.maps.findIndex((map) => map.name === name)];
  }

  private possible(): CompiledMap[] {
    return this.maps.filter((map) => !this.of(map).impossible);
  }

  /** Warnings about a text with broken lines would be about those lines' absence. */
  private get isValid(): boolean {
    return this.compilation.errors.length === 0;
  }

  private add(diagnostics: readonly Diagnostic[]): void {
    const shown = withoutIgnored(
      this.compilation.sources,
      this.isValid ? diagnostics : diagnostics.filter(isError),
    );
    for (const diagnostic of shown) this.findings.diagnostics.push(this.reword(diagnostic));
  }

  private reportProof(map: CompiledMap, proof: Proof | undefined): void {
    if (!proof) return;
    const explanation = new Explanation(this.stages, this.compilation, map, proof);
    const diagnostic = this.reword(explanation.impossibility.diagnostic);
    this.of(map).impossible = { ...explanation.impossibility, diagnostic };
    // Beside a syntax error, only a proof that blames other lines is worth the attention.
    if (!this.isValid && !explanation.impossibility.blamesStatements) return;
    this.findings.diagnostics.push(diagnostic);
    this.unfixed.set(explanation, diagnostic);
  }

  private *tryFixes(): Pass {
    const { compilation, findings, stages } = this;
    for (const [explanation, plain] of this.unfixed) {
      yield `trying fixes for ${explanation.map.name}`;
      const [fixable, count] = [explanation.withFixes(), countInProof(explanation)];
      const diagnostic = this.reword(
        count ? withReachableCount(stages, compilation, explanation.map, count, fixable) : fixable,
      );
      findings.diagnostics[findings.diagnostics.indexOf(plain)] = diagnostic;
      this.of(explanation.map).impossible = { ...explanation.impossibility, diagnostic };
    }
    this.unfixed.clear();
  }

  private proveQuickly(map: CompiledMap): void {
    const obstacle = map.problem.isEndless && this.stages.obstacle(map.problem);
    if (obstacle) {
      const diagnostic = notEndless(this.compilation, map, obstacle);
      this.of(map).impossible = {
        diagnostic: this.reword(diagnostic),
        blamesStatements: false,
        cells: [],
        clues: [],
      };
      if (this.isValid) this.add([diagnostic]);
    }
    for (const part of partsOf(map))
      if (!this.of(map).impossible) this.reportProof(part, this.stages.quickProof(part.relaxed));
  }

  private *glance(): Pass {
    for (const map of this.possible()) {
      const glance = this.stages.glance(map.relaxed);
      if (glance.reach.length > 0) this.of(map).glance = glance;
      yield 'looking for contradictions';
    }
  }

  private tryWorld(map: CompiledMap): void {
    const hole = this.stages.hole(this.compilation, map);
    if (!hole) return;
    const [part] = partsOf(map, { origin: [hole[0], hole[1], 0], size: [1, 1, map.problem.size[2]] });
    const verdict = this.stages.verdict(part.relaxed);
    if (verdict.kind === 'impossible') this.reportProof(part, verdict.proof);
    else this.add([holeInWorld(this.compilation, map, hole)]);
  }

  private tryMap(map: CompiledMap): void {
    const trial = this.stages.trial('shortTrial', map);
    const { outcome } = trial;
    if (outcome === 'solved') return this.add(reachesWithoutTarget(this.compilation, map, trial));
    const verdict = this.stages.verdict(map.relaxed);
    if (verdict.kind === 'impossible') this.reportProof(map, verdict.proof);
    if (verdict.kind === 'unknown' && outcome !== 'smoothly') this.doubtful.push(map);
  }

  private *compareWithFrozen(map: CompiledMap): Pass {
    if (!map.problem.frozen) return;
    yield `repairing the frozen ${map.name}`;
    const result = this.stages.frozen(this.compilation, map);
    if (result) this.add(frozenChanges(this.compilation, map, { ...result, below: [] }));
  }

  private *measure(map: CompiledMap): Pass {
    const { compilation, stages } = this;
    yield `measuring the TACCL of ${map.name}`;
    const taccl = (this.of(map).taccl = stages.taccl(map.relaxed));
    if (taccl.status === 'bounded') this.add(checkCorrelation(compilation, map, taccl));
    const flow = taccl.status === 'bounded' ? stages.endlessStructure(map.relaxed) : undefined;
    const structure = structureIn(compilation, taccl, flow);
    if (!structure || !this.isValid) return;
    const isSolved = !map.problem.isEndless && stages.trial('shortTrial', map).outcome === 'solved';
    const ending = findEnding(stages, compilation, map, structure);
    this.add([unboundedCorrelation(compilation, map, structure, isSolved, ending)]);
  }

  private *matchWeights(map: CompiledMap): Pass {
    const { relaxed: problem, seed } = map;
    if (problem !== map.problem || problem.isEndless || problem.frozen) return;
    const trial = this.stages.trial('shortTrial', map);
    if (!seemsFarFromWeights(problem, trial)) return;
    yield `matching the weights of ${map.name}`;
    const soft = { clumps: [], ...problem.soft, matchesWeights: true };
    const matched = this.stages.trial('shortTrial', { seed, relaxed: { ...problem, soft } });
    this.add(farFromWeights(this.compilation, map, trial.frequencies, matched.frequencies));
  }

  private *searchLonger(map: CompiledMap): Pass {
    const { compilation, stages } = this;
    // A map that needs others is tried without their regions, which says nothing.
    if (map.relaxed !== map.problem) return;
    yield `searching longer for ${map.name}`;
    const trial = stages.trial('longTrial', map);
    if (trial.outcome !== 'stalled') return;
    const { requirements, size } = map.relaxed;
    const diagnostic = noSolutionFound(compilation, map, trial);
    const index = requirements.findIndex(
      ({ kind }, at) => kind === 'count' && trial.measurements[at]?.isMet === false,
    );
    const count = requirements[index];
    if (count?.kind !== 'count') return this.add([diagnostic]);
    const asksTooMany = trial.measurements[index].obtained[0] < cellsWanted(count, size)[0];
    this.add([withReachableCount(stages, compilation, map, { index, asksTooMany }, diagnostic)]);
  }
}

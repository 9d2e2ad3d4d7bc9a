import {
  type Box,
  type Budget,
  placeInWorld,
  type Proof,
  reprove,
  windowsToAnalyze,
} from '../../solver/index.js';
import { type Diagnostic, type Fix, offsetAfter } from '../base/diagnostic.js';
import { type Compilation, compileEdited } from '../compile/compile.js';
import type { CompiledMap } from '../compile/model.js';
import { notEndless } from '../diagnostics/not-endless.js';
import { shrinkProof, type ShrunkProof } from '../diagnostics/restrictions.js';
import { missingRules, removing, softerDrawing } from '../diagnostics/unsatisfiable-fixes.js';
import { blame, cellsOfProof, type Clue, cluesOfProof, unsatisfiable } from '../diagnostics/unsatisfiable.js';
import { Stages } from './stages.js';

/** Each removal that is tried costs a compilation. */
const MAX_TRIED = 8;

export interface Impossibility {
  readonly diagnostic: Diagnostic;
  readonly blamesStatements: boolean;
  readonly cells: readonly Box[];
  readonly clues: readonly Clue[];
}

/** A map itself, or the windows of an endless one. */
export const partsOf = (map: CompiledMap, near?: Box): CompiledMap[] =>
  map.problem.isEndless ? windowsToAnalyze(map.problem, near).map((relaxed) => ({ ...map, relaxed })) : [map];

/** A proof that a map is impossible, in the user's own terms. */
export class Explanation {
  readonly shrunk: ShrunkProof;
  /** Its diagnostic has no fixes, since trying those takes longer. */
  readonly impossibility: Impossibility;

  constructor(
    private readonly stages: Stages,
    private readonly compilation: Compilation,
    readonly map: CompiledMap,
    private readonly proof: Proof,
  ) {
    const shrunk = (this.shrunk = shrinkProof(compilation, map, proof, stages.budget('shrinking')));
    const { relaxed: problem } = map;
    this.impossibility = {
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

  /** The diagnostic with those fixes that take it away. */
  withFixes(): Diagnostic {
    const budget = this.stages.budget('tryingFixes');
    const { diagnostic } = this.impossibility;
    const works = (fix: Fix): boolean => !budget.isExhausted && this.isEndedBy(fix, budget.part(0.5));
    const { compilation, map, shrunk } = this;
    const { culprit, others } = blame(compilation, map, shrunk);
    const removals = others.slice(0, MAX_TRIED).map((node) => [removing(compilation, node)].filter(works));
    return {
      ...diagnostic,
      fixes: [
        ...softerDrawing(compilation, map, shrunk.restrictions).filter(works),
        ...(culprit ? [removing(compilation, culprit)] : []),
        ...removals.flat(),
        ...[missingRules(compilation, map, shrunk.proof).find(works) ?? []].flat(),
      ],
      related: diagnostic.related?.map((remark, index) => ({
        ...remark,
        fixes: removals[index] ?? remark.fixes,
      })),
    };
  }

  /** An error on another line may remain: that is the next thing to mend. */
  private isEndedBy({ edits }: Fix, budget: Budget): boolean {
    const edited = compileEdited(this.compilation, edits);
    const map = edited.maps.find(({ name }) => name === this.map.name);
    if (!map || edited.errors.length > this.compilation.errors.length) return false;
    const { span } = this.impossibility.diagnostic;
    return partsOf(map).every((part) => {
      const proof = part.problem.isEndless
        ? this.stages.quickProof(part.relaxed)
        : reprove(this.proof, part.relaxed, budget);
      if (!proof) return true;
      const left = unsatisfiable(edited, part, shrinkProof(edited, part, proof, budget));
      return left.span.start !== offsetAfter(span, edits);
    });
  }
}

/** The diagnostic for a map that the solver found unsatisfiable, or for that window of it. */
export function explainImpossible(compilation: Compilation, map: CompiledMap, window?: Box): Diagnostic[] {
  const stages = new Stages();
  const obstacle = map.problem.isEndless && stages.obstacle(map.problem);
  if (obstacle) return [notEndless(compilation, map, obstacle)];
  for (const part of partsOf(map, window)) {
    const verdict = stages.verdict(part.relaxed);
    if (verdict.kind === 'impossible')
      return [new Explanation(stages, compilation, part, verdict.proof).impossibility.diagnostic];
  }
  return [];
}

import { LRUCache } from 'lru-cache';
import {
  afterLines,
  Budget,
  type EndlessStructure,
  type Failure,
  findBackground,
  findEndlessStructure,
  finish,
  glanceAtTaccl,
  measureTaccl,
  probeProblem,
  type Problem,
  type Proof,
  prove,
  proveByPropagation,
  proveByRequirements,
  type Rules,
  type SolveResult,
  spendOn,
  startSolving,
  type Taccl,
  type Trial,
  trialSolve,
  type Verdict,
} from '../../solver/index.js';
import { memoized } from '../base/memoized.js';
import type { Compilation } from '../compile/compile.js';
import { lowerMapsOf } from '../compile/maps.js';
import type { CompiledMap } from '../compile/model.js';
import { firstHole } from '../diagnostics/not-endless.js';
import { fingerprint } from '../fingerprint.js';

/** The budget of each stage, for each map. A million is roughly a fifth of a second. */
const WORK = {
  background: Infinity,
  world: 10e6,
  propagation: 20e6,
  requirements: 20e6,
  flow: 2e6,
  shortTrial: 1.5e6,
  frozen: 25e6,
  proof: 8e6,
  longTrial: 25e6,
  shrinking: 60e6,
  tryingFixes: 30e6,
  glance: 40e6,
  taccl: 100e6,
  tacclOnceUnbounded: 4e6,
};

const rulesKey = memoized(({ sides, pieces }: Rules) => fingerprint([sides, pieces]));
/** Weights are left out, since most stages do not depend on them. */
const keyOf = memoized(
  (problem: Problem) => rulesKey(problem.rules) + fingerprint({ ...problem, rules: null, weightSteps: null }),
);

/** The questions that analysis asks of the solver. Answers are remembered by all that they depend on. */
export class Stages {
  private readonly results = new LRUCache<string, { value: unknown }>({ max: 128 });

  /** `onWork` is called often, and may throw to cancel. */
  constructor(private readonly onWork?: () => void) {}

  budget(name: keyof typeof WORK): Budget {
    return new Budget(WORK[name], this.onWork);
  }

  /** Why an endless map cannot go on for ever. */
  obstacle(problem: Problem): Failure | undefined {
    const background = this.run('background', keyOf(problem), (budget) =>
      finish(findBackground(problem, budget)),
    );
    return 'kind' in background ? background : undefined;
  }

  hole(compilation: Compilation, map: CompiledMap): ReturnType<typeof firstHole> {
    const { maps } = compilation;
    const stack = fingerprint([
      maps.map(({ problem, seed, settings }) => [problem, seed, settings]),
      maps.indexOf(map),
    ]);
    return this.run('world', stack, (budget) => firstHole(compilation, map, budget));
  }

  /** A frozen map before any stroke, on the maps that it needs. Undefined if that takes too long. */
  frozen({ maps }: Compilation, map: CompiledMap): SolveResult | undefined {
    const below = lowerMapsOf(map, maps).map((lower) => ({
      ...lower,
      problem: afterLines(lower.problem, 0),
    }));
    const problem = afterLines(map.problem, 0);
    return this.run('frozen', fingerprint([problem, map.seed, below]), (budget) => {
      const solver = startSolving(problem, { seed: map.seed, below });
      spendOn(solver, budget);
      return solver.result;
    });
  }

  quickProof(problem: Problem): Proof | undefined {
    const key = keyOf(problem);
    return (
      this.run('propagation', key, (budget) => proveByPropagation(problem, budget)) ??
      this.run('requirements', key, (budget) => proveByRequirements(problem, budget))
    );
  }

  verdict(problem: Problem): Verdict {
    return this.run('proof', keyOf(problem), (budget) => prove(problem, budget));
  }

  trial(
    name: 'shortTrial' | 'longTrial',
    { relaxed: problem, seed }: Pick<CompiledMap, 'relaxed' | 'seed'>,
  ): Trial {
    const key = keyOf(problem) + fingerprint([problem.rules.weights, problem.weightSteps, seed]);
    return this.run(name, key, (budget) => trialSolve(problem, seed, budget));
  }

  glance(problem: Problem): Taccl {
    return this.run('glance', keyOf(probeProblem(problem, 2)), (budget) => glanceAtTaccl(problem, budget));
  }

  taccl(problem: Problem): Taccl {
    return this.run('taccl', keyOf(probeProblem(problem, 2)), (budget) =>
      measureTaccl(problem, budget, { workWhenUnbounded: WORK.tacclOnceUnbounded }),
    );
  }

  endlessStructure(problem: Problem): EndlessStructure | undefined {
    const key = keyOf(problem) + fingerprint(problem.rules.weights);
    return this.run('flow', key, (budget) => findEndlessStructure(problem, budget));
  }

  private run<T>(name: keyof typeof WORK, key: string, work: (budget: Budget) => T): T {
    const result = this.results.get(name + key) ?? { value: work(this.budget(name)) };
    this.results.set(name + key, result);
    return result.value as T;
  }
}

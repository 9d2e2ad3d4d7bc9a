import { Causes } from './analysis/causes.js';
import { DeepAnalysis, type Findings } from './analysis/deep.js';
import { quickDiagnostics } from './analysis/quick.js';
import { Stages } from './analysis/stages.js';
import type { Diagnostic } from './base/diagnostic.js';
import type { Compilation } from './compile/compile.js';
import { checkNearMisses } from './diagnostics/near-miss.js';

export type { Findings, MapFindings } from './analysis/deep.js';
export { explainImpossible } from './analysis/impossible.js';
export { quickDiagnostics, workingFixes } from './analysis/quick.js';

/** Runs the analyses that need the solver, and remembers their results by compiled problem. */
export class Analyzer {
  private readonly stages: Stages;

  /** `onWork` is called often, and may throw to cancel. */
  constructor(onWork?: () => void) {
    this.stages = new Stages(onWork);
  }

  /** Yields the findings so far after each stage. The last has them all. */
  *analyze(compilation: Compilation): Generator<Findings> {
    const misses = compilation.errors.length === 0 ? checkNearMisses(compilation) : [];
    let reword: ((diagnostic: Diagnostic) => Diagnostic) | undefined;
    if (misses.length > 0) {
      // The mended file comes first, so that no consequence is ever shown without its cause.
      const causes = new Causes(compilation, misses);
      const mended = new DeepAnalysis(this.stages, causes.mended);
      for (const next of mended.run()) yield { diagnostics: [], maps: [], next };
      reword = causes.pointing(mended.findings.diagnostics);
    }
    const analysis = new DeepAnalysis(this.stages, compilation, reword);
    for (const next of analysis.run()) yield { ...analysis.findings, next };
    yield analysis.findings;
  }
}

/** Every diagnostic, causes first and then in the order of the text: what the editor shows once it has settled. */
export function allDiagnostics(compilation: Compilation): Diagnostic[] {
  const deep = [...new Analyzer().analyze(compilation)].at(-1)?.diagnostics ?? [];
  return compilation.sources.sorted([...quickDiagnostics(compilation), ...deep]);
}

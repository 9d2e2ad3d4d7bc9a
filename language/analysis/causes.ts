import { identityOf, SEVERITIES, type Diagnostic, type Edit, type NearMiss } from '../base/diagnostic.js';
import { joinWords } from '../base/wording.js';
import { compileEdited, type Compilation } from '../compile/compile.js';

const MAX_NAMED = 3;

/** Tells which diagnostics follow from near misses: those that the file no longer gets once these are mended. */
export class Causes {
  readonly mended: Compilation;
  private readonly edits: readonly Edit[];

  constructor(
    compilation: Compilation,
    private readonly misses: readonly NearMiss[],
  ) {
    this.edits = misses.flatMap(({ fixes }) => fixes[0].edits);
    this.mended = compileEdited(compilation, this.edits);
  }

  /** `remaining` are the diagnostics of the mended file. */
  pointing(remaining: readonly Diagnostic[]): (diagnostic: Diagnostic) => Diagnostic {
    const identities = new Set(remaining.map((diagnostic) => identityOf(diagnostic)));
    const named = this.misses.slice(0, MAX_NAMED);
    const slips = joinWords(
      this.misses.map(({ slip }) => slip),
      'or',
      MAX_NAMED + 1,
    );
    return (diagnostic) =>
      SEVERITIES[diagnostic.code] === 'information' || identities.has(identityOf(diagnostic, this.edits))
        ? diagnostic
        : {
            ...diagnostic,
            message: `The likely cause is ${slips}. ${diagnostic.message}`,
            related: [
              ...named.map(({ span, message }) => ({ span, message })),
              ...(diagnostic.related ?? []),
            ],
            fixes: [...named.map(({ fixes }) => fixes[0]), ...(diagnostic.fixes ?? [])],
          };
  }
}

import { type Diagnostic, type Fix, identityOf } from '../base/diagnostic.js';
import { withoutIgnored } from '../base/ignore.js';
import { type Compilation, compileEdited } from '../compile/compile.js';
import { withMisspeltDeclarations } from '../diagnostics/misspelt-declaration.js';
import { checkNearMisses } from '../diagnostics/near-miss.js';
import { checkImages } from '../diagnostics/no-image.js';
import { checkNeighbors } from '../diagnostics/no-neighbor.js';
import { checkTerrains } from '../diagnostics/terrains.js';
import { Causes } from './causes.js';

const otherWarnings = (compilation: Compilation): Diagnostic[] =>
  withoutIgnored(compilation.sources, [
    ...compilation.warnings,
    ...checkNeighbors(compilation),
    ...checkImages(compilation),
    ...checkTerrains(compilation),
  ]);

/** The diagnostics that are cheap enough for every keystroke. Warnings wait until there is no error, unless they explain one. */
export function quickDiagnostics(compilation: Compilation): readonly Diagnostic[] {
  const { errors, sources } = compilation;
  if (errors.length > 0)
    return sources.sorted(withoutIgnored(sources, withMisspeltDeclarations(compilation)));
  const [misses, others] = [checkNearMisses(compilation), otherWarnings(compilation)];
  if (misses.length === 0 || others.length === 0) return [...misses, ...others];
  const causes = new Causes(compilation, misses);
  return [...misses, ...others.map(causes.pointing(otherWarnings(causes.mended)))];
}

/** The fixes of a quick diagnostic that take it away. Each costs a compilation, so ask only when they are to be shown. */
export function workingFixes(compilation: Compilation, diagnostic: Diagnostic): Fix[] {
  return (diagnostic.fixes ?? []).filter(({ edits }) => {
    const same = identityOf(diagnostic, edits);
    return !quickDiagnostics(compileEdited(compilation, edits)).some((left) => identityOf(left) === same);
  });
}

import { isError, type Diagnostic, type Texts } from './diagnostic.js';
import { lineStart } from './fixes.js';

/** Drops the warnings and hints that a `// tilewright-ignore CODE` on the line above silences. */
export function withoutIgnored<Kind extends Diagnostic>(texts: Texts, diagnostics: readonly Kind[]): Kind[] {
  return diagnostics.filter((diagnostic) => {
    const { text } = texts.sourceAt(diagnostic.span);
    const ownLine = lineStart(text, diagnostic.span.start);
    if (isError(diagnostic) || ownLine === 0) return true;
    const above = text.slice(lineStart(text, ownLine - 1), ownLine);
    const codes = /\/\/\s*tilewright-ignore\s(.*)/.exec(above)?.[1].split(/[\s,:]+/);
    return !codes?.includes(diagnostic.code);
  });
}

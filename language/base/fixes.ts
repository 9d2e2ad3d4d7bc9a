import { distance } from 'fastest-levenshtein';
import type { Edit, FileText, Fix, TextSpan } from './diagnostic.js';

const MAX_GUESSES = 4;

/** How many letters are wrong, missing, added or swapped with the next. */
export function slipsBetween(a: string, b: string): number {
  const edits = distance(a, b);
  const at = edits === 2 ? [...a].findIndex((_, index) => a[index] !== b[index]) : -1;
  return at >= 0 && b === a.slice(0, at) + a[at + 1] + a[at] + a.slice(at + 2) ? 1 : edits;
}

/** The candidates that `name` most likely misspells, all equally near. */
export function nearestNames(name: string, candidates: Iterable<string>): string[] {
  const lower = name.toLowerCase();
  let nearest: string[] = [];
  let least = Math.min(3, Math.max(1, Math.floor(name.length / 3)));
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) > least) continue;
    const slips = slipsBetween(lower, candidate.toLowerCase());
    if (slips < least) [nearest, least] = [[], slips];
    if (slips === least) nearest.push(candidate);
  }
  return nearest.slice(0, MAX_GUESSES);
}

export const nearestName = (name: string, candidates: Iterable<string>): string | undefined =>
  nearestNames(name, candidates).at(0);

export function replaceWith(span: TextSpan, text: string): Fix {
  return { title: `Change to ${text}`, edits: [{ span, text }] };
}

export const insertion = ({ file }: Pick<FileText, 'file'>, offset: number, text: string): Edit => ({
  span: { file, start: offset, end: offset },
  text,
});
export const lineStart = (text: string, offset: number): number =>
  offset > 0 ? text.lastIndexOf('\n', offset - 1) + 1 : 0;
export const lineBreakOf = (text: string): string => (text.includes('\r\n') ? '\r\n' : '\n');

/** Adds statements after another and its comment, each on a line of its own. */
export function statementAfter(source: FileText, { end }: TextSpan, statements: readonly string[]): Edit {
  const comment = /^[ \t]*\/\/[^\r\n]*/.exec(source.text.slice(end))?.[0] ?? '';
  const lines = statements.map((statement) => lineBreakOf(source.text) + statement);
  return insertion(source, end + comment.length, lines.join(''));
}

/** Removes a statement with its comma and spaces, and its line if nothing else stands there. */
export function removal({ text }: FileText, span: TextSpan): Edit {
  const trailing = /[ \t]*,?[ \t]*(\r?\n)?/y;
  trailing.lastIndex = span.end;
  const [after, lineBreak = ''] = trailing.exec(text) ?? [''];
  const first = lineStart(text, span.start);
  const aloneOnLine = lineBreak !== '' && text.slice(first, span.start).trim() === '';
  const end = span.end + after.length - (aloneOnLine ? 0 : lineBreak.length);
  return { span: { ...span, start: aloneOnLine ? first : span.start, end }, text: '' };
}

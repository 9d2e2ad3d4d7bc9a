import { distance } from 'fastest-levenshtein';
import type { Edit, FileText, Fix, TextSpan } from './diagnostic.js';

const sortedLetters = (name: string): string => [...name].sort().join('');

/** The candidate that `name` most likely misspells. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const lower = name.toLowerCase();
  let nearest: string | undefined;
  let least = Math.min(3, Math.max(1, Math.floor(name.length / 3))) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) >= least) continue;
    let edits = distance(lower, candidate.toLowerCase());
    // Two swapped letters are one slip.
    if (edits === 2 && sortedLetters(name) === sortedLetters(candidate)) edits = 1;
    if (edits < least) [nearest, least] = [candidate, edits];
  }
  return nearest;
}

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

import { ParsePoint } from './follow.js';
import { tokenize } from './tokens.js';

/** Comments, strings and names in backticks, in which nothing counts. */
const OPAQUE = /\/\/[^\r\n]*|\/\*[\s\S]*?(?:\*\/|$(?![\s\S]))|"[^"\r\n]*"|'[^'\r\n]*'|`[^`\r\n]*`/.source;
/** So many tokens tell a statement from a name or an item that starts with the same word. */
const TELLING_TOKENS = 3;
const TELLING_LENGTH = 200;

let landmarks: RegExp | undefined;

/** Brackets, and the grammar's first words of a statement where they start a line. */
function landmarksIn(text: string): IterableIterator<RegExpExecArray> {
  const words = (): string => [...new Set(ParsePoint.start.expected.map(({ token }) => token))].join('|');
  landmarks ??= new RegExp(String.raw`${OPAQUE}|[{}[\]]|(?<=^[ \t]{0,80})(?:${words()})(?=[\s[{"'])`, 'gm');
  return text.matchAll(landmarks);
}

export interface Piece {
  readonly start: number;
  readonly end: number;
  /** How deep its brackets nest. */
  readonly depth: number;
}

export interface Cuts {
  readonly pieces: readonly Piece[];
  /** Where a comment starts that never ends. The last piece ends there. */
  readonly openComment?: number;
}

function startsStatement(text: string, at: number): boolean {
  const tokens = tokenize(text.slice(at, at + TELLING_LENGTH)).slice(0, TELLING_TOKENS);
  return (
    tokens.reduce<ParsePoint | undefined>((point, { kind }) => point?.after(kind), ParsePoint.start) !==
    undefined
  );
}

/** With `mendsBrackets`, a bracket also ends where a statement plainly starts. */
function cut(text: string, mendsBrackets: boolean): Cuts & { readonly isBalanced: boolean } {
  const pieces: Piece[] = [];
  const open: string[] = [];
  let [start, deepest] = [0, 0];
  let openComment: number | undefined;
  const cutAt = (end: number): void => {
    if (end > start) pieces.push({ start, end, depth: deepest });
    [start, deepest, open.length] = [end, 0, 0];
  };
  for (const { 0: landmark, index } of landmarksIn(text)) {
    if (landmark === '{' || landmark === '[') deepest = Math.max(deepest, open.push(landmark));
    else if (landmark === ']' && open.at(-1) === '[') open.pop();
    else if (landmark === '}') {
      while (open.pop() === '[');
      if (open.length === 0) cutAt(index + 1);
    } else if (landmark.startsWith('/*') && !landmark.slice(2).endsWith('*/')) openComment = index;
    else if (
      landmark[0] >= 'a' &&
      landmark[0] <= 'z' &&
      (open.length === 0 || (mendsBrackets && startsStatement(text, index)))
    )
      cutAt(index);
  }
  const isBalanced = open.length === 0;
  cutAt(openComment ?? text.length);
  return { pieces, openComment, isBalanced };
}

/** Cuts text where a top-level statement seems to start. A cut may be wrong, since keywords also serve as names. */
export function cutIntoPieces(text: string): Cuts {
  const cuts = cut(text, false);
  return cuts.isBalanced ? cuts : cut(text, true);
}

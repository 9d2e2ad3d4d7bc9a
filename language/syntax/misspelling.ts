import { GrammarAST } from 'langium';
import { nearestNames } from '../base/fixes.js';
import type { ParsePoint } from './follow.js';
import { kindOf, type Token } from './tokens.js';

/** A word that is nearly a keyword which would fit in its place. */
export interface Misspelling {
  readonly token: Token;
  /** Equally likely. */
  readonly keywords: readonly string[];
}

/** A misspelt keyword may pass for a name, so the error shows a few tokens later. */
const LOOK_BACK = 4;
/** So many tokens after the error tell a good guess from one that merely gets past it. */
const LOOK_ON = 3;

function keywordsAt({ expected }: ParsePoint): string[] {
  const words = expected.filter(
    ({ element, token }) => GrammarAST.isKeyword(element) && /^[a-z]/.test(token),
  );
  return [...new Set(words.map(({ token }) => token))];
}

/**
 * The keywords that are near the word at `index`, and with which the text reads on furthest, at least up to `mustRead`.
 * `point` is that before the word.
 */
export function keywordsMeant(
  tokens: readonly Token[],
  index: number,
  point: ParsePoint,
  mustRead: number,
): { keywords: string[]; lastRead: number } {
  const lastReadWith = (keyword: string): number => {
    let [last, reached] = [index, point.after(kindOf(keyword))];
    while (
      last < mustRead + LOOK_ON &&
      last + 1 < tokens.length &&
      (reached = reached?.after(tokens[last + 1].kind))
    )
      last++;
    return last;
  };
  const { text } = tokens[index];
  const fitting = keywordsAt(point).filter(
    (keyword) => keyword !== text && lastReadWith(keyword) >= mustRead,
  );
  const near = /^\p{L}/u.test(text) ? nearestNames(text, fitting) : [];
  const lastRead = Math.max(-1, ...near.map(lastReadWith));
  return { keywords: near.filter((keyword) => lastReadWith(keyword) === lastRead), lastRead };
}

/** The word that most likely caused an error at `at`. `points` are those before each token, from `first` on. */
export function findMisspelling(
  tokens: readonly Token[],
  points: readonly ParsePoint[],
  first: number,
  at: number,
): Misspelling | undefined {
  let best: (Misspelling & { lastRead: number }) | undefined;
  for (let index = at; index >= Math.max(first, at - LOOK_BACK); index--) {
    const meant = keywordsMeant(tokens, index, points[index], at);
    if (meant.lastRead > (best?.lastRead ?? -1)) best = { token: tokens[index], ...meant };
  }
  return best;
}

import { LIMITS } from '../../formats/limits.js';
import type { Expected } from '../syntax/follow.js';
import { cutIntoPieces } from '../syntax/pieces.js';
import { Scan } from '../syntax/scan.js';
import { endOf } from '../syntax/tokens.js';
import { wordsOf, type Word } from '../syntax/vocabulary.js';

/** Where a cursor stands in the grammar. It is worked out from the tokens before it, so it works in unfinished text. */
export interface CursorContext {
  readonly expected: readonly Expected[];
  /** The words that start the items of the block round it. */
  readonly words: readonly Word[];
  /** That of the item which is being written. */
  readonly word?: Word;
}

export function cursorContext(text: string, offset: number): CursorContext {
  const { pieces, openComment } = cutIntoPieces(text.slice(0, offset));
  const { start = 0, depth = 0 } = pieces.at(-1) ?? {};
  if (openComment !== undefined || depth > LIMITS.nesting) return { expected: [], words: [] };
  const scan = new Scan(text.slice(start, offset));
  const last = scan.tokens.at(-1);
  const isInDamage =
    last &&
    scan.faults.at(-1)?.spoiled.includes(last) &&
    !/[\r\n]/.test(text.slice(start + endOf(last), offset));
  const words = wordsOf(scan.item.rule);
  return {
    expected: isInDamage ? [] : scan.point.expected,
    words,
    word: words.find(({ word }) => word === scan.item.word),
  };
}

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
  const [earlier, latest = earlier] = pieces.slice(-2);
  if (openComment !== undefined || [earlier, latest].some((piece) => piece?.depth > LIMITS.nesting))
    return { expected: [], words: [] };
  // The text is cut short, so a word such as `boundary` seems to start a statement when it goes on with a map.
  const joined =
    latest !== earlier && text[earlier.end - 1] !== '}' && new Scan(text.slice(earlier.start, offset));
  const isJoined = joined && joined.faults.length === 0;
  const start = (isJoined ? earlier : latest)?.start ?? 0;
  const scan = isJoined ? joined : new Scan(text.slice(start, offset));
  const last = scan.tokens.at(-1);
  const isInErrorSpan =
    last &&
    scan.faults.at(-1)?.skipped.includes(last) &&
    !/[\r\n]/.test(text.slice(start + endOf(last), offset));
  const words = wordsOf(scan.item.rule);
  return {
    expected: isInErrorSpan ? [] : scan.point.expected,
    words,
    word: words.find(({ word }) => word === scan.item.word),
  };
}

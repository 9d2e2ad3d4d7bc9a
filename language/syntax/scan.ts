import { ParsePoint } from './follow.js';
import { findMisspelling, keywordsMeant, type Misspelling } from './misspelling.js';
import { type Token, tokenize } from './tokens.js';

/** Reads text by the grammar without building anything, and goes on after an error. */

export interface Fault {
  /** What could have come. */
  readonly point: ParsePoint;
  /** What came instead; absent where a line or the text ends too early. */
  readonly found?: Token;
  readonly before?: Token;
  /** The word, at or before `found`, that probably caused it. */
  readonly misspelling?: Misspelling;
  /** The tokens that are to be left out, which may be none. */
  readonly skipped: readonly Token[];
  /** Whether they lie between braces, so that their statement lives on without them. */
  readonly isInBlock: boolean;
}

/** The file, or what stands between two braces. */
interface Block {
  /** Where any of its items may start. */
  readonly boundary: ParsePoint;
  /** The first token of its latest item. */
  itemStart: number;
}

export const isWord = ({ text }: Token): boolean => /^[\p{L}_`]/u.test(text) && text !== '`';

export class Scan {
  readonly tokens: readonly Token[];
  readonly faults: Fault[] = [];
  /** The offsets at which statements start. */
  readonly statementStarts: number[] = [];
  point = ParsePoint.start;
  /** By token: the point before it. */
  private readonly points: ParsePoint[] = [];
  private readonly blocks: Block[] = [{ boundary: ParsePoint.start, itemStart: 0 }];

  /** Dots that start a line may go on with a whole item. If that fails, they are at fault and the item is not. */
  private doubtfulSequel = 0;

  constructor(text: string) {
    this.tokens = tokenize(text);
    for (let at = 0; at < this.tokens.length;) at = this.accept(at) ? at + 1 : this.recover(at);
  }

  /** The rule of the items of the innermost block, and the first word of the one being read. */
  get item(): { rule?: string; word?: string } {
    const { boundary, itemStart } = this.block;
    return { rule: boundary.item?.name, word: this.tokens.at(itemStart)?.text };
  }

  /** Reports what the text still owes at its end. Returns how many braces it leaves open. */
  finish(): number {
    const { tokens, point, blocks } = this;
    const isInBlock = blocks.length > 1;
    const isReported = this.faults.at(-1)?.skipped.includes(tokens[tokens.length - 1]);
    if (!point.mayEnd && !isReported)
      this.faults.push({
        point,
        before: tokens.at(-1),
        isInBlock,
        skipped: point.item ? [] : tokens.slice(this.block.itemStart),
      });
    return blocks.length - 1;
  }

  /** The keywords that the name at this offset may misspell. */
  keywordsMeantAt(offset: number): string[] {
    const index = this.tokens.findIndex(({ start }) => start === offset);
    const next = Math.min(index + 1, this.tokens.length - 1);
    return this.points[index] ? keywordsMeant(this.tokens, index, this.points[index], next).keywords : [];
  }

  private get block(): Block {
    return this.blocks[this.blocks.length - 1];
  }

  private accept(at: number): boolean {
    const { kind, start, startsLine } = this.tokens[at];
    this.points[at] = this.point;
    const next = this.point.after(kind);
    if (!next) return false;
    const matched = this.point.matching(kind);
    // A word may go on with one item or start the next, as `tile` after a sheet does. What follows it decides.
    if (
      matched.every(({ item }) => item) ||
      (matched.some(({ item }) => item) && this.readsFromBoundary(at, at + 1))
    ) {
      this.block.itemStart = at;
      if (this.blocks.length === 1) this.statementStarts.push(start);
    }
    if (kind.name === '..' && startsLine && this.point.item) this.doubtfulSequel = at;
    if (kind.name === '{') this.blocks.push({ boundary: next, itemStart: at + 1 });
    if (kind.name === '}') this.blocks.pop();
    this.point = next;
    return true;
  }

  private readsFromBoundary(first: number, last: number): boolean {
    let point: ParsePoint | undefined = this.block.boundary;
    for (let at = first; point && at <= last && at < this.tokens.length; at++)
      point = point.after(this.tokens[at].kind);
    return point !== undefined;
  }

  /** Skips the item that cannot take this token. Returns where reading goes on. */
  private recover(at: number): number {
    const { block, point, tokens } = this;
    const isInBlock = this.blocks.length > 1;
    const restart = this.lineThatReads(at);
    // What stands before a stray word on its line may be cut short, and would mean something else.
    const isItemWhole = point.item && (tokens[at].startsLine || tokens[at - 1].kind.name === '}');
    const first = isItemWhole ? at : Math.min(at, Math.max(block.itemStart, this.doubtfulSequel));
    const end = restart ?? this.endOfErrorSpan(first, at);
    const skipped = tokens.slice(first, end);
    if (restart === undefined)
      this.faults.push({
        point,
        found: tokens[at],
        before: tokens[at - 1],
        misspelling: findMisspelling(tokens, this.points, first, at),
        skipped,
        isInBlock,
      });
    else {
      const owed = tokens
        .slice(Math.min(first, block.itemStart), end)
        .reduce((reached, { kind }) => reached.after(kind) ?? reached, block.boundary);
      // Where a line may start with a name, a misspelt keyword that stands alone passes for one.
      const isLoneName = skipped.length === 1 && skipped[0].kind.name === 'ID';
      const misspelling = isLoneName ? findMisspelling(tokens, this.points, end - 1, end) : undefined;
      this.faults.push({ point: owed, before: tokens[end - 1], misspelling, skipped, isInBlock });
    }
    this.point = block.boundary;
    block.itemStart = end;
    return end;
  }

  /** An unfinished line takes the first words of the next ones for names. Finds the line that is valid by itself. */
  private lineThatReads(at: number): number | undefined {
    for (let first = this.block.itemStart + 1; first <= at; first++)
      if (this.tokens[first].startsLine && this.readsFromBoundary(first, at)) return first;
    return undefined;
  }

  /** An error span ends with its line or its block, but takes along the brackets that it opened and the lines that go on with it. */
  private endOfErrorSpan(first: number, at: number): number {
    const { tokens } = this;
    let [braces, lists] = [0, 0];
    for (let next = first; next < tokens.length; next++) {
      const token = tokens[next];
      const { name } = token.kind;
      if (next >= at && braces === 0 && name === '}' && this.blocks.length > 1) return next;
      const mayStart = this.block.boundary.after(token.kind) !== undefined || (lists <= 0 && isWord(token));
      if (next > at && braces <= 0 && token.startsLine && mayStart) return next;
      braces += Number(name === '{') - Number(name === '}');
      lists += Number(name === '[') - Number(name === ']');
    }
    return tokens.length;
  }
}

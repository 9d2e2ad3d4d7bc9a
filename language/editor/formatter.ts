import { lineBreakOf } from '../base/fixes.js';
import { isTilesFile } from '../generated/ast.js';
import { isItem } from '../syntax/grammar.js';
import type { Source } from '../syntax/source.js';
import { endOf, isComment, lex } from '../syntax/tokens.js';
import { nodesOf } from './occurrences.js';

const INDENT = '  ';
const TIGHT_BEFORE = new Set([',', ':', ')', ']', '(', '..', '.', '%']);
const TIGHT_AFTER = new Set(['(', '[', '..', '.']);

interface Token {
  readonly text: string;
  readonly kind: string;
  /** The line breaks that the user left before it. */
  readonly breaks: number;
  readonly isComment: boolean;
  /** Whether it starts a statement of the file, or an item between braces. */
  readonly starts?: 'statement' | 'item';
}

function tokensOf(source: Source): Token[] {
  const starts = new Map<number, Token['starts']>();
  for (const node of nodesOf(source))
    if (isItem(node))
      starts.set(source.spanOf(node).start, isTilesFile(node.$container) ? 'statement' : 'item');
  let end = 0;
  return lex(source.text).map((token) => {
    const breaks = source.text.slice(end, token.start).match(/\r\n|\r|\n/g)?.length ?? 0;
    const kind = token.kind.name;
    const text = kind === 'SIZE' ? token.text.replace(/\D+/g, 'x') : token.text.trimEnd();
    end = endOf(token);
    return { text, kind, breaks, isComment: isComment(token), starts: starts.get(token.start) };
  });
}

/** The opening braces whose block the user spread over lines. */
function tallBlocks(tokens: readonly Token[]): Set<Token> {
  const tall = new Set<Token>();
  const open: Token[] = [];
  for (const token of tokens) {
    if (token.breaks > 0) for (const brace of open) tall.add(brace);
    if (token.kind === '{') open.push(token);
    if (token.kind === '}') {
      const brace = open.pop();
      if (brace && tall.has(brace)) tall.add(token);
    }
  }
  return tall;
}

function breaksBetween(before: Token, token: Token, tall: ReadonlySet<Token>): number {
  if (token.isComment && token.breaks === 0) return 0;
  if (token.kind === '{' && !before.isComment) return 0;
  const isBlockEdge = (before.kind === '{' && tall.has(before)) || (token.kind === '}' && tall.has(token));
  if (isBlockEdge) return 1;
  return Math.max(Math.min(token.breaks, 2), Number(token.starts === 'statement' && !before.isComment));
}

function spaceBetween(before: Token, token: Token): string {
  if (token.isComment || before.isComment) return ' ';
  if (TIGHT_BEFORE.has(token.kind) || TIGHT_AFTER.has(before.kind) || token.kind === 'VARIANT') return '';
  // Two spaces keep the items on one line apart.
  return token.starts === 'item' && before.kind !== '{' && before.kind !== ',' ? '  ' : ' ';
}

/**
 * Sets spaces and indentation, and gives each statement its own line. The user's other line breaks and all comments
 * stay. Undefined for a text with syntax errors.
 */
export function formatSource(source: Source): string | undefined {
  if (source.errors.length > 0) return undefined;
  const tokens = tokensOf(source);
  const tall = tallBlocks(tokens);
  const lineBreak = lineBreakOf(source.text);
  const parts: string[] = [];
  const brackets: string[] = [];
  for (const [index, token] of tokens.entries()) {
    const inList = brackets.at(-1) === '[';
    if (token.kind === '}' || token.kind === ']') brackets.pop();
    const breaks = index === 0 ? 0 : breaksBetween(tokens[index - 1], token, tall);
    const continues =
      !token.starts && !token.isComment && !inList && token.kind !== '}' && token.kind !== '{';
    if (breaks > 0) parts.push(lineBreak.repeat(breaks) + INDENT.repeat(brackets.length + Number(continues)));
    else if (index > 0) parts.push(spaceBetween(tokens[index - 1], token));
    parts.push(token.text);
    if (token.kind === '{' || token.kind === '[') brackets.push(token.kind);
  }
  return parts.length > 0 ? parts.join('') + lineBreak : '';
}

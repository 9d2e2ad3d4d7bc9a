import type { ParseResult } from 'langium';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { nearestName, replaceWith } from '../diagnostics/fixes.js';
import { joinWords } from '../diagnostics/wording.js';
import { A_LIST_ITEM, scopeOf } from './expectations.js';
import { RESERVED_WORDS } from './names.js';
import { WORDS, type Scope } from './vocabulary.js';

const ITEM_OF_SCOPE: Readonly<Record<Scope, string>> = {
  file: 'a statement',
  tile: '`}` or a property of the tile',
  map: '`}` or a statement of the map',
  solver: '`}` or an option of the solver',
  learn: '`}` or an option of `learn`',
};

function explainCharacter(text: string, offset: number): string {
  const character = String.fromCodePoint(text.codePointAt(offset) ?? 0);
  if (`"'\``.includes(character)) return `This ${character} is not closed on its line, or holds nothing.`;
  if ('“”„‘’'.includes(character)) return `${character} is a typographic quote. Use a straight one: ".`;
  if ('–—−'.includes(character)) return `${character} is a typographic dash. Use a hyphen: -.`;
  if (text.startsWith('/*', offset)) return 'This comment is never closed with */.';
  if (character === ';') return 'Statements need no semicolon. Remove it.';
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  const shown = /[\p{C}\p{Z}]/u.test(character) ? `The invisible character ${code}` : `\`${character}\``;
  return `${shown} has no meaning here. A name with unusual characters goes in backticks.`;
}

function hintFor(expected: string, found: string, before: string): string {
  if (/\d,$/.test(before) && /^\d/.test(found)) return ' Decimals take a point, as in 0.5.';
  if (!/name|label|tile, a group/.test(expected)) return '';
  const needsQuotes = RESERVED_WORDS.has(found) || /^\d+$/.test(found);
  return needsQuotes ? ` To use ${found} as a name, put it in backticks.` : '';
}

/** The first error in a parsed piece of text, with offsets in that piece. */
export function firstSyntaxError(text: string, parsed: ParseResult): Diagnostic | undefined {
  const [stray] = parsed.lexerErrors;
  const [error] = parsed.parserErrors;
  if (stray && !(error?.token.startOffset < stray.offset)) {
    const span = { start: stray.offset, end: stray.offset + stray.length };
    return { code: 'syntax', span, message: explainCharacter(text, stray.offset) };
  }
  if (!error) return undefined;

  const scope = scopeOf(error.context.ruleStack);
  const words = error.message === A_LIST_ITEM ? WORDS[scope].map(({ word }) => word) : [];
  const expected =
    words.length > 0 ? `${ITEM_OF_SCOPE[scope]} (${joinWords(words, 'or', Infinity)})` : error.message;
  const { image, startOffset } = error.token;
  if (Number.isNaN(startOffset)) {
    const end = parsed.value.$cstNode?.end || text.trimEnd().length;
    const message = `Expected ${words.length > 0 ? ITEM_OF_SCOPE[scope] : expected} after this.`;
    return { code: 'syntax', span: { start: Math.max(0, end - 1), end }, message };
  }

  const span = { start: startOffset, end: startOffset + image.length };
  const intended = nearestName(
    image,
    words.filter((word) => word !== image),
  );
  const hint = intended
    ? ` Did you mean \`${intended}\`?`
    : hintFor(expected, image, text.slice(0, startOffset));
  return {
    code: 'syntax',
    span,
    message: `Expected ${intended ? ITEM_OF_SCOPE[scope] : expected}, but found \`${image.slice(0, 40)}\`.${hint}`,
    fixes: intended ? [replaceWith(span, intended)] : [],
  };
}

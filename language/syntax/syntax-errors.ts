import { GrammarAST } from 'langium';
import { joinWords } from '../base/wording.js';
import { sequelOf, type Expected, type ParsePoint } from './follow.js';
import { phraseOf } from './grammar.js';
import { RESERVED_WORDS } from './names.js';
import type { Fault } from './scan.js';
import { type Token, endOf, STRAY } from './tokens.js';
import { firstWordsOf } from './vocabulary.js';

/** A syntax error with offsets in the text that was scanned. */
export interface SyntaxFault {
  readonly start: number;
  readonly end: number;
  readonly message: string;
  /** The keywords that may have been meant. */
  readonly intended?: readonly string[];
}

export const UNCLOSED_COMMENT = 'This comment is never closed with */.';

function explainCharacter(text: string): string {
  const character = String.fromCodePoint(text.codePointAt(0) ?? 0);
  if (`"'\``.includes(character)) return `This ${character} is not closed on its line, or holds nothing.`;
  if ('“”„‘’'.includes(character)) return `${character} is a typographic quote. Use a straight one: ".`;
  if ('–—−'.includes(character)) return `${character} is a typographic dash. Use a hyphen: -.`;
  if (character === ';') return 'Statements need no semicolon. Remove it.';
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  const shown = /[\p{C}\p{Z}]/u.test(character) ? `The invisible character ${code}` : `\`${character}\``;
  return `${shown} has no meaning here. A name with unusual characters goes in backticks.`;
}

function describe(expected: Expected, _: number, all: readonly Expected[]): string {
  if (expected.phrase) return expected.phrase;
  const sequel = sequelOf(expected);
  if (!sequel || !GrammarAST.isKeyword(expected.element) || /[[({]/.test(expected.token))
    return `\`${expected.token}\``;
  if (sequel.phrase)
    return `\`${expected.token}\`${all.every(({ token }) => token === expected.token) ? ` and ${sequel.phrase}` : ''}`;
  return /^[a-z]/.test(sequel.token) ? `\`${expected.token} ${sequel.token}\`` : `\`${expected.token}\``;
}

/** What must come, and the named things that may come before it. Small optional parts would only be noise. */
function expectation({ expected, item, mayEnd }: ParsePoint): string {
  if (item) return `${mayEnd ? '' : '`}` or '}${phraseOf(item)}`;
  const isNamedRule = ({ phrase, element }: Expected): boolean =>
    phrase !== undefined && !(GrammarAST.isRuleCall(element) && phrase === phraseOf(element.rule.ref));
  const phrases = [
    ...new Set(expected.filter((each) => !each.isOptional || isNamedRule(each)).map(describe)),
  ];
  return phrases.some((phrase) => phrase.includes(' or '))
    ? phrases.join(', or ')
    : joinWords(phrases, 'or', Infinity);
}

function hintFor({ point, before }: Fault, found: Token): string {
  if (before?.text === ',' && endOf(before) === found.start && /^\d/.test(found.text))
    return ' Decimals take a point, as in 0.5.';
  const needsQuotes = RESERVED_WORDS.has(found.text) || /^\d+$/.test(found.text);
  const wantsName = point.expected.some(({ token }) => token === 'ID');
  return needsQuotes && wantsName ? ` To use ${found.text} as a name, put it in backticks.` : '';
}

const quoted = ({ text }: Token): string => `\`${text.slice(0, 40)}\``;

export function explainFault(fault: Fault): SyntaxFault {
  const { before, found, misspelling, point } = fault;
  if (found?.kind === STRAY)
    return { start: found.start, end: endOf(found), message: explainCharacter(found.text) };
  if (misspelling) {
    const { keywords, token } = misspelling;
    const guesses = joinWords(
      keywords.map((keyword) => `\`${keyword}\``),
      'or',
    );
    return {
      start: token.start,
      end: endOf(token),
      intended: keywords,
      message: `${token === found ? `Expected ${expectation(point)}, but found ${quoted(token)}` : `The line makes no sense with ${quoted(token)} here`}. Did you mean ${guesses}?`,
    };
  }
  if (!found) {
    const end = before ? endOf(before) : 0;
    return { start: Math.max(0, end - 1), end, message: `Expected ${expectation(point)} after this.` };
  }
  const place = { start: found.start, end: endOf(found) };
  const words = firstWordsOf(point.item?.name);
  const listed = words.length === 0 ? '' : ` (${joinWords(words, 'or', Infinity)})`;
  return {
    ...place,
    message: `Expected ${expectation(point)}${listed}, but found ${quoted(found)}.${hintFor(fault, found)}`,
  };
}

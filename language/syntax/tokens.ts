import { GrammarAST } from 'langium';
import { grammar } from './grammar.js';
import { RESERVED_WORDS } from './names.js';

export interface TokenKind {
  /** The keyword, or the name of the terminal. */
  readonly name: string;
  /** For a keyword that may also stand wherever a name may. */
  readonly isName?: boolean;
  readonly isHidden?: boolean;
}

export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  readonly start: number;
  readonly startsLine: boolean;
}

/** Characters that are no token at all. */
export const STRAY: TokenKind = { name: 'stray' };
const SPACE = 'WS';
const LINE_BREAK = /[\r\n]/;

export const endOf = ({ start, text }: Token): number => start + text.length;

function keywordsIn(element: GrammarAST.AbstractElement): string[] {
  if (GrammarAST.isKeyword(element)) return [element.value];
  if (GrammarAST.isAssignment(element)) return keywordsIn(element.terminal);
  return 'elements' in element ? (element.elements as GrammarAST.AbstractElement[]).flatMap(keywordsIn) : [];
}

/** The grammar's terminals in their order, and then its signs, as one pattern with a group for each. A word is read as a name first. */
class Lexer {
  readonly pattern: RegExp;
  readonly terminals: readonly TokenKind[];
  readonly keywords: ReadonlyMap<string, TokenKind>;

  constructor() {
    const { rules } = grammar();
    const keywords = new Set(
      rules.flatMap((rule) => (GrammarAST.isParserRule(rule) ? keywordsIn(rule.definition) : [])),
    );
    const isWord = (keyword: string): boolean => /^[a-z]/.test(keyword);
    this.keywords = new Map(
      [...keywords].map((name) => [name, { name, isName: isWord(name) && !RESERVED_WORDS.has(name) }]),
    );
    const terminals = rules.filter(GrammarAST.isTerminalRule);
    this.terminals = terminals.map(({ name, hidden }) => ({ name, isHidden: hidden }));
    const sources = terminals.map(({ definition }) =>
      (definition as GrammarAST.RegexToken).regex
        .replace(/^\/|\/u?$/g, '')
        .replace(/(?<!\\)\((?!\?)/g, '(?:'),
    );
    const signs = [...keywords].filter((keyword) => !isWord(keyword)).sort((a, b) => b.length - a.length);
    this.pattern = new RegExp(
      [
        ...sources.map((source) => `(${source})`),
        ...signs.map((sign) => sign.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')),
      ].join('|'),
      'gu',
    );
  }
}

let lexer: Lexer | undefined;

/** With comments, but without spaces. */
export function lex(text: string): Token[] {
  const { keywords, pattern, terminals } = (lexer ??= new Lexer());
  const tokens: Token[] = [];
  let [at, startsLine] = [0, true];
  const add = (kind: TokenKind, written: string): void => {
    if (kind.name !== SPACE) tokens.push({ kind, text: written, start: at, startsLine });
    startsLine = (kind.isHidden === true && startsLine) || LINE_BREAK.test(written);
    at += written.length;
  };
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    if (match.index > at) add(STRAY, text.slice(at, match.index));
    add(keywords.get(match[0]) ?? terminals[match.indexOf(match[0], 1) - 1], match[0]);
  }
  if (at < text.length) add(STRAY, text.slice(at));
  return tokens;
}

export const tokenize = (text: string): Token[] => lex(text).filter(({ kind }) => !kind.isHidden);

import type { IToken } from 'chevrotain';
import type { TokenKind } from './follow.js';
import { services } from './module.js';

export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  readonly start: number;
  readonly startsLine: boolean;
}

/** Characters that are no token at all. */
export const STRAY: TokenKind = { name: 'stray' };

export const kindOf = (keyword: string): TokenKind => services.parser.Lexer.definition[keyword];
export const endOf = ({ start, text }: Token): number => start + text.length;
export const isComment = ({ kind }: Token): boolean => kind.name.endsWith('_COMMENT');

/** Langium's tokens in order, with the comments and what its lexer could not read. */
export function lex(text: string): Token[] {
  const { tokens, comments, errors } = services.parser.Lexer.tokenize(text);
  const plain = ({ tokenType, image, startOffset }: IToken): Omit<Token, 'startsLine'> => ({
    kind: tokenType,
    text: image,
    start: startOffset,
  });
  const strays = errors.map(({ offset, length }) => ({
    kind: STRAY,
    text: text.slice(offset, offset + length),
    start: offset,
  }));
  let [end, startsLine] = [0, true];
  return [...tokens.map(plain), ...comments.map(plain), ...strays]
    .sort((a, b) => a.start - b.start)
    .map(({ kind, text: written, start }) => {
      const token = {
        kind,
        text: written,
        start,
        startsLine: startsLine || hasBreak(text.slice(end, start)),
      };
      end = endOf(token);
      startsLine = (isComment(token) && token.startsLine) || hasBreak(written);
      return token;
    });
}

const hasBreak = (text: string): boolean => /[\r\n]/.test(text);

export const tokenize = (text: string): Token[] => lex(text).filter((token) => !isComment(token));

import { Lexer, type IToken, type TokenType } from 'chevrotain';
import {
  DefaultLexer,
  DefaultTokenBuilder,
  type Grammar,
  GrammarAST,
  GrammarUtils,
  type LexerResult,
} from 'langium';
import { RESERVED_WORDS } from './names.js';

/** The token `$name`, which may stand wherever a number may. */
export const PARAMETER = 'PARAMETER';

const isWord = (keyword: string): boolean => /^[a-z]/.test(keyword);

/** Words have no patterns of their own: `TilesLexer` finds them among the names, so `tile-a` is one name. */
export class TilesTokenBuilder extends DefaultTokenBuilder {
  override buildTokens(grammar: Grammar): TokenType[] {
    const types = super.buildTokens(grammar) as TokenType[];
    const keywords = types.filter(({ name }) => !/^[A-Z]/.test(name));
    const terminals = types.filter((type) => !keywords.includes(type));
    const names = terminals.filter(({ name }) => name === 'ID');
    for (const keyword of keywords)
      if (isWord(keyword.name) && !RESERVED_WORDS.has(keyword.name)) keyword.CATEGORIES = names;
    const { source } = GrammarUtils.terminalRegex(
      grammar.rules.filter(GrammarAST.isTerminalRule).filter(({ name }) => name === 'ID')[0],
    );
    const parameter: TokenType = {
      name: PARAMETER,
      PATTERN: this.regexPatternFunction(new RegExp(String.raw`\$(?:${source})`, 'u')),
      LINE_BREAKS: false,
      START_CHARS_HINT: ['$'],
      CATEGORIES: terminals.filter(({ name }) => name === 'NUMBER'),
    };
    // Terminals come first, so that `.5` is a number and not a dot.
    return [...terminals, parameter, ...keywords];
  }

  protected override buildKeywordToken({ value }: GrammarAST.Keyword): TokenType {
    return { name: value, PATTERN: isWord(value) ? Lexer.NA : value };
  }
}

export class TilesLexer extends DefaultLexer {
  private readonly words = new Map(Object.entries(this.definition).filter(([name]) => isWord(name)));

  /** Comments stay out of the trees, whose builder overflows the stack on a very long run of them. */
  override tokenize(text: string): LexerResult & { readonly comments: readonly IToken[] } {
    const { hidden, ...result } = super.tokenize(text);
    for (const token of result.tokens) {
      const keyword = this.words.get(token.image);
      if (keyword) [token.tokenType, token.tokenTypeIdx] = [keyword, keyword.tokenTypeIdx as number];
    }
    return { ...result, hidden: [], comments: hidden };
  }
}

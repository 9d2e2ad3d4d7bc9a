import {
  DefaultTokenBuilder,
  DefaultValueConverter,
  type CstNode,
  type GrammarAST,
  type ValueType,
} from 'langium';
import { RESERVED_WORDS, unquoteName } from './names.js';

type Tokens = Extract<ReturnType<DefaultTokenBuilder['buildTokens']>, unknown[]>;

function codesFrom(first: string): number[] {
  const codes: number[] = [];
  for (let code = first.charCodeAt(0); code <= 0xffff; code++) codes.push(code);
  return codes;
}

/** Lets a keyword stand wherever a name may, and yield to a longer name such as `tile-a`. */
export class TilesTokenBuilder extends DefaultTokenBuilder {
  override buildTokens(grammar: GrammarAST.Grammar): Tokens {
    const tokens = super.buildTokens(grammar) as Tokens;
    const names = tokens.filter((token) => token.name === 'ID');
    const numbers = tokens.filter((token) => token.name === 'NUMBER');
    // The lexer cannot see how a Unicode pattern starts, and unless it is told, tries every token at every place.
    for (const name of names) name.START_CHARS_HINT = codesFrom('A');
    for (const token of tokens) {
      if (token.name === '.') token.LONGER_ALT = numbers;
      if (!/^[a-z]+$/.test(token.name)) continue;
      token.LONGER_ALT = names;
      if (!RESERVED_WORDS.has(token.name)) token.CATEGORIES = names;
    }
    return tokens;
  }
}

export class TilesValueConverter extends DefaultValueConverter {
  protected override runConverter(rule: GrammarAST.AbstractRule, input: string, node: CstNode): ValueType {
    if (rule.name === 'ID') return unquoteName(input).normalize();
    if (rule.name === 'STRING') return input.slice(1, -1);
    return super.runConverter(rule, input, node);
  }
}

import {
  DefaultTokenBuilder,
  DefaultValueConverter,
  type CstNode,
  type GrammarAST,
  type ValueType,
} from 'langium';
import { RESERVED_WORDS, unquoteName } from './names.js';

type Tokens = Extract<ReturnType<DefaultTokenBuilder['buildTokens']>, unknown[]>;

/** Lets a keyword stand wherever a name may, and yield to a longer name such as `tile-a`. */
export class TilesTokenBuilder extends DefaultTokenBuilder {
  override buildTokens(grammar: GrammarAST.Grammar): Tokens {
    const tokens = super.buildTokens(grammar) as Tokens;
    const names = tokens.filter((token) => token.name === 'ID');
    const numbers = tokens.filter((token) => token.name === 'NUMBER');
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

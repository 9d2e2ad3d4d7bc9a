import {
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  DefaultLinker,
  DefaultTokenBuilder,
  DefaultValueConverter,
  EmptyFileSystem,
  inject,
  type AstNode,
  type CstNode,
  type LangiumCoreServices,
  type Module,
  type PartialLangiumCoreServices,
  type Reference,
} from 'langium';
import { TilesGeneratedModule, TilesGeneratedSharedModule } from '../../language/generated/module.js';
import { RESERVED_WORDS, unquoteName } from '../../language/syntax/names.js';

// The parser that Langium builds from the grammar, to compare ours with.

/** Lets a keyword stand wherever a name may, and yield to a longer name such as `tile-a`. */
class TilesTokenBuilder extends DefaultTokenBuilder {
  buildTokens(grammar) {
    const tokens = super.buildTokens(grammar);
    const [names, numbers] = ['ID', 'NUMBER'].map((name) => tokens.filter((token) => token.name === name));
    for (const token of tokens) {
      if (token.name === '.') token.LONGER_ALT = numbers;
      if (!/^[a-z]+$/.test(token.name)) continue;
      token.LONGER_ALT = names;
      if (!RESERVED_WORDS.has(token.name)) token.CATEGORIES = names;
    }
    return tokens;
  }
}

class TilesValueConverter extends DefaultValueConverter {
  runConverter(rule, input, node) {
    if (rule.name === 'ID') return unquoteName(input).normalize();
    return rule.name === 'STRING' ? input.slice(1, -1) : super.runConverter(rule, input, node);
  }
}

class UnlinkedReferences extends DefaultLinker {
  override buildReference(
    _node: AstNode,
    _property: string,
    $refNode: CstNode | undefined,
    $refText: string,
  ): Reference {
    return { $refNode, $refText, ref: undefined };
  }
}

const TilesModule: Module<LangiumCoreServices, PartialLangiumCoreServices> = {
  parser: {
    TokenBuilder: () => new TilesTokenBuilder(),
    ValueConverter: () => new TilesValueConverter(),

    ParserConfig: () => ({ recoveryEnabled: false }),
  },
  references: { Linker: (services) => new UnlinkedReferences(services) },
};

const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), TilesGeneratedSharedModule);
export const langiumParser = inject(createDefaultCoreModule({ shared }), TilesGeneratedModule, TilesModule)
  .parser.LangiumParser;

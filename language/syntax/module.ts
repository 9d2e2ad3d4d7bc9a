/** Langium's services for the language, with all that we override. Each is built when it is first used. */
import {
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  DefaultLinker,
  DefaultValueConverter,
  EmptyFileSystem,
  inject,
  type AstNode,
  type CstNode,
  type GrammarAST,
  type LangiumCoreServices,
  type Module,
  type PartialLangiumCoreServices,
  type Reference,
  type ValueType,
} from 'langium';
import { TilesGeneratedModule, TilesGeneratedSharedModule } from '../generated/module.js';
import { TilesLexer, TilesTokenBuilder } from './lexer.js';
import { LazyLookahead } from './lookahead.js';
import { unquoteName } from './names.js';

class TilesValueConverter extends DefaultValueConverter {
  protected override runConverter(rule: GrammarAST.AbstractRule, input: string, node: CstNode): ValueType {
    if (rule.name === 'ID') return unquoteName(input).normalize();
    // Strings have no escapes.
    return rule.name === 'STRING' ? input.slice(1, -1) : super.runConverter(rule, input, node);
  }
}

/** A tree outlives edits, and serves every file that uses it, so a reference stays a name: see compile/names.ts. */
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

interface OwnLexer {
  parser: { Lexer: TilesLexer };
}
type TilesServices = OwnLexer & LangiumCoreServices;

const TilesModule: Module<TilesServices, OwnLexer & PartialLangiumCoreServices> = {
  parser: {
    TokenBuilder: () => new TilesTokenBuilder(),
    Lexer: (services) => new TilesLexer(services),
    ValueConverter: () => new TilesValueConverter(),
    // A broken line is left out whole, by scan.ts. Guessing at single tokens would give it another meaning.
    ParserConfig: () => ({ recoveryEnabled: false, lookaheadStrategy: new LazyLookahead() }),
  },
  references: { Linker: (services) => new UnlinkedReferences(services) },
};

export const services: TilesServices = inject(
  createDefaultCoreModule({
    shared: inject(createDefaultSharedCoreModule(EmptyFileSystem), TilesGeneratedSharedModule),
  }),
  TilesGeneratedModule,
  TilesModule,
);

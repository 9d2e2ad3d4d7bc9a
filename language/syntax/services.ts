import {
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  DefaultLinker,
  EmptyFileSystem,
  inject,
  type AstNode,
  type CstNode,
  type LangiumCoreServices,
  type Module,
  type PartialLangiumCoreServices,
  type Reference,
} from 'langium';
import { TilesGeneratedModule, TilesGeneratedSharedModule } from '../generated/module.js';
import { TilesTokenBuilder, TilesValueConverter } from './tokens.js';

/**
 * Langium's linker would store each target in the tree. Our trees outlive edits and are shared by every file that uses
 * them, so a reference stays a name, and compile/names.ts resolves it.
 */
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
    // The parser only builds trees. Errors are found, worded and contained by scan.ts.
    ParserConfig: () => ({ recoveryEnabled: false }),
  },
  references: { Linker: (services) => new UnlinkedReferences(services) },
};

let services: LangiumCoreServices | undefined;

/** The one set of Langium services, for the server, the command line, the library and the tests. */
export function tilesServices(): LangiumCoreServices {
  if (!services) {
    const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), TilesGeneratedSharedModule);
    services = inject(createDefaultCoreModule({ shared }), TilesGeneratedModule, TilesModule);
    shared.ServiceRegistry.register(services);
  }
  return services;
}

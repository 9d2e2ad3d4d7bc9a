import {
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  EmptyFileSystem,
  inject,
  type LangiumCoreServices,
  type Module,
  type PartialLangiumCoreServices,
} from 'langium';
import { TilesGeneratedModule, TilesGeneratedSharedModule } from '../generated/module.js';
import { ExpectationProvider } from './expectations.js';
import { TilesTokenBuilder, TilesValueConverter } from './tokens.js';

const TilesModule: Module<LangiumCoreServices, PartialLangiumCoreServices> = {
  parser: {
    TokenBuilder: () => new TilesTokenBuilder(),
    ValueConverter: () => new TilesValueConverter(),
    ParserErrorMessageProvider: () => new ExpectationProvider(),
    // Statements are parsed one by one, which contains an error better and faster than the parser's own recovery.
    ParserConfig: () => ({ recoveryEnabled: false }),
  },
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

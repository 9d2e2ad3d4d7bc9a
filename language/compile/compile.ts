import type { TileArt } from '../../formats/art.js';
import { type LoadedFile, NO_SUCH_FILE, unreadable } from '../../formats/host.js';
import { type FileSet, type FileWork, withFilesSync } from '../../formats/loading.js';
import { describeValues, parameterProblem, type ParameterValues } from '../../formats/parameters.js';
import type { FileId } from '../../formats/paths.js';
import type { Size } from '../../solver/index.js';
import { applyEdits, type Diagnostic, type Edit } from '../base/diagnostic.js';
import type { Source } from '../syntax/source.js';
import { type KnownSources, parsed, Sources, tilesText } from '../syntax/sources.js';
import { Adjacency } from './adjacency.js';
import { Assets } from './assets.js';
import { Catalog } from './catalog.js';
import { Context } from './context.js';
import { checkEndless } from './endless.js';
import { withFrozenFiles } from './frozen.js';
import { compileGrid } from './grid.js';
import { layGrounds } from './grounds.js';
import { Looks } from './looks.js';
import { groundOf, reportCircles } from './map-order.js';
import { MapCompiler } from './maps.js';
import type { CompiledMap } from './model.js';
import { compileMovers } from './movers.js';
import { Names } from './names.js';
import { BoundParameters, type DeclaredParameter } from './parameters.js';
import { compileRule, learnedRule } from './rules.js';
import { warnOfSamePictures } from './same-pictures.js';
import { Sets } from './sets.js';
import { Sheets } from './sheets.js';

export interface CompileOptions {
  /** An earlier compilation of the same file. What has not changed is not parsed, read or learned again. */
  readonly previous?: Compilation;
  /** Further texts that are parsed already. */
  readonly known?: KnownSources;
  /** Replaces the size of one map, the named one or the first, and of all in its stack of layers. */
  readonly resize?: { readonly map?: string; readonly size: Size };
  /** In place of the parameters' defaults. */
  readonly params?: ParameterValues;
}

/** A file and all that it means. With errors, it is what the valid lines mean. */
export interface Compilation {
  readonly sources: Sources;
  /** All that it was made from, but for a main text that was given. */
  readonly files: ReadonlyMap<FileId, LoadedFile>;
  readonly resize: CompileOptions['resize'];
  readonly parameters: readonly DeclaredParameter[];
  readonly assets: Assets;
  readonly names: Names;
  readonly sheets: Sheets;
  readonly catalog: Catalog;
  readonly sets: Sets;
  readonly adjacency: Adjacency;
  /** The look of each of the solver's tiles. */
  readonly art: readonly TileArt[];
  /** At least one. */
  readonly maps: readonly CompiledMap[];
  readonly errors: readonly Diagnostic[];
  /** What the readers of other files could not carry over. */
  readonly warnings: readonly Diagnostic[];
  /** Whether its maps are worth showing: it has no errors but broken lines inside tiles and maps. */
  readonly isUsable: boolean;
}

/** Pure: all that it reads is in `files`. */
export function compile(
  sources: Sources,
  files: FileSet,
  { params, previous, resize }: CompileOptions = {},
): Compilation {
  const assets = new Assets(files, previous?.assets);
  const context = new Context(sources, assets);
  const names = new Names(context);
  const parameters = new BoundParameters(context, names);
  const lattice = compileGrid(context);
  const sheets = new Sheets(context, names, lattice);
  const catalog = new Catalog(context, names, new Looks(context, sheets, lattice));
  const sets = new Sets(context, names, catalog);
  layGrounds(context, catalog, sets);
  warnOfSamePictures(context, catalog);
  const adjacency = new Adjacency(catalog, [
    ...[...catalog.learned].map(([node, learned]) => learnedRule(catalog, node, learned)),
    ...context.statements('Rule').map((rule) => compileRule(context, catalog, sets, rule)),
  ]);

  const movers = compileMovers(context, names, catalog, sets);

  const mapNodes = [...names.scope('MapDeclaration').values()];
  const mapCompiler = new MapCompiler(context, names, catalog, sets, adjacency, movers);
  const declared = names.scope('MapDeclaration');
  reportCircles(context, declared);
  checkEndless(context, declared);
  const resized = resize?.map === undefined ? mapNodes.at(0) : declared.get(resize.map);
  parameters.bind(params);
  const written = (mapNodes.length > 0 ? mapNodes : [undefined]).map((node) => {
    const ground = node && groundOf(node, declared);
    return mapCompiler.compile(
      node,
      ground,
      !node || ground === (resized && groundOf(resized, declared)) ? resize?.size : undefined,
    );
  });
  const art = catalog.variants.slice(0, catalog.tileCount).map((variant) => variant.art);
  const maps = withFrozenFiles({ art, catalog, context }, written);

  parameters.bind();
  const errors = sources.sorted([
    ...sources.errorSpans.map(({ error }) => error),
    ...sources.unread,
    ...context.diagnostics,
  ]);
  const brokenLines = sources.errorSpans.filter(({ statement }) =>
    ['Tile', 'Terrain', 'MapDeclaration'].includes(statement?.$type ?? ''),
  );
  assets.finish(errors.length > 0);
  return {
    sources,
    files: files.used,
    resize,
    parameters: parameters.declared,
    assets,
    names,
    sheets,
    catalog,
    sets,
    adjacency,
    art,
    maps,
    errors,
    warnings: context.warnings,
    isUsable: errors.length === brokenLines.length,
  };
}

/** The work of compiling a file, for `withFiles` to run. A main text that is given is not loaded. */
export function compiling(
  file: FileId,
  text: string | undefined,
  options: CompileOptions = {},
): FileWork<Compilation> {
  let { previous } = options;
  const parsedHere = new Map<FileId, Source>();
  const known: KnownSources = (id) =>
    parsedHere.get(id) ?? options.known?.(id) ?? previous?.sources.byFile.get(id);
  return (files) => {
    const sources = new Sources(parsed(file, text ?? tilesText(files.readText(file)), known), files, known);
    for (const source of sources.byFile.values()) parsedHere.set(source.file, source);
    // Asking for the named files first spares most texts a round of compiling without them.
    for (const asset of sources.assets) files.exists(asset);
    return files.lacking.size > 0
      ? undefined
      : (previous = compile(sources, files, { ...options, previous }));
  };
}

/** What the file would compile to after these edits, for trying a fix before it is offered. */
export function compileEdited(
  previous: Compilation,
  edits: readonly Edit[],
  params?: ParameterValues,
): Compilation {
  const { files, resize, sources } = previous;
  const textOf = ({ file, text }: Source): string =>
    applyEdits(
      text,
      edits.filter(({ span }) => span.file === file),
    );
  const load = (file: FileId): LoadedFile => {
    const source = sources.byFile.get(file);
    return source
      ? { stamp: 'edited', content: textOf(source) }
      : (files.get(file) ?? unreadable(NO_SUCH_FILE));
  };
  return withFilesSync(
    load,
    compiling(sources.main.file, textOf(sources.main), { params, previous, resize }),
  );
}

/** The same with other values for its parameters, or why it cannot have them.  */
export function compileWith(compilation: Compilation, params: ParameterValues = {}): Compilation | string {
  if (Object.keys(params).length === 0) return compilation;
  const tried = parameterProblem(compilation.parameters, params) ?? compileEdited(compilation, [], params);
  if (typeof tried === 'string' || tried.errors.length <= compilation.errors.length) return tried;
  const { message } =
    tried.errors.find(({ span }) => !compilation.errors.some((error) => error.span.start === span.start)) ??
    tried.errors[0];
  return `The rules cannot have ${describeValues(params)}. ${message}`;
}

import type { TileArt } from '../../formats/art.js';
import type { Files } from '../../formats/files.js';
import type { Size } from '../../solver/geometry.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type * as ast from '../generated/ast.js';
import { Source } from '../syntax/source.js';
import { Adjacency, compileRule } from './adjacency.js';
import { Assets } from './assets.js';
import { Catalog } from './catalog.js';
import { Context } from './context.js';
import { learnedRule } from './learn.js';
import { Looks } from './looks.js';
import { MapCompiler } from './maps.js';
import type { CompiledMap } from './model.js';
import { Sets } from './sets.js';

export interface CompileOptions {
  /** Where the paths in the text start from. */
  readonly folder: string;
  readonly files?: Files;
  /** An earlier compilation of the same document. What has not changed is not parsed, read or learned again. */
  readonly previous?: Compilation;
  /** Replaces the size of one map: the named one, or the first. */
  readonly resize?: { readonly map?: string; readonly size: Size };
}

/** A text and all that it means. With errors, it is what the sound statements mean, and must not be solved. */
export interface Compilation {
  readonly source: Source;
  readonly folder: string;
  readonly assets: Assets;
  readonly title?: string;
  readonly sheets: ReadonlyMap<string, ast.Sheet>;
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
}

export function compile(text: string, { folder, files, previous, resize }: CompileOptions): Compilation {
  const source = new Source(text, previous?.source);
  const assets = new Assets(files, previous?.assets);
  const context = new Context(source, folder, assets);
  const looks = new Looks(context);
  const catalog = new Catalog(context, looks);
  const sets = new Sets(context, catalog);
  const adjacency = new Adjacency(catalog, [
    ...[...catalog.learned].map(([node, learned]) => learnedRule(catalog, node, learned)),
    ...context.statements('Rule').map((rule) => compileRule(catalog, sets, rule)),
  ]);

  const mapNodes = new Map<string, ast.MapDeclaration>();
  for (const node of context.statements('MapDeclaration')) context.declare(mapNodes, node);
  const mapCompiler = new MapCompiler(context, catalog, sets, adjacency);
  const maps = (mapNodes.size > 0 ? [...mapNodes.values()] : [undefined]).map((node, index) => {
    const isResized = resize?.map === undefined || !node ? index === 0 : node.name === resize.map;
    return mapCompiler.compile(node, isResized ? resize?.size : undefined);
  });

  const errors = [...source.errors, ...context.diagnostics].sort((a, b) => a.span.start - b.span.start);
  assets.finish(errors.length > 0);
  const art = catalog.variants.slice(0, catalog.tileCount).map((variant) => variant.art);
  const title = context.statements('Title').at(-1)?.name;
  return {
    source,
    folder,
    assets,
    title,
    sheets: looks.sheetNodes,
    catalog,
    sets,
    adjacency,
    art,
    maps,
    errors,
    warnings: context.warnings,
  };
}

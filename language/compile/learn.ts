import { LIMITS, tooLarge } from '../../formats/limits.js';
import { TRANSPARENT } from '../../formats/pictures/color.js';
import { UPRIGHT } from '../../formats/pictures/picture.js';
import { learnFile, type LearnOptions } from '../../formats/samples/learn-file.js';
import type { Patches } from '../../formats/samples/patches.js';
import { EAST, HORIZONTAL_SIDES, SOUTH, type Side } from '../../solver/geometry.js';
import type * as ast from '../generated/ast.js';
import { CHOICES } from '../syntax/vocabulary.js';
import { withReverse } from './adjacency.js';
import type { Catalog } from './catalog.js';
import type { Context } from './context.js';
import type { Clause, CompiledRule, TileDefinition, Variant } from './model.js';
import { orientationsOf } from './tiles.js';

export interface LearnedSet {
  /** One for each patch, then the border tile if there is one. */
  readonly tiles: readonly TileDefinition[];
  readonly patches: Patches;
}

function readOptions(
  context: Context,
  { options: stated }: ast.Learn,
): { options: LearnOptions; isUniform: boolean } {
  let options: LearnOptions = { window: 2, border: 'hard', orientations: orientationsOf(context, stated) };
  let isUniform = false;
  for (const option of stated) {
    if (option.$type === 'LearnTile') {
      const [width, height = width] = context.extent(option.size, 2);
      options = { ...options, tile: [width, height] };
    } else if (option.$type === 'LearnWindow') {
      options = { ...options, window: context.wholeNumber([option, 'value'], 'The window', option.value, 1) };
      if (options.window > LIMITS.window)
        context.report(
          'too-large',
          [option, 'value'],
          tooLarge('The window', options.window, LIMITS.window, 'cells on a side'),
        );
    } else if (option.$type === 'LearnLayer') {
      options = { ...options, layer: option.layer };
    } else if (option.$type === 'LearnChoice' && option.option === 'border') {
      options = {
        ...options,
        border: context.choice([option, 'value'], '`border`', option.value, CHOICES.border) ?? options.border,
      };
    } else if (option.$type === 'LearnChoice') {
      isUniform = context.choice([option, 'value'], '`weights`', option.value, CHOICES.weights) === 'uniform';
    }
  }
  return { options, isUniform };
}

function singleVariant(
  definition: Omit<TileDefinition, 'turnCount' | 'variants'>,
  art: Variant['art'],
  socketKeys: Variant['socketKeys'],
): TileDefinition {
  const tile: TileDefinition = { ...definition, turnCount: 1, variants: [] };
  tile.variants.push({ id: -1, tile, art, sockets: [], socketKeys });
  return tile;
}

export function learnTiles(context: Context, node: ast.Learn): LearnedSet | undefined {
  const errorsBefore = context.diagnostics.length;
  const { options, isUniform } = readOptions(context, node);
  if (context.diagnostics.length > errorsBefore) return undefined;
  const patches = context.load(node, `learn ${JSON.stringify(options)}`, (path, files) =>
    learnFile(path, files, options),
  );
  if (!patches) return undefined;

  const tiles = patches.patches.map(({ count, look, overlaps = [], place, symbol }, index) => {
    const name = `${node.name}#${index}`;
    const art = { ...look, name, family: `${node.name} ${symbol}`, orientation: UPRIGHT, invisible: false };
    // No label holds a backtick, so these fit no declared socket.
    return singleVariant(
      { name, node, place, isBoundary: false, weight: isUniform ? 1 : count },
      art,
      overlaps.map((overlap) => `${overlap}\`${node.name}`),
    );
  });
  if (options.border === 'hard') {
    const name = `${node.name}.border`;
    tiles.push(
      singleVariant(
        { name, node, isBoundary: true, weight: 0 },
        { name, color: TRANSPARENT, orientation: UPRIGHT, invisible: true },
        [],
      ),
    );
  }
  return { tiles, patches };
}

/** The tiles that show the picture at a place in the sample. Undefined when the sample has no such place. */
export function tilesShowing(
  { tiles, patches: { patches, sample } }: LearnedSet,
  column: number,
  row: number,
): TileDefinition[] | undefined {
  const isInside = (at: number, length: number): boolean => Number.isInteger(at) && at >= 0 && at < length;
  if (!isInside(column, sample.width) || !isInside(row, sample.height)) return undefined;
  return tiles.filter((_, index) => patches.at(index)?.symbol === sample.cells[column + row * sample.width]);
}

/** What overlaps do not say: the pairs of a window of 1, and what fits the border. */
export function learnedRule(
  catalog: Catalog,
  node: ast.Learn,
  { tiles, patches: { patches, onEdge, seen } }: LearnedSet,
): CompiledRule {
  const clause = (from: Iterable<number>, side: Side, to: Iterable<number>): Clause[] => {
    const [own, neighbors] = [from, to].map((indices) =>
      catalog.setOf([...indices].map((index) => tiles[index].variants[0])),
    );
    return withReverse({ tiles: own, side, neighbors });
  };
  const pairs = ([EAST, SOUTH] as const).flatMap((side) =>
    seen[side >> 1].flatMap((followers, index) => clause([index], side, followers)),
  );
  const border =
    tiles.length > patches.length
      ? HORIZONTAL_SIDES.flatMap((side) => clause(onEdge[side], side, [patches.length]))
      : [];
  return { kind: 'allow', node, clauses: [...pairs, ...border] };
}

import { valueText } from '../../formats/art.js';
import { LIMITS, tooLarge } from '../../formats/limits.js';
import { formatColor, TRANSPARENT } from '../../formats/pictures/color.js';
import { UPRIGHT } from '../../formats/pictures/picture.js';
import { tableValue } from '../../formats/samples/csv-rows.js';
import { learnFiles, type LearnOptions } from '../../formats/samples/learn-file.js';
import type { Patches, SamplePlace } from '../../formats/samples/patches.js';
import { EAST, SIDES, SOUTH, UP, type Side } from '../../solver/geometry.js';
import { nearestName, replaceWith } from '../diagnostics/fixes.js';
import { joinWords, plural } from '../diagnostics/wording.js';
import type * as ast from '../generated/ast.js';
import { quoteName, quoteString } from '../syntax/names.js';
import { CHOICES } from '../syntax/vocabulary.js';
import { withReverse } from './adjacency.js';
import type { Catalog } from './catalog.js';
import type { Context } from './context.js';
import type { Clause, CompiledRule, TileDefinition, Variant } from './model.js';
import { orientationsOf, valueSource } from './tiles.js';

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
    } else if (option.$type === 'LearnDepth') {
      options = { ...options, depth: context.wholeNumber([option, 'value'], 'The depth', option.value, 1) };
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
  const patches = context.load(node, `learn ${JSON.stringify(options)}`, (...readings) =>
    learnFiles(readings, options),
  );
  if (!patches) return undefined;

  const tiles = patches.patches.map(({ count, look, overlaps = [], place, surroundings, symbol }, index) => {
    const name = `${node.name}#${index}`;
    const art = {
      ...look,
      name,
      family: `${node.name} ${symbol}`,
      patch: surroundings,
      orientation: UPRIGHT,
      // The empty cells of a 3D table are its air.
      invisible: look.value === '' && (options.depth ?? 1) > 1,
    };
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

function tilesAt(
  context: Context,
  { tiles, patches: { grids, patches } }: LearnedSet,
  reference: ast.TileReference,
  place: SamplePlace,
): TileDefinition[] {
  const [column, row, file = 0] = place;
  const isInside = (at: number, length: number): boolean => Number.isInteger(at) && at >= 0 && at < length;
  const name = quoteName(reference.name);
  if (!isInside(file, grids.length)) {
    context.report(
      'bad-value',
      reference,
      `${name} has ${plural(grids.length, 'sample')}, counted from 0; this is not one of them.`,
    );
    return [];
  }
  const {
    cells,
    size: [width, height],
  } = grids[file];
  if (isInside(column, width) && isInside(row, height))
    return tiles.filter((_, index) => patches.at(index)?.symbol === cells[column + row * width]);
  context.report(
    'bad-value',
    reference,
    `The sample of ${name} has ${width}×${height} places, counted from 0; this is not one of them.`,
  );
  return [];
}

/** The tiles that `NAME(…)` means: those that show a value, a colour, or what a place in the sample has. */
export function tilesShowing(
  context: Context,
  learned: LearnedSet,
  reference: ast.TileReference,
  shown: ast.Shown,
): TileDefinition[] {
  if (shown.column !== undefined)
    return tilesAt(context, learned, reference, [shown.column, shown.row ?? 0, shown.file]);
  const wanted = shown.text === undefined ? formatColor(context.color(shown)) : tableValue(shown.text);
  const arts = learned.tiles.map(({ variants }) => variants[0].art);
  const values = arts.map(({ value }) => (value === undefined ? undefined : valueText(value)));
  // A table may hold colours too, spelt as they are written here.
  const found = learned.tiles.filter((_, index) =>
    [wanted, shown.color ?? wanted].some((text) => text === values[index]),
  );
  if (found.length > 0) return found;

  const known = [...new Set(arts.flatMap((art) => valueSource(art) ?? []))];
  const written = shown.color ?? quoteString(wanted);
  const nearest = nearestName(written, known);
  const property = shown.text === undefined ? 'color' : 'text';
  const others =
    known.length > 0
      ? `It has ${joinWords(known, 'and', 12)}.`
      : 'Its cells are pictures: name one by its column and row.';
  context.report(
    'unknown-name',
    [shown, property],
    `No tile of ${quoteName(reference.name)} shows ${written}. ${others}`,
    {
      fixes: nearest ? [replaceWith(context.spanOf([shown, property]), nearest)] : [],
    },
  );
  return [];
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
  const pairs = ([EAST, SOUTH, UP] as const).flatMap((side) =>
    seen[side >> 1].flatMap((followers, index) => clause([index], side, followers)),
  );
  const border =
    tiles.length > patches.length
      ? SIDES.flatMap((side) => clause(onEdge[side], side, [patches.length]))
      : [];
  return { kind: 'allow', node, clauses: [...pairs, ...border] };
}

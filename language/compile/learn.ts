import { LIMITS, tooLarge } from '../../formats/limits.js';
import { TRANSPARENT } from '../../formats/pictures/color.js';
import { learnFiles, type LearnOptions } from '../../formats/samples/learn-file.js';
import { type Lattice, onGrid, UPRIGHT } from '../../solver/index.js';
import type * as ast from '../generated/ast.js';
import { CHOICES } from '../syntax/vocabulary.js';
import type { Context } from './context.js';
import type { LearnedSet, TileDefinition, Variant } from './model.js';
import { orientationsOf } from './tiles.js';

function readOptions(
  context: Context,
  lattice: Lattice,
  { options: stated }: ast.Learn,
): { options: LearnOptions; isUniform: boolean } {
  let options: LearnOptions = {
    window: 2,
    border: 'hard',
    ...onGrid(lattice),
    orientations: orientationsOf(context, lattice, stated),
  };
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
      options = { ...options, [option.option]: [...(options[option.option] ?? []), ...option.layers] };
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
  definition: Omit<TileDefinition, 'turnCount' | 'cellCount' | 'variants'>,
  art: Variant['art'],
  socketKeys: Variant['socketKeys'],
): TileDefinition {
  const tile: TileDefinition = { turnCount: 1, cellCount: 1, variants: [], ...definition };
  tile.variants.push({ id: -1, tile, art, sockets: [], socketOrigins: [], socketKeys });
  return tile;
}

export function learnTiles(context: Context, lattice: Lattice, node: ast.Learn): LearnedSet | undefined {
  const errorsBefore = context.diagnostics.length;
  const { options, isUniform } = readOptions(context, lattice, node);
  if (context.diagnostics.length > errorsBefore || context.brokenWordsIn(node).length > 0) return undefined;
  const patches = context.load(node, `learn ${JSON.stringify(options)}`, (...readings) =>
    learnFiles(readings, options),
  );
  if (!patches) return undefined;

  const tiles = patches.patches.map(({ count, look, overlaps = [], place, surroundings, symbol }, index) => {
    const name = `${node.name}#${index}`;
    // A literal that starts with a spread is several times slower to build, and this runs on every keystroke.
    const art = {
      name,
      family: `${node.name} ${symbol}`,
      patch: surroundings,
      orientation: UPRIGHT,
      // The empty cells of a 3D sample are its air.
      invisible:
        typeof look.value === 'string' &&
        look.value.trim() === '' &&
        ((options.depth ?? 1) > 1 || look.color[3] === 0),
      ...look,
      ...onGrid(lattice),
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
        { ...onGrid(lattice), name, color: TRANSPARENT, orientation: UPRIGHT, invisible: true },
        [],
      ),
    );
  }
  return { tiles, patches };
}

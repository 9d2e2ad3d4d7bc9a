import { LIMITS, tooLarge } from '../../formats/limits.js';
import { readPng } from '../../formats/pictures/png.js';
import { shadesOf } from '../../formats/pictures/shades.js';
import {
  hasTile,
  listTiles,
  type SamplePatches,
  type SoftConstraints,
  type WeightStep,
} from '../../solver/index.js';
import { replaceWith } from '../base/fixes.js';
import * as ast from '../generated/ast.js';
import type { MapParts } from './map-parts.js';
import { orientationCountOf } from './model.js';

export function compileWeight(parts: MapParts, node: ast.MapWeight): WeightStep {
  const { catalog, context, sets } = parts;
  const variants = catalog.variantsIn(parts.tilesInside(node.tiles));
  // A tile shares the weight among its variants, but a variant that is named by itself gets all of it.
  const single = sets.namedVariants(node.tiles);
  const shared = (weight: number): number[] =>
    variants.map(({ id, tile }) => (hasTile(single, id) ? weight : weight / orientationCountOf(tile)));
  const step = {
    weights: shared(context.weight(node)).map((weight, at) => [variants[at].id, weight] as const),
    region: parts.region(node.region),
  };
  if (node.bright === undefined) return step;
  const picture = context.load(node, 'shades', ({ path, files }) => shadesOf(readPng(files.read(path))));
  const weights = shared(context.weight(node, node.bright, 'bright'));
  return picture ? { ...step, shading: { picture, weights } } : step;
}

/** Of all the file's samples together. */
function samplePatches({ catalog, context, size }: MapParts, node: ast.Match): SamplePatches | undefined {
  const sets = [...catalog.learned.values()];
  if (
    context.statements('Learn').length === 0 &&
    !context.lacksStatements &&
    context.sources.errorSpans.length === 0
  )
    context.report('bad-value', node, 'There is no sample to match: nothing in this file is learned.', {
      fixes: [replaceWith(context.spanOf(node), 'match weights')],
    });
  const isDeep = size[2] > 1 && sets.every(({ patches }) => patches.grids[0].size[2] > 1);
  const symbols = new Array<number>(catalog.tileCount).fill(-1);
  const numbers = new Map<string, number>();
  const patches = sets.flatMap(({ patches: learned, tiles }, set) => {
    learned.patches.forEach(({ symbol }, index) => {
      const key = `${set} ${symbol}`;
      symbols[tiles[index].variants[0].id] = numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
    });
    // With `border none`, no tile shows what only the sample's rim has.
    return learned
      .smallest(isDeep)
      .map(([count, ...own]) => [count, ...own.map((symbol) => numbers.get(`${set} ${symbol}`) ?? -1)])
      .filter((patch) => !patch.includes(-1));
  });
  return patches.length > 0 ? { isDeep, symbols, patches } : undefined;
}

export function compileSoftConstraints(
  parts: MapParts,
  statements: readonly ast.MapStatement[],
): SoftConstraints | undefined {
  const matches = statements.filter(ast.isMatch);
  const matchesWeights = matches.length > 0;
  const sample = matches
    .filter(({ wanted }) => wanted === 'sample')
    .slice(-1)
    .map((node) => samplePatches(parts, node))
    .at(0);
  const clumps = statements.filter(ast.isClump).map((node, index) => {
    if (index === LIMITS.clumps)
      parts.context.report(
        'too-large',
        node,
        tooLarge('Up to here, the map', index + 1, LIMITS.clumps, 'clumps'),
      );
    return {
      tiles: listTiles(parts.tilesInside(node.tiles)),
      across: parts.context.wholeNumber([node, 'across'], 'The width of a clump', node.across, 1),
    };
  });
  const wishes = statements.filter(ast.isFewest);
  const fewest = [...new Set(wishes.flatMap(({ tiles }) => listTiles(parts.tilesInside(tiles))))];
  return matchesWeights || clumps.length > 0 || fewest.length > 0
    ? { matchesWeights, clumps, ...(sample && { sample }), ...(fewest.length > 0 && { fewest }) }
    : undefined;
}

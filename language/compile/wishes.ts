import { LIMITS, tooLarge } from '../../formats/limits.js';
import { readPng } from '../../formats/pictures/png.js';
import { shadesOf } from '../../formats/pictures/shades.js';
import { hasTile, listTiles, type SoftConstraints, type WeightStep } from '../../solver/index.js';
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

export function compileSoftConstraints(
  parts: MapParts,
  statements: readonly ast.MapStatement[],
): SoftConstraints | undefined {
  const matchesWeights = statements.some(ast.isMatchWeights);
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
  return matchesWeights || clumps.length > 0 ? { matchesWeights, clumps } : undefined;
}

import { distanceFromWeights, type Frequencies, type Problem, type Trial } from '../../solver/index.js';
import type { Diagnostic } from '../base/diagnostic.js';
import type { Compilation } from '../compile/compile.js';
import type { CompiledMap, TileDefinition, Variant } from '../compile/model.js';
import { appendToMap } from '../editor/map-edits.js';
import { namesOf } from './tile-names.js';
import { spanOfMap } from './unsatisfiable.js';

/** A map is far from its weights at this distance, and a hint is worth giving if matching leaves at most this share of it. */
const FAR = 0.2;
const WORTHWHILE = 0.6;

const percent = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;

/** Whether a trial with `match weights` is worth running. A count or a spacing is meant to override the weights. */
export function seemsFarFromWeights({ soft, requirements }: Problem, { frequencies }: Trial): boolean {
  const isOverridden = requirements.some(({ kind }) => kind === 'count' || kind === 'apart');
  return (
    !soft?.matchesWeights &&
    !isOverridden &&
    frequencies !== undefined &&
    distanceFromWeights(frequencies) >= FAR
  );
}

export function farFromWeights(
  compilation: Compilation,
  map: CompiledMap,
  plain?: Frequencies,
  matched?: Frequencies,
): Diagnostic[] {
  if (!plain || !matched || distanceFromWeights(matched) > WORTHWHILE * distanceFromWeights(plain)) return [];
  const shareOf = (variants: readonly Variant[], shares: Float64Array): number =>
    variants.reduce((sum, { id }) => sum + shares[id], 0);
  const tiles = [...new Set(compilation.catalog.variants.map(({ tile }) => tile))].filter(
    ({ isBoundary }) => !isBoundary,
  );
  const lackOf = ({ variants }: TileDefinition): number =>
    shareOf(variants, plain.asked) - shareOf(variants, plain.obtained);
  const { variants } = tiles.reduce((a, b) => (lackOf(b) > lackOf(a) ? b : a));
  const [asked, obtained, better] = [plain.asked, plain.obtained, matched.obtained].map((shares) =>
    percent(shareOf(variants, shares)),
  );
  return [
    {
      code: 'far-from-weights',
      span: spanOfMap(compilation, map),
      message: `The rules pull this map away from its weights: ${namesOf(variants)[0]} has ${asked} of the weight, but ${obtained} of a trial map. With \`match weights\` it gets ${better}.`,
      fixes: [
        { title: 'Add: match weights', edits: appendToMap(compilation.sources.main, map, ['match weights']) },
      ],
    },
  ];
}

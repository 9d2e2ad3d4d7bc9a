/** The maps that are frozen and recorded together, with the cells that the preview has for them. */
import { bytesOf } from '../../../../formats/bytes.js';
import type { Keeping, SceneMap, Shown, SolvedMap } from '../../../../server/protocol.js';
import { inputsOfMap, keptTogether, toBase64 } from '../../../../solver/index.js';
import type { RunReport } from '../../solving/messages.js';
import { finalReport } from '../../solving/runs.js';
import { seedOf } from '../../state/choices.js';
import type { Model } from '../../state/scene.js';

export const encoded = (cells: Uint16Array): string => toBase64(bytesOf(cells));

/** `painted` is about to get a stroke. */
export const mapsKeptWith = (map: SceneMap, maps: readonly SceneMap[], painted?: SceneMap): SceneMap[] =>
  keptTogether(
    map,
    maps,
    ({ layout }) => inputsOfMap(layout),
    (other) => other === painted || other.strokes !== undefined,
  );

/** Maps are kept only as well as the least of them. */
export const keepingOf = (together: readonly SceneMap[]): Keeping =>
  (['replays', 'freezes'] as const).find((least) => together.some(({ keeping }) => keeping === least)) ??
  'records';

type Solution = Shown & { readonly cells: string };

function solutionsIn(report: RunReport | undefined, shown: Shown): Solution[] {
  if (report?.outcome?.status !== 'solved') return [];
  const below = (report.outcome.below ?? []).map(({ cells, name, seed = shown.seed }) => ({
    map: name,
    seed,
    cells: encoded(cells),
  }));
  return [...below, { ...shown, cells: encoded(report.cells) }];
}

/**
 * Those of the maps that are solved as a card shows them, or on what it shows. One that the card does not need is solved
 * here, if its own card has not done so.
 */
export async function solvedMaps(
  together: readonly SceneMap[],
  { maps, rules }: Model,
  report: RunReport | undefined,
  shown: Shown,
): Promise<SolvedMap[]> {
  const known = new Map(solutionsIn(report, shown).map((solution) => [solution.map, solution]));
  for (const map of known.size > 0 ? [...together].reverse() : []) {
    if (known.has(map.name)) continue;
    const seed = seedOf(map);
    const own = await finalReport({ rules, maps, map, seed, settings: map.settings });
    const solutions = solutionsIn(own, { map: map.name, seed });
    if (solutions.every(({ cells, map: name }) => (known.get(name)?.cells ?? cells) === cells))
      for (const solution of solutions) known.set(solution.map, known.get(solution.map) ?? solution);
  }
  return together.flatMap(({ linesKey, name }) => {
    const solution = known.get(name);
    return solution ? { ...solution, key: linesKey } : [];
  });
}

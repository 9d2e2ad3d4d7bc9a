import type { SceneMap } from '../../../../server/protocol.js';
import { pointOf, resolveRegion, volume } from '../../../../solver/geometry.js';
import { cellBox, type Mark } from '../../drawing/overlays.js';
import type { Run } from '../../solving/run.js';
import { highlight, tool } from '../../state/choices.js';

/** The pins, bans and holds that have a place. They show while painting. */
function setupMarks({ layout: { setup, size } }: SceneMap): Mark[] {
  return setup.flatMap(({ kind, region }) => {
    const box = resolveRegion(region, size);
    return kind === 'permit' || volume(box.size) === volume(size) ? [] : { kind, box };
  });
}

function hotspotMarks(run: Run): Mark[] {
  const outcome = run.report.value?.outcome;
  if (outcome?.status !== 'gave-up') return [];
  const { hotspots, size } = outcome;
  return hotspots.map(([cell, count]) => ({
    kind: 'hotspot',
    box: cellBox(pointOf(cell, size)),
    strength: Math.sqrt(count / hotspots[0][1]),
  }));
}

/** Everything that is drawn over a card's tiles. */
export function marksOf(map: SceneMap, run: Run): Mark[] {
  const lit = highlight.value;
  return [
    ...(tool.value !== 'inspect' ? setupMarks(map) : []),
    ...hotspotMarks(run),
    ...run.events.value,
    ...(map.impossible?.cells.map((box): Mark => ({ kind: 'proof', box })) ?? []),
    ...(lit && 'region' in lit && lit.map === map.name
      ? [{ kind: 'block', box: resolveRegion(lit.region, map.layout.size) } as const]
      : []),
  ];
}

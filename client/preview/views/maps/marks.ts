import type { SceneMap } from '../../../../server/protocol.js';
import {
  boxesOfRegion,
  coverWithBoxes,
  type Measurement,
  pointOf,
  regionIn,
  resolveRegion,
  volume,
} from '../../../../solver/index.js';
import type { Annotations } from '../../drawing/annotations.js';
import { cellBox, type Mark, type MarkKind } from '../../drawing/overlays.js';
import type { Run } from '../../solving/run.js';
import { highlight, tool } from '../../state/choices.js';
import type { IsLit, Picture } from '../../state/inspection.js';

const MOST_MARKED = 1 << 16;

/** The pins, bans and holds that have a place. They show while painting. */
function setupMarks({ layout: { setup, size }, marks }: SceneMap): Mark[] {
  const holds = setup.flatMap(({ kind, region }) => (kind === 'hold' ? { kind, region } : []));
  return [...marks, ...holds].flatMap(({ kind, region }) => {
    const box = resolveRegion(region, size);
    return region[3] || volume(box.size) === volume(size) || volume(box.size) === 0 ? [] : { kind, box };
  });
}

function hotspotMarks(run: Run): Mark[] {
  const outcome = run.report.value?.outcome;
  if (outcome?.status !== 'gave-up' || outcome.failure?.kind === 'unmet') return [];
  const { hotspots, size } = outcome;
  return hotspots.map(([cell, count]) => ({
    kind: 'hotspot',
    box: cellBox(pointOf(cell, size)),
    strength: Math.sqrt(count / hotspots[0][1]),
  }));
}

export function requirementAtCursor({ name }: SceneMap): number | undefined {
  const lit = highlight.value;
  return lit && 'requirement' in lit && lit.map === name ? lit.requirement : undefined;
}

function flagsOf({ counted, lit }: Measurement, cellCount: number): Uint8Array | undefined {
  if (!counted) return lit;
  const flags = new Uint8Array(cellCount);
  for (const cell of counted) flags[cell] = 1;
  return flags;
}

export function litCells(
  { cells, layers }: Picture,
  measurement: Measurement | undefined,
): IsLit | undefined {
  const flags = measurement && flagsOf(measurement, cells.length);
  if (flags) return (cell) => flags[cell] === 1;
  const tiles = highlight.value && 'tiles' in highlight.value ? new Set(highlight.value.tiles) : undefined;
  return tiles && ((cell) => layers.some((layer) => tiles.has(layer[cell])));
}

function measurementsToShow(run: Run, shown: Measurement | undefined): readonly Measurement[] {
  const outcome = run.report.value?.outcome;
  return shown
    ? [shown]
    : outcome?.status === 'gave-up'
      ? outcome.measurements.filter(({ isMet }) => !isMet)
      : [];
}

/** Each part's number goes in the middle of its middle row, which lies in it whatever its shape. */
function labelsOfParts(parts: Int32Array): Annotations['labels'] {
  const byPart: number[][] = [];
  parts.forEach((part, cell) => part > 0 && (byPart[part] ??= []).push(cell));
  return byPart.flatMap((cells, part) => {
    const [middle, row] = [cells.length >> 1, (at: number): boolean => cells[at] + 1 === cells[at + 1]];
    let [first, last] = [middle, middle];
    while (row(first - 1)) first--;
    while (row(last)) last++;
    return { cell: cells[(first + last) >> 1], text: String(part) };
  });
}

/** For the measurement that is shown, or the first that a run gave up on. */
export function annotationsOf(
  { layout: { size } }: SceneMap,
  run: Run,
  shown: Measurement | undefined,
): Annotations | undefined {
  const measurement = measurementsToShow(run, shown).at(0);
  if (!measurement) return undefined;
  const { gap, hops, parts, stops = [] } = measurement;
  const labels = parts ? labelsOfParts(parts) : stops.map((cell, at) => ({ cell, text: String(at + 1) }));
  return { size, way: size[2] > 1 ? undefined : hops, gap, parts, labels };
}

/** The route of the measurement that is shown, and where requirements fail. */
function measurementMarks({ layout: { size } }: SceneMap, run: Run, shown: Measurement | undefined): Mark[] {
  const marks = (kind: MarkKind, cells: readonly number[]): Mark[] =>
    coverWithBoxes(cells, size).map((box) => ({ kind, box }));
  return [
    ...marks('route', (shown?.route ?? (size[2] > 1 ? shown?.hops : []))?.slice(1, -1) ?? []),
    ...measurementsToShow(run, shown).flatMap(({ faults, traps = [] }) =>
      marks('fault', [...faults, ...traps]),
    ),
  ];
}

/** Everything that is drawn over a card's tiles. */
export function marksOf(
  map: SceneMap,
  layers: readonly SceneMap[],
  run: Run,
  shown: Measurement | undefined,
  { origin, size }: Picture,
): Mark[] {
  const lit = highlight.value;
  return [
    ...(tool.value !== 'inspect' ? layers.flatMap(setupMarks) : []),
    ...hotspotMarks(run),
    ...measurementMarks(map, run, shown),
    ...run.events.value,
    ...(map.impossible?.cells.map((box): Mark => ({ kind: 'proof', box })) ?? []),
    ...(lit && 'region' in lit && lit.map === map.name
      ? boxesOfRegion(
          origin ? regionIn({ origin, size }, lit.region) : lit.region,
          map.layout.size,
          MOST_MARKED,
        ).map((box): Mark => ({
          kind: lit.region[3] ? 'changed' : 'block',
          box,
        }))
      : []),
  ];
}

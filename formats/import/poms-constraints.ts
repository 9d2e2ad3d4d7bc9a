import {
  HORIZONTAL_SIDES,
  perAxis,
  regionsOverlap,
  sameCells,
  resolveRegion,
  resolveSpan,
  volume,
  type Region,
  type Size,
  type Span,
} from '../../solver/geometry.js';
import { faceOf } from '../../solver/propagation/setup.js';
import type { DraftSet, DraftStep } from './draft.js';
import type { PomsConstraint } from './poms-file.js';

const KINDS: ReadonlyMap<string, DraftStep['kind']> = new Map([
  ['remove', 'ban'],
  ['add', 'permit'],
  ['force', 'pin'],
  ['pin', 'hold'],
]);

const ANY: DraftSet = { tiles: [], inverted: true };

export interface PomsLayout {
  readonly size: Size;
  readonly is3d: boolean;
  /** The tiles that can stand in the map. */
  readonly inside: readonly number[];
  readonly tileCount: number;
  setOf(tiles: readonly number[]): DraftSet;
}

/** [from, to) as an inclusive span; undefined when it is empty by its form. */
function spanOf([from = 0, to]: readonly number[]): Span | undefined {
  return to === 0 ? undefined : [from, to === undefined ? -1 : to - 1];
}

function regionOf({ range }: PomsConstraint, { size, is3d }: PomsLayout): Region | undefined {
  const [x, y, z] = (is3d ? [range.x, range.z, range.y] : [range.x, range.y, []]).map(spanOf);
  if (!x || !y || !z || volume(resolveRegion([x, y, z], size).size) === 0) return undefined;
  // POMS clips a range that passes the edge; here that would be an error.
  return perAxis((axis) => {
    const [from, to] = [x, y, z][axis];
    return [from < -size[axis] ? 0 : from, to >= size[axis] ? -1 : to];
  });
}

/** The same effect on the tiles, without releasing a hold. */
function keepingHolds(step: DraftStep): DraftStep[] {
  if (step.kind !== 'pin') return step.kind === 'hold' ? [] : [step];
  return [
    { ...step, kind: 'ban', tiles: ANY },
    { ...step, kind: 'permit' },
  ];
}

/** POMS holds cells at whatever they have, while `hold` names the tiles. */
function addHold(steps: DraftStep[], region: Region, size: Size): void {
  const last = steps.at(-1);
  if (last?.kind === 'pin' && sameCells(last.region, region, size)) {
    steps[steps.length - 1] = { ...last, kind: 'hold' };
    return;
  }
  // Saying the earlier steps again restores these cells and changes no other.
  const again = steps.some((step) => regionsOverlap(step.region, region, size)) ? steps : [];
  const replay = again.flatMap((step) =>
    keepingHolds(step.kind === 'hold' && step.tiles !== ANY ? { ...step, kind: 'pin' } : step),
  );
  steps.push({ kind: 'hold', tiles: ANY, region }, ...replay);
}

export function convertConstraints(
  constraints: readonly PomsConstraint[],
  layout: PomsLayout,
  warnings: string[],
): { steps: DraftStep[]; isOpen: boolean } {
  const { size } = layout;
  const read = constraints.flatMap((constraint, index) => {
    const kind = KINDS.get(constraint.type.replace(/^quilt/, '').toLowerCase());
    const region = regionOf(constraint, layout);
    if (!kind) warnings.push(`constraint[${index}] is left out: its type "${constraint.type}" is not known.`);
    else if (!region) warnings.push(`constraint[${index}] is left out: it covers no cell of the map.`);
    const [from, to] = resolveSpan(spanOf(constraint.range.tile) ?? [1, 0], layout.tileCount);
    return kind && region
      ? [{ kind, region, tiles: layout.inside.filter((tile) => tile >= from && tile <= to) }]
      : [];
  });

  const frame = HORIZONTAL_SIDES.map((side) =>
    read.find(({ kind, region }) => kind === 'hold' && sameCells(region, faceOf(side), size)),
  );
  const isOpen = !layout.is3d && frame.every(Boolean);
  const steps: DraftStep[] = [];
  for (const constraint of read.filter((candidate) => !isOpen || !frame.includes(candidate))) {
    const { kind, region, tiles } = constraint;
    const step = { kind, region, tiles: layout.setOf(tiles) };
    const isHeld = steps.some(
      (earlier) => earlier.kind === 'hold' && regionsOverlap(earlier.region, region, size),
    );
    if (kind === 'hold') addHold(steps, region, size);
    else if (kind === 'pin' || tiles.length > 0) steps.push(...(isHeld ? keepingHolds(step) : [step]));
  }
  return { steps, isOpen };
}

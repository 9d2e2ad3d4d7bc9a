import {
  cellsAgainst,
  FACES,
  perAxis,
  type Region,
  regionsOverlap,
  resolveRegion,
  resolveSpan,
  sameCells,
  type Size,
  type Span,
  UP,
  volume,
} from '../../solver/index.js';
import type { DraftSet, DraftStep } from './draft.js';
import type { PomsConstraint } from './poms-file.js';

/** Every spelling that POMS accepts, without its prefix `quilt` or `start` and in lower case. */
const SPELLINGS: Readonly<Record<DraftStep['kind'], readonly string[]>> = {
  ban: ['remove', 'rem', 'del', 'delete', 'd', '-'],
  permit: ['add', 'a', '+'],
  pin: ['force', 'fix', 'f', '!'],
  hold: ['pin', 'p', '='],
};
const KINDS = new Map(
  Object.entries(SPELLINGS).flatMap(([kind, words]) =>
    words.map((word) => [word, kind as DraftStep['kind']] as const),
  ),
);

const ANY: DraftSet = { tiles: [], inverted: true };

export interface PomsLayout {
  readonly size: Size;
  readonly is3d: boolean;
  /** The tiles that can stand in the map. */
  readonly inside: readonly number[];
  readonly tileCount: number;
  setOf(tiles: readonly number[]): DraftSet;
}

/** [from, to) as an inclusive span. In POMS a range that ends at 0 runs to the end. */
const spanOf = ([from = 0, to = 0]: readonly number[]): Span => [from, to - 1];

function regionOf({ range }: PomsConstraint, { size, is3d }: PomsLayout): Region | undefined {
  const [x, y, z] = (is3d ? [range.x, range.z, range.y] : [range.x, range.y, []]).map(spanOf);
  if (volume(resolveRegion([x, y, z], size).size) === 0) return undefined;
  // POMS clips a range that passes the edge; here that would be an error.
  return perAxis((axis): Span => {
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
    const kind = KINDS.get(constraint.type.replace(/^(quilt|start)/, '').toLowerCase());
    const region = regionOf(constraint, layout);
    if (!kind) warnings.push(`constraint[${index}] is left out: its type "${constraint.type}" is not known.`);
    else if (!region) warnings.push(`constraint[${index}] is left out: it covers no cell of the map.`);
    const [from, to] = resolveSpan(spanOf(constraint.range.tile), layout.tileCount);
    const named = layout.inside.filter((tile) => tile >= from && tile <= to);
    // POMS forces each tile of a range in turn, which leaves the last.
    return kind && region ? [{ kind, region, tiles: kind === 'pin' ? named.slice(-1) : named }] : [];
  });

  const frame = FACES.slice(0, UP).map((side) =>
    read.find(({ kind, region }) => kind === 'hold' && sameCells(region, cellsAgainst(side), size)),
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

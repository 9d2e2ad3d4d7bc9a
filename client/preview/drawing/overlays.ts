import type { Pair } from '../../../formats/pictures/pixel-grid.js';
import type { Box, Point } from '../../../solver/index.js';
import type { Viewport } from './viewport.js';

/** Each has a colour of the same name in the style sheet. */
export type MarkKind =
  | 'pin'
  | 'ban'
  | 'erase'
  | 'hold'
  | 'focus'
  | 'proof'
  | 'block'
  | 'softened'
  | 'reverted'
  | 'eroded'
  | 'mended'
  | 'changed'
  | 'reroll'
  | 'route'
  | 'fault'
  | 'hotspot';

export interface Mark {
  readonly kind: MarkKind;
  readonly box: Box;
  /** From 0 to 1, for a hotspot. */
  readonly strength?: number;
}

const FILL: Readonly<Record<MarkKind, number>> = {
  pin: 0.15,
  ban: 0.15,
  erase: 0.5,
  hold: 0.15,
  focus: 0,
  proof: 0.3,
  block: 0,
  softened: 0.3,
  reverted: 0.3,
  eroded: 0.06,
  mended: 0.6,
  changed: 0.35,
  reroll: 0.15,
  route: 0.75,
  fault: 0.7,
  hotspot: 0.85,
};
/** These come by the hundred, and outlines would hide the map. */
const UNLINED = new Set<MarkKind>(['hotspot', 'erase', 'mended', 'changed', 'route', 'fault']);
const DASHED = new Set<MarkKind>(['eroded', 'ban', 'reroll']);
/** A mark is drawn at least this large, so that one cell can be seen on a large map. */
const LEAST_PIXELS = 5;
const GRID_FROM_PIXELS = 10;

export const cellBox = (origin: Point): Box => ({ origin, size: [1, 1, 1] });
export const colorOf = (context: CanvasRenderingContext2D, name: string): string =>
  getComputedStyle(context.canvas).getPropertyValue(`--${name}`);

function trace(path: Path2D, corners: readonly Pair[]): Path2D {
  corners.forEach(([x, y], at) => (at === 0 ? path.moveTo(x, y) : path.lineTo(x, y)));
  path.closePath();
  return path;
}

/** A dark line under the coloured one keeps it visible on any art. */
export function strokeVisibly(
  context: CanvasRenderingContext2D,
  path: Path2D,
  color: string,
  isDashed = false,
): void {
  context.setLineDash([]);
  Object.assign(context, { strokeStyle: '#000a', lineWidth: 3.5 });
  context.stroke(path);
  context.setLineDash(isDashed ? [4, 3] : []);
  Object.assign(context, { strokeStyle: color, lineWidth: 2 });
  context.stroke(path);
}

/** What shows where there is no tile: the map's extent, and its cells when they are large enough. */
export function drawBackdrop(context: CanvasRenderingContext2D, viewport: Viewport): void {
  const { left, top, right, bottom } = viewport.visible();
  context.fillStyle = context.strokeStyle = colorOf(context, 'undecided');
  context.fill(trace(new Path2D(), viewport.outline(left, top, right - left, bottom - top)));
  if (viewport.cellWidth < GRID_FROM_PIXELS) return;
  const lines = new Path2D();
  for (let column = left; column < right; column++)
    trace(lines, viewport.outline(column, top, 1, bottom - top));
  for (let row = top; row < bottom; row++) trace(lines, viewport.outline(left, row, right - left, 1));
  context.stroke(lines);
}

function outlineOf(viewport: Viewport, { origin, size }: Box): Pair[] {
  const [columns, rows] = viewport.mapSize;
  const [column, row] = [Math.max(0, origin[0]), Math.max(0, origin[1])];
  const [across, down] = [
    Math.min(columns, origin[0] + size[0]) - column,
    Math.min(rows, origin[1] + size[1]) - row,
  ];
  const grow =
    Math.max(0, LEAST_PIXELS / Math.min(viewport.cellWidth, viewport.cellHeight) - Math.min(across, down)) /
    2;
  return viewport.outline(column - grow, row - grow, across + 2 * grow, down + 2 * grow);
}

/** Marks that follow each other and look alike are drawn as one shape, since there may be hundreds. */
export function drawMarks(
  context: CanvasRenderingContext2D,
  viewport: Viewport,
  layer: number,
  marks: readonly Mark[],
): void {
  const colors = new Map(
    [...new Set(marks.map(({ kind }) => kind))].map((kind) => [kind, colorOf(context, kind)]),
  );
  const shown = marks.filter(
    ({ box: { origin, size } }) => layer >= origin[2] && layer < origin[2] + size[2],
  );
  let shape = new Path2D();
  context.save();
  shown.forEach(({ box, kind, strength }, index) => {
    trace(shape, outlineOf(viewport, box));
    const next = shown.at(index + 1);
    if (next?.kind === kind && next.strength === strength) return;
    context.fillStyle = colors.get(kind) ?? '';
    context.globalAlpha = FILL[kind] * (strength ?? 1);
    context.fill(shape);
    context.globalAlpha = 1;
    if (!UNLINED.has(kind)) strokeVisibly(context, shape, context.fillStyle, DASHED.has(kind));
    shape = new Path2D();
  });
  context.restore();
}

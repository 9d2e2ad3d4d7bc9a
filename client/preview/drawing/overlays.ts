import type { Box, Point } from '../../../solver/geometry.js';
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
  hotspot: 0.85,
};
const DASHED = new Set<MarkKind>(['eroded', 'ban']);
/** A mark is drawn at least this large, so that one cell can be seen on a large map. */
const LEAST_PIXELS = 5;
const GRID_FROM_PIXELS = 10;

export const cellBox = (origin: Point): Box => ({ origin, size: [1, 1, 1] });
const colorOf = (context: CanvasRenderingContext2D, name: string): string =>
  getComputedStyle(context.canvas).getPropertyValue(`--${name}`);

/** What shows where there is no tile: the map's extent, and its cells when they are large enough. */
export function drawBackdrop(context: CanvasRenderingContext2D, viewport: Viewport): void {
  const { left, top, right, bottom } = viewport.visible();
  context.fillStyle = colorOf(context, 'undecided');
  context.fillRect(...viewport.rectangle(left, top, right - left, bottom - top));
  if (viewport.cellWidth < GRID_FROM_PIXELS) return;
  const [x, y, width, height] = viewport.rectangle(left, top, right - left, bottom - top);
  for (let column = left + 1; column < right; column++)
    context.fillRect(viewport.rectangle(column, 0, 0, 0)[0], y, 1, height);
  for (let row = top + 1; row < bottom; row++)
    context.fillRect(x, viewport.rectangle(0, row, 0, 0)[1], width, 1);
}

export function drawMarks(
  context: CanvasRenderingContext2D,
  viewport: Viewport,
  layer: number,
  marks: readonly Mark[],
): void {
  const colors = new Map(
    [...new Set(marks.map(({ kind }) => kind))].map((kind) => [kind, colorOf(context, kind)]),
  );
  const [columns, rows] = viewport.mapSize;
  for (const {
    kind,
    box: { origin, size },
    strength = 1,
  } of marks) {
    if (layer < origin[2] || layer >= origin[2] + size[2]) continue;
    const [column, row] = [Math.max(0, origin[0]), Math.max(0, origin[1])];
    const [x, y, width, height] = viewport.rectangle(
      column,
      row,
      Math.min(columns, origin[0] + size[0]) - column,
      Math.min(rows, origin[1] + size[1]) - row,
    );
    const grow = Math.max(0, LEAST_PIXELS - Math.min(width, height)) / 2;
    const rectangle = [x - grow, y - grow, width + 2 * grow, height + 2 * grow] as const;
    context.save();
    context.fillStyle = colors.get(kind) ?? '';
    context.globalAlpha = FILL[kind] * strength;
    context.fillRect(...rectangle);
    context.globalAlpha = 1;
    // A dark line under the coloured one keeps it visible on any art.
    for (const [style, lineWidth] of kind === 'hotspot' || kind === 'erase'
      ? []
      : ([
          ['#000a', 3.5],
          [context.fillStyle, 2],
        ] as const)) {
      Object.assign(context, { strokeStyle: style, lineWidth });
      context.strokeRect(...rectangle);
      context.setLineDash(DASHED.has(kind) ? [4, 3] : []);
    }
    context.restore();
  }
}

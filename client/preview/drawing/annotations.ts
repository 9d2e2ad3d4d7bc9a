import { type Point, pointOf, type Size } from '../../../solver/index.js';
import { colorOf, strokeVisibly } from './overlays.js';
import type { Viewport } from './viewport.js';

/** What is drawn over a map besides boxes: a mover's way, the outlines of parts, and numbers. */
export interface Annotations {
  readonly size: Size;
  /** The cells where the moves of a way end. */
  readonly way?: readonly number[];
  /** Two cells between which there is no way. */
  readonly gap?: readonly number[];
  /** By cell: the number of its part, or 0. */
  readonly parts?: Int32Array;
  readonly labels: readonly { readonly cell: number; readonly text: string }[];
}

/** With smaller cells, outlines and numbers would hide the map. */
const DETAIL_FROM_PIXELS = 3;

function centreOf(viewport: Viewport, [column, row]: Point): [number, number] {
  const corners = viewport.outline(column, row, 1, 1);
  const mean = (axis: number): number =>
    corners.reduce((sum, corner) => sum + corner[axis], 0) / corners.length;
  return [mean(0), mean(1)];
}

/** A move that rises and goes sideways is an arc. The way is broken where it crosses a wrapped edge. */
function pathOfWay(viewport: Viewport, size: Size, points: readonly Point[]): Path2D {
  const path = new Path2D();
  points.forEach((point, at) => {
    const before = points[Math.max(0, at - 1)];
    const [[x, y], [fromX]] = [centreOf(viewport, point), centreOf(viewport, before)];
    const wraps = [0, 1].some(
      (axis) => size[axis] > 2 && Math.abs(point[axis] - before[axis]) > Math.max(1, size[axis] / 2),
    );
    if (at === 0 || wraps) path.moveTo(x, y);
    else if (point[1] < before[1]) path.quadraticCurveTo(fromX, y, x, y);
    else path.lineTo(x, y);
  });
  return path;
}

/** A side that two cells of one part share is no border. That holds on every grid. */
function pathOfBorders(viewport: Viewport, [width, height]: Size, layer: number, parts: Int32Array): Path2D {
  const { left, top, right, bottom } = viewport.visible();
  const sides = new Map<string, (readonly [number, number])[]>();
  for (let row = top; row < bottom; row++) {
    for (let column = left; column < right; column++) {
      const part = parts[column + width * (row + height * layer)];
      const corners = part > 0 ? viewport.outline(column, row, 1, 1) : [];
      corners.forEach((corner, at) => {
        const side = [corner, corners[(at + 1) % corners.length]];
        const key = `${part} ${side.map(String).sort().join(' ')}`;
        if (!sides.delete(key)) sides.set(key, side);
      });
    }
  }
  const path = new Path2D();
  for (const [from, to] of sides.values()) {
    path.moveTo(...from);
    path.lineTo(...to);
  }
  return path;
}

export function drawAnnotations(
  context: CanvasRenderingContext2D,
  viewport: Viewport,
  layer: number,
  { gap, labels, parts, size, way }: Annotations,
): void {
  const pathThrough = (cells: readonly number[]): Path2D =>
    pathOfWay(
      viewport,
      size,
      cells.map((cell) => pointOf(cell, size)),
    );
  const hasDetail = viewport.cellWidth >= DETAIL_FROM_PIXELS;
  context.save();
  Object.assign(context, {
    lineCap: 'round',
    lineJoin: 'round',
    font: 'bold 12px sans-serif',
    textAlign: 'center',
    textBaseline: 'middle',
  });
  if (parts && hasDetail)
    strokeVisibly(context, pathOfBorders(viewport, size, layer, parts), colorOf(context, 'route'));
  if (way) strokeVisibly(context, pathThrough(way), colorOf(context, 'route'));
  if (gap) strokeVisibly(context, pathThrough(gap), colorOf(context, 'fault'), true);
  context.setLineDash([]);
  Object.assign(context, { strokeStyle: '#000', fillStyle: '#fff', lineWidth: 3.5 });
  for (const { cell, text } of hasDetail ? labels : []) {
    const point = pointOf(cell, size);
    if (point[2] !== layer) continue;
    context.strokeText(text, ...centreOf(viewport, point));
    context.fillText(text, ...centreOf(viewport, point));
  }
  context.restore();
}

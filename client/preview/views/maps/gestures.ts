import type { Signal } from '@preact/signals';
import { boxContains, clamp, type Point } from '../../../../solver/index.js';
import type { View, Viewport } from '../../drawing/viewport.js';
import { tool } from '../../state/choices.js';
import { hovered, pick, type Picture } from '../../state/inspection.js';

/** A pointer that moves less than this has clicked. */
const CLICK_SLACK = 4;
const KEY_ZOOM = 1.4;
const WHEEL_ZOOM = 0.002;
const LONG_STEP = 8;
const ARROWS: Readonly<Record<string, readonly [number, number] | undefined>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** What the canvas shows now. */
export interface Surface {
  readonly viewport: Viewport;
  readonly picture: Picture;
  readonly layer: number;
  /** The cells of the stroke that is being made. */
  readonly stroke: Signal<readonly Point[]>;
  onStroke(cells: readonly Point[]): void;
  /** Undefined fits the map. */
  readonly onView: (view: View | undefined) => void;
}

interface Drag {
  readonly start: PointerEvent;
  last: PointerEvent;
  /** For a stroke: the surface that it began on, which it is recorded against. */
  readonly paintsOn?: Surface;
  hasMoved: boolean;
}

/** Turns the pointer and the keys into panning, zooming, picking and strokes. */
export class Gestures {
  private drag?: Drag;

  constructor(public surface: Surface) {}

  readonly onPointerDown = (event: PointerEvent): void => {
    (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
    const paints = tool.value !== 'inspect' && event.button === 0 && !event.altKey;
    this.drag = { start: event, last: event, paintsOn: paints ? this.surface : undefined, hasMoved: false };
    if (paints) this.extendStroke(event, event);
  };

  readonly onPointerMove = (event: PointerEvent): void => {
    const { drag, surface } = this;
    this.hover(this.cellAt(event.offsetX, event.offsetY));
    if (!drag) return;
    drag.hasMoved ||=
      Math.hypot(event.clientX - drag.start.clientX, event.clientY - drag.start.clientY) > CLICK_SLACK;
    if (drag.paintsOn) this.extendStroke(drag.last, event);
    else if (drag.hasMoved)
      surface.onView(
        surface.viewport.panned(event.clientX - drag.last.clientX, event.clientY - drag.last.clientY),
      );
    if (drag.paintsOn || drag.hasMoved) drag.last = event;
  };

  readonly onPointerUp = (event: PointerEvent): void => {
    const { drag, surface } = this;
    const cells = surface.stroke.value;
    this.onPointerCancel();
    if (drag?.paintsOn && cells.length > 0) drag.paintsOn.onStroke(cells);
    if (!drag || drag.paintsOn || drag.hasMoved || event.button !== 0) return;
    const point = this.cellAt(event.offsetX, event.offsetY);
    pick(point && { picture: surface.picture, point });
  };

  readonly onPointerCancel = (): void => {
    this.drag = undefined;
    this.surface.stroke.value = [];
  };

  readonly onPointerLeave = (): void => this.hover(undefined);

  readonly onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    const { onView, viewport } = this.surface;
    onView(
      viewport.zoomed(Math.exp(-WHEEL_ZOOM * clamp(event.deltaY, -200, 200)), event.offsetX, event.offsetY),
    );
  };

  readonly onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { onView, picture, viewport } = this.surface;
    const cursor = hovered.value?.picture === picture ? hovered.value.point : undefined;
    const arrow = ARROWS[event.key];
    if (arrow) this.moveCursor(cursor, arrow, event.shiftKey ? LONG_STEP : 1);
    else if (event.key === '+' || event.key === '=') onView(viewport.zoomed(KEY_ZOOM));
    else if (event.key === '-') onView(viewport.zoomed(1 / KEY_ZOOM));
    else if (event.key === '0') onView(undefined);
    else if (event.key === 'Escape') {
      this.onPointerCancel();
      pick(undefined);
    } else if ((event.key === 'Enter' || event.key === ' ') && cursor) {
      if (tool.value === 'inspect') pick({ picture, point: cursor });
      else this.surface.onStroke([cursor]);
    } else return;
    event.preventDefault();
  };

  private moveCursor(
    cursor: Point | undefined,
    [east, south]: readonly [number, number],
    step: number,
  ): void {
    const {
      layer,
      picture: { size },
      onView,
      viewport,
    } = this.surface;
    const [x, y] = cursor
      ? [cursor[0] + east * step, cursor[1] + south * step]
      : viewport.cellAt(viewport.width / 2, viewport.height / 2);
    const point: Point = [clamp(x, 0, size[0] - 1), clamp(y, 0, size[1] - 1), layer];
    this.hover(point);
    if (
      viewport
        .outline(point[0], point[1], 1, 1)
        .some(([left, top]) => left < 0 || top < 0 || left > viewport.width || top > viewport.height)
    )
      onView({ ...viewport.view, x: viewport.origin[0] + point[0], y: viewport.origin[1] + point[1] });
  }

  /** Fills in the cells between two events, which a fast pointer skips. */
  private extendStroke(from: PointerEvent, to: PointerEvent): void {
    const { stroke, viewport } = this.surface;
    if (tool.value === 'reroll') {
      const corner = this.cellAt(to.offsetX, to.offsetY);
      if (corner) stroke.value = [stroke.value.at(0) ?? corner, corner];
      return;
    }
    const cells = new Map(stroke.value.map((cell) => [cell.join(), cell]));
    const steps = Math.ceil(
      (2 * Math.hypot(to.offsetX - from.offsetX, to.offsetY - from.offsetY)) /
        Math.min(viewport.cellWidth, viewport.cellHeight),
    );
    for (let step = 0; step <= steps; step++) {
      const between = (a: number, b: number): number => a + ((b - a) * step) / (steps || 1);
      const cell = this.cellAt(between(from.offsetX, to.offsetX), between(from.offsetY, to.offsetY));
      if (cell) cells.set(cell.join(), cell);
    }
    stroke.value = [...cells.values()];
  }

  private hover(point: Point | undefined): void {
    const { picture } = this.surface;
    if (hovered.value?.picture !== picture || hovered.value.point.join() !== point?.join())
      hovered.value = point && { picture, point };
  }

  private cellAt(x: number, y: number): Point | undefined {
    const { layer, picture, viewport } = this.surface;
    const [column, row] = viewport.cellAt(x, y);
    return boxContains({ origin: [0, 0, 0], size: picture.size }, [column, row, layer])
      ? [column, row, layer]
      : undefined;
  }
}

import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { type Box, boxRound, type Point } from '../../../../solver/index.js';
import { type Annotations, drawAnnotations } from '../../drawing/annotations.js';
import { MapImage } from '../../drawing/map-image.js';
import { cellBox, drawBackdrop, drawMarks, type Mark } from '../../drawing/overlays.js';
import { type View, Viewport } from '../../drawing/viewport.js';
import { tool } from '../../state/choices.js';
import { hovered, type IsLit, pair, picked, type Picture } from '../../state/inspection.js';
import { themeVersion } from '../../state/theme.js';
import { useSize } from '../common/use-size.js';
import { Gestures } from './gestures.js';

/** The layer below shows through, so that one can see what a tile would stand on. */
const BENEATH_OPACITY = 0.35;

interface Props {
  readonly label: string;
  readonly picture: Picture;
  readonly layer: number;
  readonly view?: View;
  readonly marks: readonly Mark[];
  readonly annotations?: Annotations;
  readonly lit?: IsLit;
  /** For an endless map: where the view starts, and who hears what is in it. */
  readonly world?: { readonly home: Point; follow(seen: Box): void };
  onStroke(cells: readonly Point[]): void;
  onView(view: View | undefined): void;
}

export function MapCanvas({
  label,
  picture,
  layer,
  view,
  marks,
  annotations,
  lit,
  world,
  onStroke,
  onView,
}: Props): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width, height } = useSize(canvas);
  const stroke = useSignal<readonly Point[]>([]);
  const latest = useRef<readonly MapImage[]>([]);
  const images = (latest.current = useMemo(
    () =>
      picture.layers.map((cells, index) =>
        new MapImage({ ...picture, cells }, layer).inherit(latest.current.at(index)),
      ),
    [picture, layer],
  ));
  const beneath = useMemo(
    () => (layer > 0 ? picture.layers.map((cells) => new MapImage({ ...picture, cells }, layer - 1)) : []),
    [picture, layer],
  );
  const viewport = new Viewport(
    width,
    height,
    picture.size,
    picture.art.grid,
    images.at(0)?.extent,
    view,
    world && picture.origin && { home: world.home, origin: picture.origin },
  );
  const surface = { viewport, picture, layer, stroke, onStroke, onView };
  const gestures = useMemo(() => new Gestures(surface), []);
  gestures.surface = surface;

  const shade = useMemo(() => lit && new MapImage(picture, layer, lit), [picture, layer, lit]);
  const spots = [hovered.value, picked.value, pair.value?.first].filter((spot) => spot?.picture === picture);
  const kind = tool.value === 'inspect' ? 'focus' : tool.value;
  const allMarks: Mark[] = [
    ...marks,
    ...(kind === 'reroll' && stroke.value.length > 0
      ? [boxRound(stroke.value)]
      : stroke.value.map(cellBox)
    ).map((box) => ({ kind, box }) as const),
    ...spots.flatMap((spot) => (spot ? ({ kind: 'focus', box: cellBox(spot.point) } as const) : [])),
  ];

  useLayoutEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context || width === 0) return;
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, width + 1, height + 1);
    drawBackdrop(context, viewport);
    context.globalAlpha = BENEATH_OPACITY;
    for (const image of beneath) image.draw(context, viewport);
    context.globalAlpha = 1;
    for (const image of images) image.draw(context, viewport);
    shade?.draw(context, viewport);
    drawMarks(context, viewport, layer, allMarks);
    if (annotations) drawAnnotations(context, viewport, layer, annotations);
    world?.follow(viewport.seen());
  });

  return (
    <canvas
      ref={canvas}
      class="map-canvas"
      width={Math.round(width * devicePixelRatio)}
      height={Math.round(height * devicePixelRatio)}
      data-tool={tool.value}
      data-theme={themeVersion.value}
      tabIndex={0}
      role="application"
      aria-label={`${label}. Arrow keys move between cells, Enter uses the tool, plus and minus zoom, 0 fits.`}
      onPointerDown={gestures.onPointerDown}
      onPointerMove={gestures.onPointerMove}
      onPointerUp={gestures.onPointerUp}
      onPointerCancel={gestures.onPointerCancel}
      onPointerLeave={gestures.onPointerLeave}
      onWheel={gestures.onWheel}
      onKeyDown={gestures.onKeyDown}
      onContextMenu={(event) => event.preventDefault()}
    />
  );
}

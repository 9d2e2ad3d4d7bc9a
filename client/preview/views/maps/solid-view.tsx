import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Content, Stage } from '../../solid/stage.js';
import type { Camera } from '../../state/host.js';
import { hovered, notice, pick, solidViews } from '../../state/inspection.js';
import { useSize } from '../common/use-size.js';

interface Props extends Content {
  readonly label: string;
  onCamera(camera: Camera | undefined): void;
  onUnavailable(): void;
}

/** A 3D map. three.js is loaded when the first one shows. */
export function SolidView({ label, onCamera, onUnavailable, ...content }: Props): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width, height } = useSize(canvas);
  const [stage, setStage] = useState<Stage>();

  const moved = useRef(onCamera);
  moved.current = onCamera;

  useEffect(() => {
    const opening = import('../../solid/stage.js').then((solid) => {
      const opened = canvas.current
        ? new solid.Stage(canvas.current, {
            hover: (spot) => (hovered.value = spot),
            pick,
            move: (camera) => moved.current(camera),
            warn: (text) => (notice.value = text),
          })
        : undefined;
      setStage(opened);
      return opened;
    });
    const settled = opening.catch(() => {
      notice.value = 'WebGL is not available, so the map is shown layer by layer.';
      onUnavailable();
    });
    solidViews.value++;
    return () => {
      solidViews.value--;
      void settled.then((opened) => opened?.dispose());
    };
  }, []);
  useEffect(() => stage?.resize(width, height), [stage, width, height]);
  useLayoutEffect(() => void stage?.show(content));

  return (
    <canvas
      ref={canvas}
      class="map-canvas solid"
      tabIndex={0}
      role="application"
      aria-label={`${label} in 3D. Drag or use the arrow keys to orbit, with Shift to pan, plus and minus to zoom.`}
    />
  );
}

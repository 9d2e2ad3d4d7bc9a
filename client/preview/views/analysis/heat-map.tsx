import { interpolateViridis } from 'd3-scale-chromatic';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import {
  type Box,
  formatCount,
  type Lattice,
  type Point,
  pointOf,
  type Size,
} from '../../../../solver/index.js';

const PLOT = 220;
/** The pixels of a cell along each axis. */
const HALVES = 2;
const MARGIN = { left: 34, top: 8, right: 8, bottom: 34 };
const LEGEND_STOPS = Array.from({ length: 9 }, (_, stop) => interpolateViridis(stop / 8));

interface Props {
  readonly title: string;
  readonly sentence: string;
  /** Relative to the centre cell. */
  readonly box: Box;
  readonly values: ArrayLike<number>;
  readonly block?: Size;
  readonly lattice: Lattice;
  /** The fixed cell. */
  readonly center: Point;
  /** The map's axis that runs up and down the plot: y seen from above, or z from the south. */
  readonly vertical: 1 | 2;
}

/** The largest value along each line of sight, by "x,vertical". */
function project({ box, values, vertical }: Props): Map<string, [x: number, y: number, value: number]> {
  const cells = new Map<string, [number, number, number]>();
  for (let cell = 0; cell < values.length; cell++) {
    const point = pointOf(cell, box.size);
    const [x, y] = [point[0] + box.origin[0], point[vertical] + box.origin[vertical]];
    if (values[cell] > (cells.get(`${x},${y}`)?.[2] ?? 0)) cells.set(`${x},${y}`, [x, y, values[cell]]);
  }
  return cells;
}

export function HeatMap(props: Props): JSX.Element {
  const { title, sentence, box, block, center, lattice, vertical } = props;
  const cells = [...project(props).values()];
  const most = cells.reduce((largest, [, , value]) => Math.max(largest, value), 1);
  const extents = [0, vertical].flatMap((axis) => [
    -box.origin[axis],
    box.origin[axis] + box.size[axis],
    Math.ceil((block?.[axis] ?? 0) / 2),
  ]);
  const reach = Math.max(...extents) + 1;
  const side = 2 * reach + 1;
  const down = vertical === 1 ? 1 : -1;

  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context) return;
    context.clearRect(0, 0, HALVES * side, HALVES * side);
    for (const [x, y, value] of cells) {
      // Counts fall by orders of magnitude away from the centre.
      context.fillStyle = interpolateViridis(most > 1 ? Math.log(value) / Math.log(most) : 1);
      // From above, a line that is shifted against the fixed cell's is drawn so.
      const shift =
        vertical === 1
          ? lattice.phaseOf(center[0] + x, center[1] + y) - lattice.phaseOf(center[0], center[1])
          : 0;
      const [east, south] = [shift * (lattice.period[1] - 1), shift * (lattice.period[0] - 1)];
      context.fillRect(HALVES * (reach + x) + east, HALVES * (reach + down * y) + south, HALVES, HALVES);
    }
  });

  const scale = PLOT / side;
  const at = (offset: number): number => PLOT / 2 + offset * scale;
  const step = [1, 2, 5, 10, 20, 50, 100].find((candidate) => reach / candidate < 4) ?? 200;
  const ticks = [-3, -2, -1, 0, 1, 2, 3]
    .map((multiple) => multiple * step)
    .filter((tick) => Math.abs(tick) <= reach);
  return (
    <figure class="heat-map">
      <figcaption>
        {title}
        <p class="muted">{sentence}</p>
      </figcaption>
      <svg
        viewBox={`${-MARGIN.left} ${-MARGIN.top} ${MARGIN.left + PLOT + MARGIN.right} ${MARGIN.top + PLOT + MARGIN.bottom}`}
        role="img"
        aria-label={`${title}: up to ${most} at a cell`}
      >
        <rect class="plot" width={PLOT} height={PLOT} />
        <foreignObject width={PLOT} height={PLOT}>
          <canvas ref={canvas} width={HALVES * side} height={HALVES * side} />
        </foreignObject>
        {block && (
          <rect
            class="block"
            x={at(-block[0] / 2)}
            y={at(-block[vertical] / 2)}
            width={block[0] * scale}
            height={block[vertical] * scale}
          />
        )}
        {ticks.map((tick) => (
          <g key={tick}>
            <path d={`M${at(tick)} ${PLOT}v4M0 ${at(down * tick)}h-4`} />
            <text x={at(tick)} y={PLOT + 15} text-anchor="middle">
              {tick}
            </text>
            <text x={-7} y={at(down * tick) + 3} text-anchor="end">
              {tick}
            </text>
          </g>
        ))}
        <text x={PLOT / 2} y={PLOT + 30} text-anchor="middle">
          x: cells east of the placed tile
        </text>
        <text transform={`translate(-26 ${PLOT / 2}) rotate(-90)`} text-anchor="middle">
          {vertical === 1 ? 'y: cells south' : 'z: cells up'}
        </text>
      </svg>
      <div class="ramp">
        1 <span style={{ background: `linear-gradient(to right, ${LEGEND_STOPS.join()})` }} />{' '}
        {formatCount(most)} <small class="muted">log scale</small>
      </div>
    </figure>
  );
}

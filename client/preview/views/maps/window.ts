import type { SceneMap } from '../../../../server/protocol.js';
import {
  type Box,
  overlapOf,
  perAxis,
  type Point,
  regionIn,
  relativeTo,
  stepsIn,
  volume,
  widened,
} from '../../../../solver/index.js';
import type { Picture } from '../../state/inspection.js';
import type { CardPlace } from '../../state/places.js';

/** A window's sides are multiples of this. It reaches `AHEAD` beyond what is seen, and is moved when less than `LEFT` remains. */
const STEP = 32;
const AHEAD = 16;
const LEFT = 4;
/** One that is this many times what is needed is given up for a smaller. */
const WASTE = 3;
const FIRST_WINDOW: Box = { origin: [-STEP, -STEP, 0], size: [2 * STEP, 2 * STEP, 1] };

function windowRound(seen: Box): Box {
  const { origin, size } = widened(seen, AHEAD);
  const first = perAxis((axis) => (axis < 2 ? STEP * Math.floor(origin[axis] / STEP) : 0));
  return {
    origin: first,
    size: perAxis((axis) =>
      axis < 2 ? STEP * Math.ceil((origin[axis] + size[axis] - first[axis]) / STEP) : size[2],
    ),
  };
}

/** Where an endless map is first looked at: the origin, or what makes it impossible. */
export const homeOf = ({ impossible }: SceneMap): Point => impossible?.cells.at(0)?.origin ?? [0, 0, 0];

/** The window of an endless map that is made, and the way to say what is in view. */
export function windowOf(
  { layout: { isEndless, size } }: SceneMap,
  place: CardPlace,
): [Box | undefined, (seen: Box) => void] {
  const flat = place.outlook.value.window ?? FIRST_WINDOW;
  const follow = (seen: Box): void => {
    const [needed, fresh] = [widened(seen, LEFT), windowRound(seen)];
    if (
      volume(overlapOf(flat, needed).size) < volume(needed.size) ||
      volume(flat.size) > WASTE * volume(fresh.size)
    )
      place.change({ window: fresh });
  };
  return [isEndless && { origin: flat.origin, size: [flat.size[0], flat.size[1], size[2]] }, follow];
}

/** A map with all that is drawn over it moved into the coordinates of a window. */
export function inWindow(map: SceneMap, { origin, size }: Pick<Picture, 'origin' | 'size'>): SceneMap {
  if (!origin) return map;
  const box = { origin, size };
  const { impossible, layout } = map;
  return {
    ...map,
    layout: {
      ...layout,
      size,
      isEndless: undefined,
      setup: stepsIn(box, layout.setup),
      weightSteps: stepsIn(box, layout.weightSteps),
    },
    marks: map.marks.map((mark) => ({ ...mark, region: regionIn(box, mark.region) })),
    impossible: impossible && {
      ...impossible,
      cells: impossible.cells.map((cells) => relativeTo(box, cells)),
    },
  };
}

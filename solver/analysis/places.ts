import {
  AXES,
  type Box,
  boxesOver,
  clamp,
  perAxis,
  type Point,
  resolveRegion,
  type Size,
  volume,
} from '../base/geometry.js';
import { type Problem, wraps } from '../model/problem.js';
import { PROOF } from './limits.js';

/** Where rules are most likely to be impossible: the middle, the corners and edges, and where the setup names cells. */
export function suspectPoints({ size, setup }: Problem): Point[] {
  const stops = perAxis((axis) => [Math.floor(size[axis] / 2), 0, size[axis] - 1]);
  const landmarks = stops[2].flatMap((z) => stops[1].flatMap((y) => stops[0].map((x): Point => [x, y, z])));
  const named = setup.map(({ region }) => resolveRegion(region, size)).filter((box) => volume(box.size) > 0);
  return [
    ...new Map(
      [...landmarks, ...named.map((box) => box.origin)].map((point) => [point.join(), point]),
    ).values(),
  ];
}

function boxAround(problem: Problem, center: Point, wanted: Size): Box {
  const size = perAxis((axis) => Math.min(wanted[axis], problem.size[axis]));
  const origin = perAxis((axis) =>
    clamp(center[axis] - (size[axis] >> 1), 0, problem.size[axis] - size[axis]),
  );
  return { origin, size };
}

/** Parts of the map that are small enough to search completely, smallest first. */
export function* windowsOf(problem: Problem): Generator<Box> {
  const points = suspectPoints(problem);
  for (const side of PROOF.windowSides) {
    const boxes = points.map((point) => boxAround(problem, point, [side, side, Math.min(side, 4)]));
    yield* new Map(boxes.map((box) => [box.origin.join(), box])).values();
    // A ring round a wrapped map may be impossible for its length alone.
    for (const along of PROOF.stripWidths.includes(side - 1)
      ? AXES.filter((axis) => wraps(problem, axis))
      : []) {
      yield boxAround(
        problem,
        points[0],
        perAxis((axis) => (axis === along ? Infinity : side - 1)),
      );
    }
  }
}

/** Overlapping parts that cover a map, those at a suspect point first. For a setup too varied to condense. */
export function* neighborhoodsOf(problem: Problem): Generator<Box> {
  const cell = (point: Point): Point =>
    perAxis(
      (axis) => Math.round(point[axis] / (PROOF.neighborhood[axis] / 3)) * (PROOF.neighborhood[axis] / 3),
    );
  const centers = new Map(suspectPoints(problem).map((point) => [cell(point).join(), cell(point)]));
  for (const center of centers.values()) yield boxAround(problem, center, PROOF.neighborhood);
  yield* boxesOver(
    problem.size,
    PROOF.neighborhood,
    perAxis((axis) => PROOF.neighborhood[axis] - 2),
  );
}

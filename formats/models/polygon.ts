import earcut from 'earcut';
import { AXES } from '../../solver/index.js';

type Vector = readonly number[];

/** Newell's normal, which holds for a concave or slightly bent polygon too. */
function normalOf(points: readonly Vector[]): Vector {
  return AXES.map((axis) => {
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    return points.reduce((sum, point, index) => {
      const next = points[(index + 1) % points.length];
      return sum + (point[u] - next[u]) * (point[v] + next[v]);
    }, 0);
  });
}

/** Triangles that cover a polygon and face the way it does, as indices into its points. */
export function triangulate(points: readonly Vector[]): number[] {
  if (points.length === 3) return [0, 1, 2];
  const normal = normalOf(points);
  const axis = AXES.reduce((best, other) =>
    Math.abs(normal[other]) > Math.abs(normal[best]) ? other : best,
  );
  const corners = earcut(points.flatMap((point) => [point[(axis + 1) % 3], point[(axis + 2) % 3]]));
  for (let at = 0; at < corners.length; at += 3) {
    const facing = normalOf(corners.slice(at, at + 3).map((corner) => points[corner]))[axis];
    if (facing * normal[axis] < 0) [corners[at], corners[at + 2]] = [corners[at + 2], corners[at]];
  }
  return corners;
}

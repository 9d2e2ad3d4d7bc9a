import { axisOf, boxContains, FACES, indexOf, perAxis, pointOf, SQUARE, stepOf } from '../../solver/index.js';
import { checkLimit } from '../format-error.js';
import { LIMITS } from '../limits.js';
import type { Model } from '../models/model.js';
import { linearOf } from '../models/vertices.js';
import type { Voxels } from './voxels.js';

/** The faces that show, as a model that is one unit wide, is centred, and stands on the floor of its cell. */
export function voxelModel(voxels: Voxels): Model {
  const { size, cells, palette } = voxels;
  const unit = 1 / Math.max(size[0], size[1]);
  const [positions, normals, colors, corners]: number[][] = [[], [], [], []];
  cells.forEach((index, cell) => {
    const point = pointOf(cell, size);
    for (const side of index === 0 ? [] : FACES) {
      const [next, [east, south, up]] = [SQUARE.neighbor(point, side), SQUARE.heading(side)];
      if (boxContains({ origin: [0, 0, 0], size }, next) && cells[indexOf(next, size)] !== 0) continue;
      checkLimit('The model', corners.length / 3 + 2, LIMITS.modelTriangles, 'or more triangles');
      const [axis, first] = [axisOf(side), positions.length / 3];
      for (const [across, along] of [
        [0, 0],
        [1, 0],
        [1, 1],
        [0, 1],
      ]) {
        const [x, y, z] = perAxis(
          (other) => point[other] + [Number(stepOf(side) > 0), across, along][(other - axis + 3) % 3],
        );
        // In a scene y is up.
        positions.push((x - size[0] / 2) * unit, z * unit - 0.5, (y - size[1] / 2) * unit);
        normals.push(east, up, south);
        colors.push(...palette[index].slice(0, 3).map((value) => linearOf(value / 255)), 1);
      }
      corners.push(
        ...(stepOf(side) > 0 ? [0, 2, 1, 0, 3, 2] : [0, 1, 2, 0, 2, 3]).map((corner) => first + corner),
      );
    }
  });
  const surface = {
    corners: Uint32Array.from(corners),
    positions: Float32Array.from(positions),
    normals: Float32Array.from(normals),
    colors: Float32Array.from(colors),
    coordinates: [],
  };
  return { surfaces: corners.length > 0 ? [surface] : [], voxels };
}

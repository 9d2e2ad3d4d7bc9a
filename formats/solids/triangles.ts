import { Matrix4 } from 'three/src/math/Matrix4.js';
import { Triangle } from 'three/src/math/Triangle.js';
import { Vector3 } from 'three/src/math/Vector3.js';
import type { TileArt } from '../art.js';
import type { Surface } from '../models/model.js';
import { orientationMatrix } from './placement.js';
import { surfacesOf } from './surfaces.js';

export interface Facet {
  /** Counter-clockwise from outside. */
  readonly corners: readonly [Vector3, Vector3, Vector3];
  readonly normal: Vector3;
  readonly surface: Surface;
  /** The corners' numbers in the surface. */
  readonly vertices: readonly number[];
}

/** A variant's triangles, mirrored and turned. */
export function facetsOf(tile: TileArt): Facet[] {
  const turn = new Matrix4().fromArray(orientationMatrix(tile.orientation));
  const order = tile.orientation.mirrored ? [0, 2, 1] : [0, 1, 2];
  return surfacesOf(tile).flatMap((surface) =>
    Array.from({ length: surface.corners.length / 3 }, (_, triangle): Facet => {
      const vertices = order.map((corner) => surface.corners[3 * triangle + corner]);
      const [a, b, c] = vertices.map((vertex) =>
        new Vector3().fromArray(surface.positions, 3 * vertex).applyMatrix4(turn),
      );
      return { corners: [a, b, c], normal: Triangle.getNormal(a, b, c, new Vector3()), surface, vertices };
    }),
  );
}

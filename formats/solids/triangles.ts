import { Matrix4, Triangle, Vector3 } from 'three';
import type { TileArt } from '../art.js';
import { orientationMatrix } from './placement.js';
import { colorOf, type Surface } from './surfaces.js';

export interface Facet {
  /** Counter-clockwise from outside. */
  readonly corners: readonly [Vector3, Vector3, Vector3];
  readonly normal: Vector3;
  /** Linear red, green, blue and alpha. A texture is not sampled. */
  readonly color: readonly number[];
}

/** A variant's triangles, mirrored and turned. */
export function facetsOf(tile: TileArt, surfaces: readonly Surface[]): Facet[] {
  const turn = new Matrix4().fromArray(orientationMatrix(tile.orientation));
  return surfaces.flatMap((surface) => {
    const base = colorOf(surface.texture ? { positions: surface.positions } : surface, tile);
    return Array.from({ length: surface.positions.length / 9 }, (_, triangle): Facet => {
      const corner = (index: number): Vector3 =>
        new Vector3().fromArray(surface.positions, 9 * triangle + 3 * index).applyMatrix4(turn);
      const corners = tile.orientation.mirrored
        ? ([corner(0), corner(2), corner(1)] as const)
        : ([corner(0), corner(1), corner(2)] as const);
      const color = base.map(
        (value, channel) => value * (channel < 3 ? (surface.colors?.[9 * triangle + channel] ?? 1) : 1),
      );
      return { corners, normal: Triangle.getNormal(...corners, new Vector3()), color };
    });
  });
}

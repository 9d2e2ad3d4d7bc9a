import { latticeOf, pointOf, volume } from '../../solver/index.js';
import { fromLatin1, viewOf } from '../bytes.js';
import { checkLimit } from '../format-error.js';
import { LIMITS } from '../limits.js';
import { spanOfCenters } from '../pictures/cell-shape.js';
import { cellCenter, uncovered } from '../solids/placement.js';
import { type Facet, facetsOf } from '../solids/triangles.js';
import { type ExportedMap, layersOf } from './exported-map.js';

const HEADER_BYTES = 80;
const FACET_BYTES = 50;

function* stlBytes(
  layers: readonly Uint16Array[],
  { size, tiles, origin }: ExportedMap,
  facets: readonly Facet[][],
  count: number,
): Generator<Uint8Array> {
  const lattice = latticeOf(tiles.at(0));
  const south = spanOfCenters(lattice, size)[1] + lattice.cellBox[1];
  const header = new Uint8Array(HEADER_BYTES + 4);
  header.set(fromLatin1('Tilewright map'));
  viewOf(header).setUint32(HEADER_BYTES, count, true);
  yield header;
  for (let at = 0; at < layers.length * volume(size); at += size[0]) {
    const [cells, first] = [layers[Math.floor(at / volume(size))], at % volume(size)];
    const row = [...cells.subarray(first, first + size[0])].map((tile) => facets[tile] ?? []);
    const bytes = new Uint8Array(FACET_BYTES * row.reduce((sum, own) => sum + own.length, 0));
    const view = viewOf(bytes);
    let offset = 0;
    row.forEach((own, column) => {
      const [x, y, z] = cellCenter(pointOf(first + column, size), lattice, origin);
      for (const { corners, normal } of own) {
        // STL has z up and y north.
        for (const value of [
          normal.x,
          -normal.z,
          normal.y,
          ...corners.flatMap((corner) => [x + corner.x, south - z - corner.z, y + corner.y]),
        ]) {
          view.setFloat32(offset, value, true);
          offset += 4;
        }
        offset += 2;
      }
    });
    yield bytes;
  }
}

/** Binary STL. */
export function mapStl(map: ExportedMap): Iterable<Uint8Array> {
  const facets = map.tiles.map(facetsOf);
  const layers = uncovered(map.tiles, layersOf(map));
  const count = layers.reduce(
    (total, cells) => cells.reduce((sum, tile) => sum + (facets[tile]?.length ?? 0), total),
    0,
  );
  checkLimit('The mesh', count, LIMITS.triangles, 'triangles');
  return stlBytes(layers, map, facets, count);
}

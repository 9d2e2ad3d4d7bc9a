import { UNDECIDED } from '../../solver/index.js';
import { factsOf } from '../properties.js';
import type { ExportedMap } from './exported-map.js';
import { objectsOf } from './map-objects.js';

const CELLS_PER_CHUNK = 1 << 16;

function* cellsJson(cells: Uint16Array): Generator<string> {
  yield '"cells":[';
  for (let start = 0; start < cells.length; start += CELLS_PER_CHUNK) {
    const chunk = Int32Array.from(cells.subarray(start, start + CELLS_PER_CHUNK), (tile) =>
      tile === UNDECIDED ? -1 : tile,
    );
    yield (start > 0 ? ',' : '') + chunk.join();
  }
  yield ']';
}

function* mapsJson(key: string, maps: readonly { readonly cells: Uint16Array }[] = []): Generator<string> {
  for (const [index, { cells, ...head }] of maps.entries()) {
    yield `${index === 0 ? `,"${key}":[` : ','}${JSON.stringify(head).slice(0, -1)},`;
    yield* cellsJson(cells);
    yield index + 1 === maps.length ? '}]' : '}';
  }
}

export function* mapJson(map: ExportedMap): Generator<string> {
  const { status, size, seed, tiles, cells, under, origin, inputs, requirements } = map;
  const objects = objectsOf(map);
  const head = JSON.stringify({
    format: 1,
    status,
    grid: tiles.at(0)?.grid,
    origin: origin?.slice(0, 2),
    size,
    seed,
    tiles: tiles.map(({ name }) => name),
    values: tiles.map(({ value }) => value ?? null),
    properties: factsOf(tiles).properties,
    objects: objects.length > 0 ? objects : undefined,
    requirements: requirements?.length ? requirements : undefined,
  });
  yield `${head.slice(0, -1)},`;
  yield* cellsJson(cells);
  yield* mapsJson(
    'under',
    under?.map((layer) => ({ name: layer.name, cells: layer.cells })),
  );
  yield* mapsJson('inputs', inputs);
  yield '}\n';
}

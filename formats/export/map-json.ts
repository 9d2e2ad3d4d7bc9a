import { UNDECIDED } from '../../solver/index.js';
import type { ExportedMap } from './exported-map.js';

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

export function* mapJson({
  status,
  size,
  seed,
  tiles,
  cells,
  under,
  origin,
}: ExportedMap): Generator<string> {
  const head = JSON.stringify({
    format: 1,
    status,
    grid: tiles.at(0)?.grid,
    origin: origin?.slice(0, 2),
    size,
    seed,
    tiles: tiles.map(({ name }) => name),
    values: tiles.map(({ value }) => value ?? null),
  });
  yield `${head.slice(0, -1)},`;
  yield* cellsJson(cells);
  for (const [index, layer] of (under ?? []).entries()) {
    yield `${index === 0 ? ',"under":[' : ','}{"name":${JSON.stringify(layer.name)},`;
    yield* cellsJson(layer.cells);
    yield index + 1 === under?.length ? '}]' : '}';
  }
  yield '}\n';
}

import { latticeOf, type Point, type Size } from '../../solver/index.js';
import type { TileArt } from '../art.js';
import { checkLimit } from '../format-error.js';
import { type Content, type Output, OutputError } from '../host.js';
import { LIMITS } from '../limits.js';
import { endingOf, fileNameOf } from '../paths.js';
import { drawLayers, plainStrips, stagedStrips, type Strips } from '../pictures/draw-map.js';
import { gridFrom } from '../pictures/pixel-grid.js';
import { type Deflate, streamPng, writePng } from '../pictures/png.js';
import { EXPORT_FORMATS, type ExportFormat } from '../registry.js';
import { uncovered } from '../solids/placement.js';
import { stagingOf } from '../tiled/staging.js';
import {
  type ExportedMap,
  type ExportOptions,
  formatObstacle,
  formatsFor,
  layersOf,
} from './exported-map.js';
import { mapJson } from './map-json.js';

function stripsOf(tiles: readonly TileArt[], size: Size, origin?: Point): Strips {
  const staging = stagingOf(tiles);
  return staging
    ? stagedStrips({ ...staging, grid: gridFrom(staging.grid, origin) }, size)
    : plainStrips(tiles, size);
}

/** The format that a path asks for. Throws if a map of these tiles and this size cannot have it, which is known before solving. */
export function formatOf(path: string, tiles: readonly TileArt[], size: Size): ExportFormat {
  const format = EXPORT_FORMATS.find((ending) => endingOf(path) === ending);
  if (!format)
    throw new OutputError(
      path,
      `its ending chooses the format, and must be one of .${EXPORT_FORMATS.join(' .')}`,
    );
  const lattice = latticeOf(tiles.at(0));
  const obstacle = formatObstacle(format, size, lattice);
  if (obstacle)
    throw new OutputError(path, `${obstacle}. Use one of .${formatsFor(size, lattice).join(' .')}`);
  if (format === 'png' && size[2] === 1) {
    const { width, height, stripHeight } = stripsOf(tiles, size);
    checkLimit('The picture', width * height, LIMITS.exportedPixels, 'pixels');
    checkLimit('A row of cells in the picture', width * stripHeight, LIMITS.picturePixels, 'pixels');
  }
  return format;
}

async function mapPng(map: ExportedMap, deflate?: Deflate): Promise<Content> {
  const { tiles, size, origin } = map;
  if (size[2] > 1)
    return writePng(
      (await import('../solids/isometric.js')).drawIsometric(
        tiles,
        uncovered(tiles, layersOf(map)),
        size,
        origin,
      ),
    );
  const strips = stripsOf(tiles, size, origin);
  return streamPng(strips.width, strips.height, drawLayers(strips, layersOf(map)), deflate);
}

/** The files that make up one export. Large content is produced as it is written, and each format's code loads when it is needed. */
export async function exportMap(
  map: ExportedMap,
  path: string,
  options: ExportOptions = {},
): Promise<Output[]> {
  const { values = false, embed = false, deflate, warn } = options;
  const alone = (content: Content): Output[] => [{ path, content }];
  const warnings = new Set<string>();
  const writers: Record<ExportFormat, () => Output[] | Promise<Output[]>> = {
    png: async () => alone(await mapPng(map, deflate)),
    json: () => alone(mapJson(map)),
    csv: async () => alone((await import('./csv.js')).mapCsv(map, values)),
    txt: async () => alone((await import('./text-level.js')).mapText(map, path)),
    tmx: async () => (await import('./tiled.js')).exportTiled(map, path, 'xml', embed),
    tmj: async () => (await import('./tiled.js')).exportTiled(map, path, 'json', embed),
    tscn: async () => (await import('../godot/write-scene.js')).exportScene(map, path, warnings),
    ldtk: async () => (await import('../ldtk/write-project.js')).exportProject(map, path, warnings),
    glb: async () => alone((await import('./glb.js')).mapGlb(map)),
    vox: async () => alone((await import('./vox.js')).mapVox(map)),
    stl: async () => alone((await import('./stl.js')).mapStl(map)),
  };
  const outputs = await writers[formatOf(path, map.tiles, map.size)]();
  for (const warning of warnings) warn?.(`${fileNameOf(path)}: ${warning}`);
  return outputs;
}

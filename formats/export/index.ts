import { extname } from 'node:path';
import { cellSizeOf, drawRows } from '../pictures/draw-map.js';
import { streamPng } from '../pictures/png.js';
import { EXPORT_FORMATS, type ExportedMap, type ExportFormat } from './exported-map.js';
import { mapJson } from './map-json.js';
import { OutputError, type Output } from './output.js';

export function formatOf(path: string): ExportFormat {
  const format = EXPORT_FORMATS.find((ending) => extname(path).toLowerCase() === `.${ending}`);
  if (!format)
    throw new OutputError(
      path,
      `its ending chooses the format, and must be one of .${EXPORT_FORMATS.join(' .')}`,
    );
  return format;
}

/** The files that make up one export. Their content is produced as it is written. */
export async function exportMap(map: ExportedMap, path: string): Promise<Output[]> {
  if (formatOf(path) === 'json') return [{ path, content: mapJson(map) }];
  const cell = cellSizeOf(map.tiles);
  return [
    {
      path,
      content: streamPng(
        map.size[0] * cell.width,
        map.size[1] * cell.height,
        drawRows(map.tiles, map.cells, map.size),
      ),
    },
  ];
}

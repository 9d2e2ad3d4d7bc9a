import type { Structured } from '../document.js';
import { element, openingTag, XML_DECLARATION, xmlText } from '../xml.js';
import type { ExportedMap } from './exported-map.js';
import type { Output } from './output.js';
import { planTiled, type TiledPlan } from './tiled-plan.js';
import { writeTilesets } from './tiled-tilesets.js';

const FORMAT_VERSION = '1.8';

function headerOf(
  { size: [width, height] }: ExportedMap,
  { frame }: TiledPlan,
): Record<string, string | number> {
  const { orientation, tileWidth: tilewidth, tileHeight: tileheight, layers } = frame;
  return {
    version: FORMAT_VERSION,
    orientation,
    renderorder: 'right-down',
    width,
    height,
    tilewidth,
    tileheight,
    nextlayerid: layers.length + 1,
    nextobjectid: 1,
  };
}

function* rowsOf(
  { cells, size: [width, height] }: ExportedMap,
  { gids }: TiledPlan,
  layer: number,
): Generator<string> {
  for (let row = 0; row < height; row++) {
    const line = Uint32Array.from(
      cells.subarray(row * width, (row + 1) * width),
      (tile) => gids[tile]?.[layer] ?? 0,
    ).join();
    yield row + 1 < height ? `${line},\n` : `${line}\n`;
  }
}

function* tmx(map: ExportedMap, plan: TiledPlan, tilesets: readonly Structured[]): Generator<string> {
  const [width, height] = map.size;
  yield `${XML_DECLARATION}${openingTag(element('map', { ...headerOf(map, plan), infinite: 0 }))}\n`;
  for (const tileset of tilesets) if (tileset.syntax === 'xml') yield xmlText(tileset.root, ' ');
  for (const [layer, { name, opacity }] of plan.frame.layers.entries()) {
    yield ` ${openingTag(element('layer', { id: layer + 1, name, width, height, opacity: opacity < 1 ? opacity : undefined }))}\n  <data encoding="csv">\n`;
    yield* rowsOf(map, plan, layer);
    yield '</data>\n </layer>\n';
  }
  yield '</map>\n';
}

function* tmj(map: ExportedMap, plan: TiledPlan, tilesets: readonly Structured[]): Generator<string> {
  const [width, height] = map.size;
  const unclosed = (object: object): string => JSON.stringify(object).slice(0, -1);
  yield `${unclosed({ type: 'map', ...headerOf(map, plan), infinite: false, tilesets: tilesets.map(({ root }) => root) })},\n"layers":[`;
  for (const [layer, { name, opacity }] of plan.frame.layers.entries()) {
    yield `${layer > 0 ? ',' : ''}${unclosed({ type: 'tilelayer', id: layer + 1, name, x: 0, y: 0, width, height, opacity, visible: true })},"data":[\n`;
    yield* rowsOf(map, plan, layer);
    yield ']}';
  }
  yield ']}\n';
}

/** A Tiled map, and what its tile sets need beside it. */
export function exportTiled(map: ExportedMap, path: string, syntax: Structured['syntax']): Output[] {
  const plan = planTiled(map.tiles);
  const tilesets = writeTilesets(plan, syntax, path);
  const content = (syntax === 'xml' ? tmx : tmj)(
    map,
    plan,
    tilesets.map(({ entry }) => entry),
  );
  return [{ path, content }, ...tilesets.flatMap(({ outputs }) => outputs)];
}

import type { Structured } from '../document.js';
import type { Output } from '../host.js';
import { pathFrom } from '../paths.js';
import type { TiledFrame, TiledLayer } from '../tiled/frame.js';
import { propertiesToJson, propertiesToXml, withPaths } from '../tiled/properties.js';
import { element, openingTag, XML_DECLARATION, xmlText } from '../xml.js';
import type { ExportedMap } from './exported-map.js';
import { objectLayerJson, objectLayerXml, type Rebase } from './tiled-objects.js';
import { type OutputLayer, planTiled, type TiledPlan } from './tiled-plan.js';
import { writeTilesets } from './tiled-tilesets.js';

const FORMAT_VERSION = '1.8';
/** Some readers refuse a map that names no version of the editor. */
const TILED_VERSION = '1.8.2';

type Attributes = Record<string, string | number | undefined>;

const unless = <T>(usual: T, value: T): T | undefined => (value === usual ? undefined : value);

function headerOf(
  { size: [width, height] }: ExportedMap,
  { frame, layers, objectLayers }: TiledPlan,
): Attributes {
  const { stagger } = frame.grid;
  return {
    version: FORMAT_VERSION,
    tiledversion: TILED_VERSION,
    class: frame.class,
    orientation: frame.grid.orientation,
    renderorder: frame.grid.renderOrder,
    width,
    height,
    tilewidth: frame.grid.width,
    tileheight: frame.grid.height,
    ...(stagger && {
      hexsidelength: frame.grid.orientation === 'hexagonal' ? stagger.sideLength : undefined,
      staggeraxis: 'xy'[stagger.axis],
      staggerindex: stagger.isEvenShifted ? 'even' : 'odd',
    }),
    backgroundcolor: frame.backgroundColor,
    parallaxoriginx: unless(0, frame.parallaxOrigin?.[0]),
    parallaxoriginy: unless(0, frame.parallaxOrigin?.[1]),
    nextlayerid: layers.length + objectLayers.length + 1,
    nextobjectid: objectLayers.reduce((next, { objects }) => next + objects.length, 1),
  };
}

function layerHeaderOf({ size: [width, height] }: ExportedMap, layer: TiledLayer, index: number): Attributes {
  const { name, offset, opacity, parallax, tint } = layer;
  const digits = [3, 0, 1, 2].map((channel) =>
    Math.round(255 * tint[channel])
      .toString(16)
      .padStart(2, '0'),
  );
  return {
    id: index + 1,
    name,
    class: layer.class,
    width,
    height,
    opacity: unless(1, opacity),
    mode: layer.mode,
    offsetx: unless(0, offset[0]),
    offsety: unless(0, offset[1]),
    parallaxx: unless(1, parallax[0]),
    parallaxy: unless(1, parallax[1]),
    tintcolor: unless('#ffffff', `#${digits.slice(Number(tint[3] === 1)).join('')}`),
  };
}

function* rowsOf({ size: [width, height] }: ExportedMap, { cells, gids }: OutputLayer): Generator<string> {
  for (let row = 0; row < height; row++) {
    const line = Uint32Array.from(
      cells.subarray(row * width, (row + 1) * width),
      (tile) => gids[tile] ?? 0,
    ).join();
    yield row + 1 < height ? `${line},\n` : `${line}\n`;
  }
}

function* tmx(
  map: ExportedMap,
  plan: TiledPlan,
  tilesets: readonly Structured[],
  rebase: Rebase,
): Generator<string> {
  const propertiesText = ({ properties }: TiledFrame | TiledLayer, indent: string): string =>
    propertiesToXml(rebase(properties))
      .map((root) => xmlText(root, indent))
      .join('');
  yield `${XML_DECLARATION}${openingTag(element('map', { ...headerOf(map, plan), infinite: 0 }))}\n${propertiesText(plan.frame, ' ')}`;
  for (const tileset of tilesets) if (tileset.syntax === 'xml') yield xmlText(tileset.root, ' ');
  for (const [layer, output] of plan.layers.entries()) {
    const { look } = output;
    yield ` ${openingTag(element('layer', { ...layerHeaderOf(map, look, layer), visible: look.isHidden ? 0 : undefined }))}\n${propertiesText(look, '  ')}  <data encoding="csv">\n`;
    yield* rowsOf(map, output);
    yield '</data>\n </layer>\n';
  }
  const firstId = plan.layers.length + 1;
  for (const [index, layer] of plan.objectLayers.entries())
    yield xmlText(objectLayerXml(layer, firstId + index, rebase), ' ');
  yield '</map>\n';
}

function* tmj(
  map: ExportedMap,
  plan: TiledPlan,
  tilesets: readonly Structured[],
  rebase: Rebase,
): Generator<string> {
  const unclosed = (fields: object, { properties }: TiledFrame | TiledLayer): string =>
    JSON.stringify({
      ...fields,
      properties: properties.length > 0 ? propertiesToJson(rebase(properties)) : undefined,
    }).slice(0, -1);
  const header = {
    type: 'map',
    ...headerOf(map, plan),
    infinite: false,
    tilesets: tilesets.map(({ root }) => root),
  };
  yield `${unclosed(header, plan.frame)},\n"layers":[`;
  for (const [layer, output] of plan.layers.entries()) {
    const { look } = output;
    const fields = {
      type: 'tilelayer',
      ...layerHeaderOf(map, look, layer),
      x: 0,
      y: 0,
      opacity: look.opacity,
      visible: !look.isHidden,
    };
    yield `${layer > 0 ? ',' : ''}${unclosed(fields, look)},"data":[\n`;
    yield* rowsOf(map, output);
    yield ']}';
  }
  const firstId = plan.layers.length + 1;
  for (const [index, layer] of plan.objectLayers.entries())
    yield `,\n${JSON.stringify(objectLayerJson(layer, firstId + index, rebase))}`;
  yield ']}\n';
}

/** A Tiled map, and what its tile sets need beside it. */
export function exportTiled(
  map: ExportedMap,
  path: string,
  syntax: Structured['syntax'],
  embeds: boolean,
): Output[] {
  const plan = planTiled(map);
  const tilesets = writeTilesets(plan, syntax, path, embeds);
  const content = (syntax === 'xml' ? tmx : tmj)(
    map,
    plan,
    tilesets.map(({ entry }) => entry),
    (properties) => withPaths(properties, (target) => pathFrom(path, target)),
  );
  return [{ path, content }, ...tilesets.flatMap(({ outputs }) => outputs)];
}

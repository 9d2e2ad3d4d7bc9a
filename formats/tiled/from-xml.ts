import { attempt, FormatError } from '../format-error.js';
import { childNamed, childrenNamed, numberAttribute, type XmlElement } from '../xml.js';
import { propertiesFromXml } from './properties.js';

type Json = Record<string, unknown>;

const numbers = (source: XmlElement, ...keys: string[]): Json =>
  Object.fromEntries(keys.map((key) => [key, numberAttribute(source, key)]));
const words = ({ attributes }: XmlElement, ...keys: string[]): Json =>
  Object.fromEntries(keys.map((key) => [key, attributes[key]?.trim()]));
const flags = ({ attributes }: XmlElement, ...keys: string[]): Json =>
  Object.fromEntries(keys.map((key) => [key, attributes[key] && /^(1|true)$/i.test(attributes[key].trim())]));

function imagePath(parent: XmlElement): string | undefined {
  const image = childNamed(parent, 'image');
  if (image && !image.attributes.source)
    throw new FormatError(
      'A picture is embedded in the tile set. Only pictures in files of their own are read.',
    );
  return image?.attributes.source?.trim();
}

const colorsOf = (parent: XmlElement | undefined, name: string): Json[] =>
  childrenNamed(parent, name).map((color) => ({
    name: color.attributes.name,
    ...numbers(color, 'probability'),
  }));

/** Before Tiled 1.5 this was one hexadecimal number, with the first place in its last digit. */
export function wangId(written: string): number[] {
  return written.includes(',')
    ? written.split(',').map(Number)
    : [...written.trim().replace(/^0x/i, '').padStart(8, '0')].map((digit) => parseInt(digit, 16)).reverse();
}

function wangSet(set: XmlElement): Json {
  return {
    ...words(set, 'name', 'type'),
    colors: colorsOf(set, 'wangcolor'),
    edgecolors: colorsOf(set, 'wangedgecolor'),
    cornercolors: colorsOf(set, 'wangcornercolor'),
    wangtiles: childrenNamed(set, 'wangtile').map((tile) => ({
      ...numbers(tile, 'tileid'),
      ...flags(tile, 'hflip', 'vflip', 'dflip'),
      wangid: wangId(tile.attributes.wangid ?? ''),
    })),
  };
}

export function tilesetFromXml(tileset: XmlElement): Json {
  const [offset, transformations, grid] = ['tileoffset', 'transformations', 'grid'].map((name) =>
    childNamed(tileset, name),
  );
  return {
    ...words(tileset, 'name', 'class', 'objectalignment', 'tilerendersize', 'fillmode'),
    grid: grid && { ...words(grid, 'orientation'), ...numbers(grid, 'width', 'height') },
    ...numbers(tileset, 'tilewidth', 'tileheight', 'tilecount', 'margin', 'spacing'),
    image: imagePath(tileset),
    transparentcolor: childNamed(tileset, 'image')?.attributes.trans?.trim(),
    tileoffset: offset && numbers(offset, 'x', 'y'),
    transformations:
      transformations && flags(transformations, 'hflip', 'vflip', 'rotate', 'preferuntransformed'),
    terrains: colorsOf(childNamed(tileset, 'terraintypes'), 'terrain'),
    tiles: childrenNamed(tileset, 'tile').map((tile) => ({
      properties: propertiesFromXml(tile),
      ...words(tile, 'type', 'class'),
      ...numbers(tile, 'id', 'probability', 'x', 'y', 'width', 'height'),
      terrain: tile.attributes.terrain?.split(',').map((index) => (index.trim() === '' ? -1 : Number(index))),
      image: imagePath(tile),
    })),
    wangsets: childrenNamed(childNamed(tileset, 'wangsets'), 'wangset').map(wangSet),
  };
}

/** Without an encoding, each cell is an element. */
function cellData(holder: XmlElement, encoding: string | undefined): string | number[] {
  return encoding
    ? (holder.text ?? '')
    : childrenNamed(holder, 'tile').map((tile) => numberAttribute(tile, 'gid') ?? 0);
}

export const cornersIn = (points: string): Json[] =>
  points
    .trim()
    .split(/\s+/)
    .map((point) => ({ x: Number(point.split(',')[0]), y: Number(point.split(',')[1]) }));

function objectFromXml(object: XmlElement): Json {
  const cornersOf = (name: string): Json[] | undefined => {
    const points = childNamed(object, name)?.attributes.points;
    return points === undefined ? undefined : cornersIn(points);
  };
  return {
    ...words(object, 'type', 'class', 'template'),
    ...numbers(object, 'x', 'y', 'width', 'height', 'rotation', 'gid'),
    name: object.attributes.name,
    ellipse: childNamed(object, 'ellipse') !== undefined,
    polygon: cornersOf('polygon'),
    polyline: cornersOf('polyline'),
    properties: propertiesFromXml(object),
  };
}

function layersFromXml(parent: XmlElement): Json[] {
  return parent.children.flatMap((layer) => {
    if (!['layer', 'group', 'objectgroup', 'imagelayer'].includes(layer.name)) return [];
    const data = childNamed(layer, 'data');
    const chunks = childrenNamed(data, 'chunk');
    const encoding = data?.attributes.encoding?.trim();
    return {
      type: layer.name === 'layer' ? 'tilelayer' : layer.name,
      ...words(layer, 'name', 'class', 'tintcolor', 'color', 'mode'),
      ...flags(layer, 'visible'),
      ...numbers(layer, 'opacity', 'width', 'height', 'offsetx', 'offsety', 'parallaxx', 'parallaxy'),
      ...(data && words(data, 'encoding', 'compression')),
      properties: propertiesFromXml(layer),
      data: data && chunks.length === 0 ? cellData(data, encoding) : undefined,
      chunks: chunks.map((chunk) => ({
        ...numbers(chunk, 'x', 'y', 'width', 'height'),
        data: cellData(chunk, encoding),
      })),
      // A damaged object spoils only a layer that is asked for.
      objects: childrenNamed(layer, 'object').map((object) => attempt(() => objectFromXml(object))),
      layers: layersFromXml(layer),
    };
  });
}

export function mapFromXml(map: XmlElement): Json {
  return {
    ...words(map, 'orientation', 'renderorder', 'staggeraxis', 'staggerindex', 'backgroundcolor', 'class'),
    properties: propertiesFromXml(map),
    ...numbers(
      map,
      'hexsidelength',
      'parallaxoriginx',
      'parallaxoriginy',
      'width',
      'height',
      'tilewidth',
      'tileheight',
    ),
    ...flags(map, 'infinite'),
    tilesets: childrenNamed(map, 'tileset').map((tileset) => ({
      ...numbers(tileset, 'firstgid'),
      ...words(tileset, 'source'),
    })),
    layers: layersFromXml(map),
  };
}

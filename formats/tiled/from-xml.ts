import { FormatError } from '../format-error.js';
import { childNamed, childrenNamed, numberAttribute, type XmlElement } from '../xml.js';

type Json = Record<string, unknown>;

const numbers = (source: XmlElement, ...keys: string[]): Json =>
  Object.fromEntries(keys.map((key) => [key, numberAttribute(source, key)]));
const flag = ({ attributes }: XmlElement, key: string): boolean | undefined =>
  attributes[key] === undefined ? undefined : /^(1|true)$/i.test(attributes[key].trim());

function imagePath(parent: XmlElement): string | undefined {
  const image = childNamed(parent, 'image');
  if (image && !image.attributes.source)
    throw new FormatError(
      'A picture is embedded in the tile set. Only pictures in files of their own are read.',
    );
  return image?.attributes.source;
}

function wangSet(set: XmlElement): Json {
  return {
    name: set.attributes.name,
    type: set.attributes.type,
    colors: childrenNamed(set, 'wangcolor').map((color) => ({
      name: color.attributes.name,
      ...numbers(color, 'probability'),
    })),
    wangtiles: childrenNamed(set, 'wangtile').flatMap((tile) => {
      // Before Tiled 1.5 this was one hexadecimal number, with colours of other elements.
      const { wangid = '' } = tile.attributes;
      return wangid.startsWith('0x')
        ? []
        : { ...numbers(tile, 'tileid'), wangid: wangid.split(',').map(Number) };
    }),
  };
}

export function tilesetFromXml(tileset: XmlElement): Json {
  const [offset, transformations] = [
    childNamed(tileset, 'tileoffset'),
    childNamed(tileset, 'transformations'),
  ];
  return {
    name: tileset.attributes.name,
    source: tileset.attributes.source,
    ...numbers(tileset, 'firstgid', 'tilewidth', 'tileheight', 'tilecount', 'margin', 'spacing'),
    image: imagePath(tileset),
    transparentcolor: childNamed(tileset, 'image')?.attributes.trans,
    tileoffset: offset && numbers(offset, 'x', 'y'),
    transformations:
      transformations &&
      Object.fromEntries(
        ['hflip', 'vflip', 'rotate', 'preferuntransformed'].map((key) => [key, flag(transformations, key)]),
      ),
    terrains: childNamed(tileset, 'terraintypes'),
    tiles: childrenNamed(tileset, 'tile').map((tile) => ({
      ...numbers(tile, 'id', 'probability', 'x', 'y', 'width', 'height'),
      ...Object.fromEntries(
        ['animation', 'objectgroup', 'properties'].map((key) => [key, childNamed(tile, key)]),
      ),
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

function layersFromXml(parent: XmlElement): Json[] {
  return parent.children.flatMap((layer) => {
    if (!['layer', 'group', 'objectgroup', 'imagelayer'].includes(layer.name)) return [];
    const data = childNamed(layer, 'data');
    const chunks = childrenNamed(data, 'chunk');
    const { encoding, compression } = data?.attributes ?? {};
    return {
      type: layer.name === 'layer' ? 'tilelayer' : layer.name,
      name: layer.attributes.name,
      visible: flag(layer, 'visible'),
      ...numbers(layer, 'opacity', 'width', 'height'),
      encoding,
      compression,
      data: data && chunks.length === 0 ? cellData(data, encoding) : undefined,
      chunks: chunks.map((chunk) => ({
        ...numbers(chunk, 'x', 'y', 'width', 'height'),
        data: cellData(chunk, encoding),
      })),
      layers: layersFromXml(layer),
    };
  });
}

export function mapFromXml(map: XmlElement): Json {
  return {
    orientation: map.attributes.orientation,
    ...numbers(map, 'width', 'height', 'tilewidth', 'tileheight'),
    infinite: flag(map, 'infinite'),
    tilesets: childrenNamed(map, 'tileset').map(tilesetFromXml),
    layers: layersFromXml(map),
  };
}

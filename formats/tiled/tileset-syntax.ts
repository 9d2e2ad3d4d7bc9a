/** Turns a whole tile set from Tiled's XML into its JSON and back, with all that Tilewright itself never reads. */
import { childrenNamed, element, type XmlElement } from '../xml.js';
import { cornersIn, wangId } from './from-xml.js';
import { propertiesFromXml, propertiesShape, propertiesToXml } from './properties.js';

export type Json = Record<string, unknown>;

const wordsIn = (text: string): ReadonlySet<string> => new Set(text.split(' '));

const NUMBERS = wordsIn(
  'firstgid tilewidth tileheight tilecount columns margin spacing id x y width height probability rotation gid tileid duration tile opacity offsetx offsety pixelsize',
);
const FLAGS = wordsIn(
  'hflip vflip dflip rotate preferuntransformed visible wrap bold italic underline strikeout kerning',
);
/** Elements that are an object of their name in JSON. */
const SINGLES = wordsIn('tileoffset grid transformations objectgroup text');
/** Empty elements that are a flag in JSON. */
const MARKS = wordsIn('ellipse point capsule');
const OUTLINES = wordsIn('polygon polyline');
/** A list in JSON, the element of its items, and the element round those if there is one. */
const LISTS: readonly (readonly [key: string, item: string, wrapper?: string])[] = [
  ['terrains', 'terrain', 'terraintypes'],
  ['tiles', 'tile'],
  ['objects', 'object'],
  ['animation', 'frame', 'animation'],
  ['wangsets', 'wangset', 'wangsets'],
  ['colors', 'wangcolor'],
  ['edgecolors', 'wangedgecolor'],
  ['cornercolors', 'wangcornercolor'],
  ['wangtiles', 'wangtile'],
];
const IMAGE = {
  image: 'source',
  imagewidth: 'width',
  imageheight: 'height',
  transparentcolor: 'trans',
} as const;

function attributeToJson(key: string, text: string): unknown {
  if (key === 'wangid') return wangId(text);
  if (key === 'terrain') return text.split(',').map((index) => (index.trim() === '' ? -1 : Number(index)));
  return NUMBERS.has(key) ? Number(text) : FLAGS.has(key) ? /^(?:1|true)$/i.test(text.trim()) : text;
}

export function tilesetToJson(node: XmlElement): Json {
  const json: Json = Object.fromEntries(
    Object.entries(node.attributes).map(([key, text]) => [
      key,
      text === undefined ? text : attributeToJson(key, text),
    ]),
  );
  if (node.name === 'objectgroup')
    Object.assign(json, {
      type: 'objectgroup',
      name: '',
      x: 0,
      y: 0,
      opacity: 1,
      visible: true,
      objects: [],
      ...json,
    });
  if (node.name === 'object')
    Object.assign(json, { name: '', type: '', width: 0, height: 0, rotation: 0, visible: true, ...json });
  if (node.name === 'text') json.text = node.text;
  for (const child of node.children) {
    const { attributes, name } = child;
    if (name === 'properties') json.properties = propertiesFromXml(node);
    else if (SINGLES.has(name)) json[name] = tilesetToJson(child);
    else if (MARKS.has(name)) json[name] = true;
    else if (OUTLINES.has(name)) json[name] = cornersIn(attributes.points ?? '');
    else if (name === 'image')
      for (const [key, own] of Object.entries(IMAGE)) {
        const text = attributes[own];
        json[key] = text && (own === 'trans' ? `#${text.slice(-6)}` : attributeToJson(own, text));
      }
  }
  for (const [key, item, wrapper] of LISTS) {
    const items = (wrapper ? childrenNamed(node, wrapper) : [node]).flatMap((holder) =>
      childrenNamed(holder, item),
    );
    if (items.length > 0) json[key] = items.map(tilesetToJson);
  }
  return json;
}

const isObject = (value: unknown): value is Json => typeof value === 'object' && value !== null;
const objectsAmong = (value: unknown): Json[] => (Array.isArray(value) ? value.filter(isObject) : []);

function attributeToXml(key: string, value: unknown): string | number | undefined {
  if (Array.isArray(value) && (key === 'wangid' || key === 'terrain'))
    return value.map((index) => (index === -1 ? '' : String(index))).join();
  return typeof value === 'boolean'
    ? Number(value)
    : typeof value === 'string' || typeof value === 'number'
      ? value
      : undefined;
}

export function tilesetToXml(json: Json, name = 'tileset'): XmlElement {
  const isOwn = (key: string): boolean =>
    /^[a-z]+$/.test(key) &&
    !Object.hasOwn(IMAGE, key) &&
    !MARKS.has(key) &&
    key !== 'text' &&
    !(key === 'type' && ['tileset', 'objectgroup'].includes(name));
  const attributesOf = (
    entries: readonly (readonly [string, unknown])[],
  ): Record<string, string | number | undefined> =>
    Object.fromEntries(entries.map(([key, value]) => [key, attributeToXml(key, value)]));
  const image = attributesOf(Object.entries(IMAGE).map(([key, own]) => [own, json[key]]));
  const children = [
    ...propertiesToXml(propertiesShape.catch([]).parse(json.properties)),
    ...(image.source ? [element('image', { ...image, trans: image.trans?.toString().slice(-6) })] : []),
    ...Object.entries(json).flatMap(([key, value]) => {
      if (MARKS.has(key) && value === true) return element(key, {});
      if (OUTLINES.has(key) && value)
        return element(key, {
          points: objectsAmong(value)
            .map(({ x, y }) => [x, y].join())
            .join(' '),
        });
      return SINGLES.has(key) && isObject(value) ? tilesetToXml(value, key) : [];
    }),
    ...LISTS.flatMap(([key, item, wrapper]) => {
      const items = objectsAmong(json[key]).map((each) => tilesetToXml(each, item));
      return wrapper && items.length > 0 ? element(wrapper, {}, items) : items;
    }),
  ];
  const text = name === 'text' && typeof json.text === 'string' ? json.text : undefined;
  return {
    ...element(name, attributesOf(Object.entries(json).filter(([key]) => isOwn(key))), children),
    text,
  };
}

import type { Reading } from '../files.js';
import { checkLimit, FormatError } from '../format-error.js';
import { conform } from '../json.js';
import { LIMITS } from '../limits.js';
import { resolveBeside } from '../paths.js';
import type { TiledLayer } from './frame.js';
import { AS_A_MAP } from './map-header.js';
import { withListedProperties } from './old-forms.js';
import { withPaths } from './properties.js';
import { layerShape, type LayerData } from './shapes.js';

/** A layer as it is stored, and as it shows once its groups are taken into account. */
export interface FlatLayer {
  readonly data: LayerData;
  readonly isVisible: boolean;
  readonly look: TiledLayer;
}

export const quotedList = (names: readonly string[]): string => names.map((name) => `"${name}"`).join(', ');

/** Tiled puts the alpha first. */
function tintOf(written = 'ffffff'): number[] {
  const digits = written.replace('#', '').padStart(8, 'f');
  return [2, 4, 6, 0].map((at) => parseInt(digits.slice(at, at + 2), 16) / 255);
}

function flatten(entries: readonly unknown[], reading: Reading, group?: FlatLayer, depth = 0): FlatLayer[] {
  checkLimit('The map', depth, LIMITS.nesting, 'or more groups inside each other');
  return entries.flatMap((entry) => {
    const data = conform(layerShape, withListedProperties(entry), AS_A_MAP);
    const { opacity = 1, offset = [0, 0], parallax = [1, 1], tint = [1, 1, 1, 1] } = group?.look ?? {};
    const look: TiledLayer = {
      name: data.name,
      class: data.class,
      mode: data.mode === 'normal' ? undefined : (data.mode ?? group?.look.mode),
      opacity: opacity * data.opacity,
      offset: [offset[0] + data.offsetx, offset[1] + data.offsety],
      parallax: [parallax[0] * data.parallaxx, parallax[1] * data.parallaxy],
      tint: tintOf(data.tintcolor).map((factor, channel) => factor * tint[channel]),
      properties: withPaths(data.properties, (written) => resolveBeside(reading.path, written)),
    };
    const layer = { data, look, isVisible: data.visible && (group?.isVisible ?? true) };
    if (data.type !== 'group') return layer;
    if (data.properties.length > 0)
      reading.warnings.push(`The properties of the group "${data.name}" are left out.`);
    return flatten(data.layers, reading, layer, depth + 1);
  });
}

/** Which layers of a map to take, by name. */
export interface LayerChoice {
  /** Default: the visible tile layers. */
  readonly layer?: readonly string[];
  /** Tile layers that are taken too, but not drawn. */
  readonly hide?: readonly string[];
  readonly objects?: readonly string[];
  /** Of an LDtk project. Default: all. */
  readonly level?: readonly string[];
  /** For a map that is read back: hidden layers and objects too, and no word of what is left. */
  readonly isWhole?: boolean;
}

export interface ChosenLayers {
  readonly tiles: readonly FlatLayer[];
  readonly objects: readonly FlatLayer[];
  readonly others: readonly FlatLayer[];
}

export const namesOfLayers = (layers: readonly FlatLayer[]): string =>
  quotedList(layers.map(({ data }) => data.name));

export const isTileLayer = ({ data }: FlatLayer): boolean => data.type === 'tilelayer';
export const isObjectLayer = ({ data }: FlatLayer): boolean => data.type === 'objectgroup';

/** A name that several layers share means the first of them, and when it is given again the next. */
function layersNamed(layers: readonly FlatLayer[], names: readonly string[]): Set<FlatLayer | undefined> {
  const found = new Set<FlatLayer | undefined>();
  for (const name of names) found.add(layers.find((layer) => layer.data.name === name && !found.has(layer)));
  return found;
}

/** A name that the map lacks is passed over, since another of the pooled maps may have it. */
export function chooseLayers(
  entries: readonly unknown[],
  reading: Reading,
  { hide = [], layer: wanted, isWhole = false, objects: objectNames = [] }: LayerChoice,
): ChosenLayers {
  const all = flatten(entries, reading);
  const tileLayers = all.filter(isTileLayer);
  const named = wanted && layersNamed(tileLayers, wanted);
  const isHidden = ({ data, isVisible }: FlatLayer): boolean =>
    hide.includes(data.name) || (isWhole && !isVisible);
  const chosen = tileLayers.filter(
    (layer) => isHidden(layer) || (named ? named.has(layer) : layer.isVisible),
  );
  if (chosen.length === 0)
    throw new FormatError(
      wanted
        ? `The map has no tile layer named ${quotedList(wanted)}, only ${namesOfLayers(tileLayers) || 'other kinds'}.`
        : 'The map has no visible tile layer.',
    );
  const objects = all.filter(
    (layer) => isObjectLayer(layer) && (isWhole || objectNames.includes(layer.data.name)),
  );
  const others = all.filter((layer) => !chosen.includes(layer) && !objects.includes(layer));
  const unseen = others.filter(isTileLayer);
  const kinds = [
    [unseen, 'These layers are hidden, and are left out', ' `hide` learns one without drawing it.'],
    [
      objectNames.length > 0 ? [] : others.filter(isObjectLayer),
      'These object layers are left out',
      ' `objects` learns one.',
    ],
    [
      others.filter((layer) => !isTileLayer(layer) && !isObjectLayer(layer)),
      'These image layers are left out',
      '',
    ],
  ] as const;
  for (const [layers, start, cure] of wanted || isWhole ? [] : kinds)
    if (layers.length > 0) reading.warnings.push(`${start}: ${namesOfLayers(layers)}.${cure}`);
  const blended = chosen.filter(({ look }) => look.mode);
  if (blended.length > 0 && !isWhole)
    reading.warnings.push(`The blend mode of ${namesOfLayers(blended)} is exported to Tiled, but not drawn.`);
  for (const { look } of chosen)
    checkLimit(
      `The offset of the layer "${look.name}"`,
      Math.max(...look.offset.map(Math.abs)),
      LIMITS.tileSide,
      'pixels',
    );
  const tiles = chosen.map((layer) =>
    isHidden(layer) ? { ...layer, look: { ...layer.look, isHidden: true } } : layer,
  );
  return { tiles, objects, others };
}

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

/** The visible tile layers, or the one that is named. */
export function chooseLayers(
  entries: readonly unknown[],
  reading: Reading,
  wanted: string | undefined,
): FlatLayer[] {
  const all = flatten(entries, reading);
  const namesOf = (layers: readonly FlatLayer[]): string => quotedList(layers.map(({ data }) => data.name));
  const tileLayers = all.filter(({ data }) => data.type === 'tilelayer');
  const chosen =
    wanted === undefined
      ? tileLayers.filter(({ isVisible }) => isVisible)
      : tileLayers.filter(({ data }) => data.name === wanted).slice(0, 1);
  if (chosen.length === 0)
    throw new FormatError(
      wanted === undefined
        ? 'The map has no visible tile layer.'
        : `The map has no tile layer named "${wanted}", only ${namesOf(tileLayers) || 'other kinds'}.`,
    );
  const others = all.filter((layer) => !chosen.includes(layer));
  if (wanted === undefined && others.length > 0)
    reading.warnings.push(`These layers are hidden or hold no tiles, and are left out: ${namesOf(others)}.`);
  for (const { look } of chosen)
    checkLimit(
      `The offset of the layer "${look.name}"`,
      Math.max(...look.offset.map(Math.abs)),
      LIMITS.tileSide,
      'pixels',
    );
  return chosen;
}

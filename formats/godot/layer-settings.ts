import type { TiledLayer } from '../tiled/frame.js';
import type { Section } from './resource-text.js';

/** The fields of a TileMapLayer that an export takes over as they are. A TileMap has them too, some for each layer. */
const SETTINGS = [
  'collision_enabled',
  'collision_visibility_mode',
  'light_mask',
  'navigation_enabled',
  'navigation_visibility_mode',
  'occlusion_enabled',
  'physics_quadrant_size',
  'rendering_quadrant_size',
  'texture_filter',
  'texture_repeat',
  'use_kinematic_bodies',
  'visibility_layer',
  'x_draw_order_reversed',
  'y_sort_enabled',
  'y_sort_origin',
  'z_as_relative',
  'z_index',
];

/** `prefix` starts the fields of one layer of a TileMap. */
export function settingsOf({ fields }: Section, prefix: string): TiledLayer['settings'] {
  return Object.fromEntries(
    SETTINGS.flatMap((name) => {
      const value = fields.get(prefix + name) ?? fields.get(name);
      return typeof value === 'boolean' || Number.isFinite(value) ? [[name, value as number | boolean]] : [];
    }),
  );
}

/** What a layer or a marker has that no export takes over. */
export const lossesOf = ({ fields, head }: Section): string[] => [
  ...['rotation', 'scale', 'skew', 'script', 'material', 'self_modulate'].filter((name) => fields.has(name)),
  ...(head.has('groups') ? ['groups'] : []),
];

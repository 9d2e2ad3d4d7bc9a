import { busyPng } from './pictures.js';

export const FLIP = { h: 0x80000000, v: 0x40000000, d: 0x20000000 };
export const GROUND = [1, 2, 3, 1, 2, 3 + FLIP.h, 4 + FLIP.d, 4 + FLIP.h + FLIP.v, 1];
export const TOP = [0, 0, 0, 0, 5, 0, 0, 0, 0];

const csv = (gids) => `<data encoding="csv">${gids.join(',')}</data>`;
export const layer = (name, data, attributes = '') =>
  `<layer name="${name}" width="3" height="3" ${attributes}>${typeof data === 'string' ? data : csv(data)}</layer>`;

export const TILESETS = `<tileset firstgid="1" source="sets\\ground.tsx"/>
<tileset firstgid="5" name="things &amp; more" tilewidth="4" tileheight="4" tilecount="1" columns="0">
  <tile id="0"><properties><property name="solid" type="bool" value="true"/></properties><image width="4" height="4" source="thing.png"/></tile>
</tileset>`;

export function tmx(
  layers = layer('Ground', GROUND) + layer('Top', TOP),
  attributes = 'orientation="orthogonal"',
) {
  return `<?xml version="1.0" encoding="UTF-8"?>\n<map version="1.8" ${attributes} width="3" height="3" tilewidth="4" tileheight="4">\n${TILESETS}\n${layers}\n</map>\n`;
}

export const TILED_FILES = {
  'map.tmx': tmx(),
  'sets/ground.tsx':
    '<tileset name="ground" tilewidth="4" tileheight="4" margin="1" spacing="2" tilecount="4" columns="2"><image source="ground.png" width="12" height="12"/></tileset>',
  'sets/ground.png': busyPng(12, 12),
  'thing.png': busyPng(4, 4, 100),
};

import { FormatError } from '../format-error.js';
import type { LevelEditor } from '../level-editor.js';
import { quotedList } from '../tiled/layers.js';
import { tiledSheet } from '../tiled/sheet.js';
import { intGridJson, isLdtkLevel, isLdtkProject, openProject, tilesetJson } from './project.js';
import { readLevels } from './read-levels.js';

export const LDTK: LevelEditor = {
  hasMaps: (document) => isLdtkProject(document) || isLdtkLevel(document),
  hasTiles: isLdtkProject,
  readMaps: (document, reading, ...rest) => readLevels(openProject(document, reading), reading, ...rest),

  /** `set` names a tile set, or an IntGrid layer, whose values are then a row of tiles. */
  readSheet(document, reading, { cell, set }, lattice) {
    const project = openProject(document, reading);
    const { layers, tilesets } = project.data.defs;
    const sheets = [
      ...tilesets
        .filter(({ relPath }) => relPath)
        .map((def) => ({ def, json: () => tilesetJson(project, def, reading.path) })),
      ...layers
        .filter(({ type }) => type === 'IntGrid')
        .map((def) => ({ def, json: () => intGridJson(project, def) })),
    ];
    const chosen = sheets.find(({ def }) => def.identifier === (set ?? def.identifier));
    if (!chosen)
      throw new FormatError(
        `The project has no tile set or IntGrid${set === undefined ? '' : ` named "${set}", only ${quotedList(sheets.map(({ def }) => def.identifier))}`}.`,
      );
    const json = chosen.json();
    const root = {
      width: 1,
      height: 1,
      tilewidth: json.tilewidth,
      tileheight: json.tileheight,
      layers: [],
      tilesets: [{ ...json, firstgid: 1 }],
    };
    return tiledSheet({ syntax: 'json', root }, reading, { cell }, lattice);
  },
};

import type { LevelEditor } from '../level-editor.js';
import { readScene } from './read-scene.js';
import { isGodotText, ResourceFile } from './resource-file.js';
import { godotSheet } from './sheet.js';
import { tileSetIn } from './tile-set.js';

export const GODOT: LevelEditor = {
  hasMaps: (document) => isGodotText(document, 'scene'),
  hasTiles: (document) => isGodotText(document),
  readMaps: (document, reading, choice) => [
    readScene(new ResourceFile(document, reading.path, reading.files), reading, choice),
  ],
  readSheet: (document, { files, path, warnings }, options, lattice) =>
    godotSheet(tileSetIn(new ResourceFile(document, path, files), warnings), options, lattice),
};

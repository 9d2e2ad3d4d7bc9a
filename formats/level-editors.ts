import { type Document, isTiledMap, isTiledTileset, type Structured } from './document.js';
import { GODOT } from './godot/editor.js';
import { LDTK } from './ldtk/editor.js';
import type { LevelEditor } from './level-editor.js';
import { readTiledMap } from './tiled/map.js';
import { tiledSheet } from './tiled/sheet.js';

const TILED: LevelEditor = {
  hasMaps: isTiledMap,
  hasTiles: (document) => isTiledMap(document) || isTiledTileset(document),
  readMaps: (document, reading, choice) => [readTiledMap(document as Structured, reading, choice)],
  readSheet: (document, ...rest) => tiledSheet(document as Structured, ...rest),
};

const EDITORS = [GODOT, LDTK, TILED];

export const editorOfMaps = (document: Document): LevelEditor | undefined =>
  EDITORS.find((editor) => editor.hasMaps(document));
export const editorOfTiles = (document: Document): LevelEditor | undefined =>
  EDITORS.find((editor) => editor.hasTiles(document));

import { type Document, isTiledMap, isTiledTileset, openSample } from '../document.js';
import { FormatError } from '../format-error.js';
import { GODOT } from '../godot/editor.js';
import { importGodot } from '../godot/import.js';
import { LDTK } from '../ldtk/editor.js';
import { importLdtk } from '../ldtk/import.js';
import { readPicture } from '../pictures/read-picture.js';
import { Tileset } from '../tiled/tileset.js';
import { readVox } from '../voxels/read-vox.js';
import { type Draft, type ImportInput, sampleDraft } from './draft.js';
import { importPoms } from './poms.js';
import { importPicture, importTable } from './samples.js';
import { importTiledMap, importWangSet } from './tiled.js';
import { importWangSheet, isWangSheet } from './wang-sheet.js';
import { importWfc } from './wfc.js';

const UNKNOWN =
  'The format is not recognised. Import reads POMS JSON, WFC XML, pictures, the files of Tiled, Godot and LDtk, CSV, text levels and MagicaVoxel files.';

function withoutSubsets(document: Document, bytes: Uint8Array, input: ImportInput): Draft {
  if (document.syntax === 'picture') {
    const picture = readPicture(bytes);
    return isWangSheet(picture) ? importWangSheet(picture, input) : importPicture(picture, input);
  }
  if (document.syntax === 'vox') {
    const warnings: string[] = [];
    readVox(bytes, warnings);
    return sampleDraft({ path: input.path }, warnings);
  }
  if (document.syntax === 'json' && 'rule' in document.root) return importPoms(document.root, input);
  const table = document.syntax === 'text' && importTable(document.text, input);
  if (!table) throw new FormatError(UNKNOWN);
  return table;
}

/** Recognises the format by content. */
export function readDraft(input: ImportInput): Draft {
  const bytes = input.files.read(input.path);
  const document = openSample(input);
  if (document.syntax === 'xml' && document.root.name === 'set') return importWfc(document.root, input);
  if (GODOT.hasTiles(document)) return importGodot(document, input);
  if (LDTK.hasMaps(document)) return importLdtk(document, input);
  if (isTiledMap(document)) return importTiledMap(document, input);
  if (isTiledTileset(document))
    return importWangSet(new Tileset(document, input.path, input.files), input.subset);
  const draft = withoutSubsets(document, bytes, input);
  if (input.subset !== undefined)
    throw new FormatError(
      'This format has no subsets. Only WFC XML and the files of level editors have them.',
    );
  return draft;
}

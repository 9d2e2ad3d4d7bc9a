import { basename, extname } from 'node:path';
import { isTiledMap, isTiledTileset, openDocument, type Document } from '../document.js';
import { FormatError } from '../format-error.js';
import { readPng } from '../pictures/png.js';
import { csvSample } from '../samples/csv-sample.js';
import { Tileset } from '../tiled/tileset.js';
import { sampleDraft, type Draft, type ImportInput } from './draft.js';
import { importPoms } from './poms.js';
import { importTiledMap, importWangSet } from './tiled.js';
import { importWangSheet } from './wang-sheet.js';
import { importWfc } from './wfc.js';

const UNKNOWN =
  'The format is not recognised. Import reads POMS JSON, WFC XML, 4×4 Wang sheets, Tiled tile sets and maps, and CSV.';

function withoutSubsets(document: Document, bytes: Uint8Array, input: ImportInput): Draft {
  if (document.syntax === 'png') return importWangSheet(readPng(bytes), input);
  if (document.syntax === 'json' && 'rule' in document.root) return importPoms(document.root, input);
  if (document.syntax !== 'text' || !/^[^{}]*[,;\t]/.test(document.text.slice(0, 1000)))
    throw new FormatError(UNKNOWN);
  const { width, height } = csvSample(document.text);
  if (width < 2 || height < 2) throw new FormatError(UNKNOWN);
  return sampleDraft(basename(input.path, extname(input.path)), input.path, []);
}

/** Recognises the format by content. */
export function readDraft(input: ImportInput): Draft {
  const bytes = input.files.read(input.path);
  const document = openDocument(bytes);
  if (document.syntax === 'xml' && document.root.name === 'set') return importWfc(document.root, input);
  if (isTiledMap(document)) return importTiledMap(document, input);
  if (isTiledTileset(document))
    return importWangSet(new Tileset(document, input.path, input.files), input.subset);
  const draft = withoutSubsets(document, bytes, input);
  if (input.subset !== undefined)
    throw new FormatError('This format has no subsets. Only WFC XML and Tiled files have them.');
  return draft;
}

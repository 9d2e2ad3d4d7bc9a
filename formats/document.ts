import type { Reading } from './files.js';
import { attempt, FormatError } from './format-error.js';
import { parseJson } from './json.js';
import { endingOf } from './paths.js';
import { refuseOtherPictures } from './pictures/png.js';
import { isPicture } from './pictures/read-picture.js';
import { decodeText } from './text.js';
import { isVox } from './voxels/vox-chunks.js';
import { parseXml, type XmlElement } from './xml.js';

export type Structured =
  | { readonly syntax: 'xml'; readonly root: XmlElement }
  | { readonly syntax: 'json'; readonly root: Readonly<Record<string, unknown>> };

/** A file, told apart by its content and never by its name. */
export type Document =
  | Structured
  | { readonly syntax: 'picture' }
  | { readonly syntax: 'vox' }
  | { readonly syntax: 'text'; readonly text: string };

/** Loading runs in rounds, and pooled maps share their tile sets, so the same bytes are opened again and again. */
const opened = new WeakMap<Uint8Array, Document>();

export function openDocument(bytes: Uint8Array): Document {
  const document = opened.get(bytes) ?? parseDocument(bytes);
  opened.set(bytes, document);
  return document;
}

/** The same, but a level in a `.txt` may start with `<` or `{`. */
export function openSample({ files, path }: Pick<Reading, 'files' | 'path'>): Document {
  const bytes = files.read(path);
  const document = attempt(() => openDocument(bytes));
  if (!(document instanceof FormatError)) return document;
  const text = endingOf(path) === 'txt' ? decodeText(bytes) : '';
  if (/^\s*[<{]/.test(text) && !text.includes('"')) return { syntax: 'text', text };
  throw document;
}

function parseDocument(bytes: Uint8Array): Document {
  if (isPicture(bytes)) return { syntax: 'picture' };
  if (isVox(bytes)) return { syntax: 'vox' };
  refuseOtherPictures(bytes);
  if (/^RS[RC]C$/.test(String.fromCharCode(...bytes.subarray(0, 4))))
    throw new FormatError(
      'This is a binary Godot file. In Godot, use Save As with the ending .tscn or .tres.',
    );
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3)
    throw new FormatError('This is a ZIP archive or a spreadsheet. Unpack it, or save the sheet as CSV.');
  const text = decodeText(bytes);
  if (text.trim() === '') throw new FormatError('The file is empty.');
  if (text.includes('\0')) throw new FormatError('This is neither a PNG picture nor text.');
  if (/^\s*<[?!a-z]/i.test(text)) return { syntax: 'xml', root: parseXml(text) };
  return /^\s*\{/.test(text)
    ? { syntax: 'json', root: parseJson(text) as Record<string, unknown> }
    : { syntax: 'text', text };
}

/** The mark exists only for the type checker: failing one test must not rule out the other. */
type Of<Kind> = Structured & { readonly kind: Kind };

export function isTiledMap(document: Document): document is Of<'map'> {
  return document.syntax === 'xml'
    ? document.root.name === 'map'
    : document.syntax === 'json' && 'layers' in document.root;
}

export function isTiledTileset(document: Document): document is Of<'tileset'> {
  return document.syntax === 'xml'
    ? document.root.name === 'tileset'
    : document.syntax === 'json' && 'tilewidth' in document.root && !('layers' in document.root);
}

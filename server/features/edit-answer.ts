import { fromBase64 } from '../../formats/bytes.js';
import type { Edit } from '../../language/base/diagnostic.js';
import type { Compilation } from '../../language/compile/compile.js';
import type { CompiledMap, Variant } from '../../language/compile/model.js';
import type { EditAnswer, ExportRequest } from '../protocol.js';
import type { Snapshot } from '../snapshot.js';
import { keysOf } from './map-keys.js';

export const OUT_OF_DATE = 'The text has changed since this picture was made.';

/** The edits are all in one file. */
export function editAnswer(snapshot: Snapshot, edits: readonly Edit[] | string): EditAnswer {
  if (typeof edits === 'string') return { refusal: edits };
  const file = edits.at(0)?.span.file ?? snapshot.main;
  return {
    uri: snapshot.uriOf(file),
    version: snapshot.versions.get(file),
    edits: snapshot.textEdits(edits),
  };
}

export const variantNamed = ({ compilation }: Snapshot, name: string | undefined): Variant | undefined =>
  compilation.catalog.variants.find(({ art }) => art.name === name);

type Pictured = Pick<ExportRequest, 'key' | 'map'>;

/** The map that a picture was made of, if the text still has it as it was. */
export function findShown(compilation: Compilation, { key, map: name }: Pictured): CompiledMap | undefined {
  const map = compilation.maps.find((candidate) => candidate.name === name);
  return map && compilation.errors.length === 0 && keysOf(map).linesKey === key ? map : undefined;
}

export function mapAsShown(compilation: Compilation, pictured: Pictured): CompiledMap {
  const map = findShown(compilation, pictured);
  if (!map) throw new Error(OUT_OF_DATE);
  return map;
}

export const cellsFrom = (text: string): Uint16Array => new Uint16Array(fromBase64(text).buffer);

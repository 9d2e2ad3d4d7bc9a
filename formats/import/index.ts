import { parseJson } from '../json.js';
import { decodeText } from '../text.js';
import type { Draft, ImportInput } from './draft.js';
import { importPoms } from './poms.js';

export function readDraft(input: ImportInput): Draft {
  return importPoms(parseJson(decodeText(input.files.read(input.path))), input);
}

import type { Draft } from '../../formats/import/draft.js';
import { readDraft } from '../../formats/import/index.js';
import type { FileSet, FileWork } from '../../formats/loading.js';
import type { FileId } from '../../formats/paths.js';
import { Budget, proveByPropagation } from '../../solver/index.js';
import { type Compilation, compile } from '../compile/compile.js';
import { Source } from '../syntax/source.js';
import { Sources } from '../syntax/sources.js';
import { draftText } from './draft-text.js';
import { withExpectedWarnings } from './expected-warnings.js';

export interface Imported {
  readonly text: string;
  readonly warnings: readonly string[];
  /** Tells of the file's other subsets. */
  readonly advice?: string;
  /** Every file that the text is made from or refers to. */
  readonly inputs: readonly string[];
}

const PROOF_WORK = 5e6;

/** The text with the first of the draft's sizes that is not plainly impossible. */
function fittingText(draft: Draft, output: FileId, files: FileSet): string {
  const { size, smallerSizes } = draft.map;
  if (!smallerSizes) return draftText(draft, output);
  let previous: Compilation | undefined;
  for (const candidate of [size, ...smallerSizes]) {
    const text = draftText({ ...draft, map: { ...draft.map, size: candidate } }, output);
    previous = compile(new Sources(new Source(output, text), files), files, { previous });
    if (previous.errors.length > 0 || !proveByPropagation(previous.maps[0].relaxed, new Budget(PROOF_WORK)))
      return text;
  }
  return draftText(draft, output);
}

/** The work of turning another program's tile set into `.tiles` text that is to be saved as `output`, for `withFiles` to run. */
export function importing(path: FileId, output: FileId, subset?: string): FileWork<Imported> {
  return (files) => {
    const draft = readDraft({ path, files, subset });
    if (files.lacking.size > 0) return undefined;
    const text = fittingText(draft, output, files);
    return {
      text: withExpectedWarnings(draft, new Source(output, text), files),
      warnings: draft.warnings,
      advice: draft.advice,
      inputs: [...files.used.keys()],
    };
  };
}

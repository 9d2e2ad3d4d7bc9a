import type { Draft } from '../../formats/import/draft.js';
import { readDraft } from '../../formats/import/index.js';
import type { FileSet, FileWork } from '../../formats/loading.js';
import type { FileId } from '../../formats/paths.js';
import { Budget, type Pausable, proveByPropagation } from '../../solver/index.js';
import { type Compilation, compile } from '../compile/compile.js';
import { Source } from '../syntax/source.js';
import { Sources } from '../syntax/sources.js';
import { draftText } from './draft-text.js';
import { withExpectedWarnings } from './expected-warnings.js';
import { withBestTrial } from './trial-maps.js';

export interface Imported {
  readonly text: string;
  readonly warnings: readonly string[];
  /** Tells of the file's other subsets. */
  readonly advice?: string;
  /** Every file that the text is made from or refers to. */
  readonly inputs: readonly string[];
}

const PROOF_WORK = 5e6;

/** The draft with the first of its sizes that is not plainly impossible. */
function withFittingSize(draft: Draft, output: FileId, files: FileSet): Draft {
  const { map } = draft;
  let previous: Compilation | undefined;
  for (const size of map?.smallerSizes ? [map.size, ...map.smallerSizes] : []) {
    const sized = { ...draft, map: { ...map, size } };
    previous = compile(new Sources(new Source(output, draftText(sized, output)), files), files, { previous });
    if (previous.errors.length > 0 || !proveByPropagation(previous.maps[0].relaxed, new Budget(PROOF_WORK)))
      return sized;
  }
  return draft;
}

/**
 * The work of turning another program's tile set into `.tiles` text that is to be saved as `output`, for `withFiles` to run.
 * That gives the steps that remain once the files are there.
 */
export function importing(path: FileId, output: FileId, subset?: string): FileWork<Pausable<Imported>> {
  function* finishing(read: Draft, files: FileSet): Pausable<Imported> {
    const draft = read.sample
      ? yield* withBestTrial(read, output, files)
      : withFittingSize(read, output, files);
    return {
      text: withExpectedWarnings(draft, new Source(output, draftText(draft, output)), files),
      warnings: draft.warnings,
      advice: draft.advice,
      inputs: [...files.used.keys()],
    };
  }
  return (files) => {
    const draft = readDraft({ path, files, subset });
    // The text is compiled once all is loaded, so the files that its tiles name are asked for now.
    for (const { look } of draft.tiles) if (look && 'path' in look) files.exists(look.path);
    return finishing(draft, files);
  };
}

import { dirname } from 'node:path';
import { diskFiles, type Files } from '../../formats/files.js';
import type { Draft } from '../../formats/import/draft.js';
import { readDraft } from '../../formats/import/index.js';
import { Budget } from '../../solver/analysis/budget.js';
import { proveByPropagation } from '../../solver/analysis/prove.js';
import { compile, type Compilation } from '../compile/compile.js';
import { draftText } from './draft-text.js';

export interface Imported {
  readonly text: string;
  readonly warnings: readonly string[];

  /** Every file that the text is made from or refers to. */
  readonly inputs: readonly string[];
}

const PROOF_WORK = 5e6;

/** The text with the first of the draft's sizes that is not plainly impossible. */
function fittingText(draft: Draft, outputPath: string, files: Files): string {
  const { size, smallerSizes } = draft.map;
  if (!smallerSizes) return draftText(draft, outputPath);
  let previous: Compilation | undefined;
  for (const candidate of [size, ...smallerSizes]) {
    const text = draftText({ ...draft, map: { ...draft.map, size: candidate } }, outputPath);
    previous = compile(text, { folder: dirname(outputPath), files, previous });
    if (previous.errors.length > 0 || !proveByPropagation(previous.maps[0].problem, new Budget(PROOF_WORK)))
      return text;
  }
  return draftText(draft, outputPath);
}

/** Turns a tile set of another program into `.tiles` text that is to be saved at `outputPath`. */
export function importFile(
  path: string,
  outputPath: string,
  subset?: string,
  source: Files = diskFiles,
): Imported {
  const inputs = new Set<string>();
  const noting =
    <T>(use: (file: string) => T) =>
    (file: string): T => {
      inputs.add(file);
      return use(file);
    };
  const files = { read: noting((file) => source.read(file)), stamp: noting((file) => source.stamp(file)) };
  const draft = readDraft({ path, files, subset });

  return { text: fittingText(draft, outputPath, files), warnings: draft.warnings, inputs: [...inputs] };
}

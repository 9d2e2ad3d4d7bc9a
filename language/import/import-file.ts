import { diskFiles, type Files } from '../../formats/files.js';
import { readDraft } from '../../formats/import/index.js';
import { draftText } from './draft-text.js';

export interface Imported {
  readonly text: string;
  readonly warnings: readonly string[];

  /** Every file that the text is made from or refers to. */
  readonly inputs: readonly string[];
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

  return { text: draftText(draft, outputPath), warnings: draft.warnings, inputs: [...inputs] };
}

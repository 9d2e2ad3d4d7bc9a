import { resolve } from 'node:path';
import { writeOutputs } from '../../formats/export/output.js';
import { importFile } from '../../language/import/import-file.js';
import { EXIT, interruptibly } from '../exit.js';
import { reading } from '../input.js';
import { printable } from '../printable.js';

export async function importCommand(
  file: string,
  { output, subset }: { output: string; subset?: string },
): Promise<number> {
  const { text, warnings, inputs } = reading(file, () => importFile(resolve(file), resolve(output), subset));
  await interruptibly((signal) => writeOutputs([{ path: resolve(output), content: text }], inputs, signal));
  for (const warning of warnings) console.error(printable(`${file}: warning: ${warning}`));
  return EXIT.fine;
}

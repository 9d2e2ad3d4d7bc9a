import { idOfPath } from '../../host/disk.js';
import { writeOutputs } from '../../host/write.js';
import { importing } from '../../language/import/import-file.js';
import { withBreaks } from '../../solver/index.js';
import { EXIT, interruptibly } from '../exit.js';
import { reading } from '../input.js';
import { printable } from '../printable.js';

export async function importCommand(
  file: string,
  { output, subset }: { output: string; subset?: string },
): Promise<number> {
  const { text, warnings, advice, inputs } = await withBreaks(
    await reading(file, importing(idOfPath(file), idOfPath(output), subset)),
  );
  await interruptibly((signal) => writeOutputs([{ path: idOfPath(output), content: text }], inputs, signal));
  for (const warning of [...(advice ? [advice] : []), ...warnings])
    console.error(printable(`${file}: warning: ${warning}`));
  return EXIT.fine;
}

import { resolve } from 'node:path';
import { writeOutputs } from '../../formats/export/output.js';
import { storeRules } from '../../library/store-rules.js';
import { EXIT, interruptibly } from '../exit.js';
import { compileSound, inputsOf } from '../input.js';

export async function compile(file: string, { output }: { output?: string }): Promise<number> {
  const compilation = compileSound(file);
  const content = `${JSON.stringify(storeRules(compilation))}\n`;
  if (output === undefined) process.stdout.write(content);
  else
    await interruptibly((signal) =>
      writeOutputs([{ path: resolve(output), content }], inputsOf(file, compilation), signal),
    );
  return EXIT.fine;
}

import { idOfPath } from '../../host/disk.js';
import { writeOutputs } from '../../host/write.js';
import { storeRules } from '../../library/store-rules.js';
import { EXIT, interruptibly } from '../exit.js';
import { compileSound, inputsOf } from '../input.js';

export async function compile(file: string, { output }: { output?: string }): Promise<number> {
  const compilation = await compileSound(file);
  const content = `${JSON.stringify(storeRules(compilation))}\n`;
  if (output === undefined) process.stdout.write(content);
  else
    await interruptibly((signal) =>
      writeOutputs([{ path: idOfPath(output), content }], inputsOf(compilation), signal),
    );
  return EXIT.fine;
}

import type { ParameterValues } from '../../formats/parameters.js';
import { idOfPath } from '../../host/disk.js';
import { writeOutputs } from '../../host/write.js';
import { compileWith } from '../../language/compile/compile.js';
import { storeRules } from '../../library/store-rules.js';
import { EXIT, interruptibly, Refusal } from '../exit.js';
import { compileSound, inputsOf } from '../input.js';

export async function compile(
  file: string,
  { output, param }: { output?: string; param?: ParameterValues },
): Promise<number> {
  const compilation = compileWith(await compileSound(file), param);
  if (typeof compilation === 'string') throw new Refusal(compilation);
  const content = `${JSON.stringify(storeRules(compilation, param))}\n`;
  if (output === undefined) process.stdout.write(content);
  else
    await interruptibly((signal) =>
      writeOutputs([{ path: idOfPath(output), content }], inputsOf(compilation), signal),
    );
  return EXIT.fine;
}

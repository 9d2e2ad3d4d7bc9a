import { resolve } from 'node:path';
import { writeOutputs } from '../../formats/export/output.js';
import { encodeText } from '../../formats/text.js';
import { formatSource } from '../../language/editor/formatter.js';
import { Source } from '../../language/syntax/source.js';
import { forEachFile } from '../each-file.js';
import { EXIT, interruptibly } from '../exit.js';
import { readSource } from '../input.js';
import { formatDiagnostics } from '../report.js';

export function format(files: readonly string[], { check }: { check?: boolean }): Promise<number> {
  return forEachFile(files, async (file) => {
    const original = readSource(file);
    const source = new Source(original.text);
    const text = formatSource(source);
    if (text === undefined) {
      process.stderr.write(formatDiagnostics(file, source.text, source.errors));
      return EXIT.invalid;
    }
    if (text === original.text) return EXIT.fine;
    if (check) {
      console.log(`${file} is not formatted.`);
      return EXIT.invalid;
    }
    await interruptibly((signal) =>
      writeOutputs([{ path: resolve(file), content: encodeText({ ...original, text }) }], [], signal),
    );
    return EXIT.fine;
  });
}

import { encodeText, inspectText } from '../../formats/text.js';
import { idOfPath } from '../../host/disk.js';
import { writeOutputs } from '../../host/write.js';
import { formatSource } from '../../language/editor/formatter.js';
import { Source } from '../../language/syntax/source.js';
import { tilesText } from '../../language/syntax/sources.js';
import { forEachFile } from '../each-file.js';
import { EXIT, interruptibly } from '../exit.js';
import { reading } from '../input.js';
import { formatDiagnostics } from '../report.js';

export function format(files: readonly string[], { check }: { check?: boolean }): Promise<number> {
  return forEachFile(files, async (file) => {
    const path = idOfPath(file);
    const original = await reading(file, (loaded) => {
      const decoded = inspectText(loaded.read(path));
      return { ...decoded, text: tilesText(decoded.text) };
    });
    const source = new Source(path, original.text);
    const text = formatSource(source);
    if (text === undefined) {
      process.stderr.write(formatDiagnostics(file, { sourceAt: () => source }, source.errors));
      return EXIT.invalid;
    }
    if (text === original.text) return EXIT.fine;
    if (check) {
      console.log(`${file} is not formatted.`);
      return EXIT.invalid;
    }
    await interruptibly((signal) =>
      writeOutputs([{ path, content: encodeText({ ...original, text }) }], [], signal),
    );
    return EXIT.fine;
  });
}

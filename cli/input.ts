import { dirname, resolve } from 'node:path';
import { diskFiles } from '../formats/files.js';
import { FormatError } from '../formats/format-error.js';
import { inspectText, type DecodedText } from '../formats/text.js';
import { compile, type Compilation, type CompileOptions } from '../language/compile/compile.js';
import type { CompiledMap } from '../language/compile/model.js';
import { joinWords } from '../language/diagnostics/wording.js';
import { EXIT, Refusal } from './exit.js';
import { formatDiagnostics } from './report.js';

/** Runs a reader on the file that the user named, and turns its faults into the command's. */
export function reading<T>(file: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    const isTooLarge = error.code === 'too-large';
    throw new Refusal(
      `${file}: ${isTooLarge ? 'too-large: ' : ''}${error.message}`,
      isTooLarge ? EXIT.invalid : EXIT.usage,
    );
  }
}

export function readSource(file: string): DecodedText {
  return reading(file, () => {
    const source = inspectText(diskFiles.read(resolve(file)));
    if (source.text.includes('\0'))
      throw new FormatError('This is not a text file. `tilewright import` reads other formats.');
    return source;
  });
}

export function compileFile(file: string, resize?: CompileOptions['resize']): Compilation {
  return compile(readSource(file).text, { folder: dirname(resolve(file)), resize });
}

/** Compiles a file that must be free of errors. */
export function compileSound(file: string, resize?: CompileOptions['resize']): Compilation {
  const compilation = compileFile(file, resize);
  if (compilation.errors.length === 0) return compilation;
  process.stderr.write(formatDiagnostics(file, compilation.source.text, compilation.errors));
  throw new Refusal(`${file} has errors.`, EXIT.invalid);
}

export const inputsOf = (file: string, { assets }: Compilation): string[] => [resolve(file), ...assets.paths];

export function chooseMap(file: string, { maps }: Compilation, name: string | undefined): CompiledMap {
  const map = name === undefined ? maps[0] : maps.find((candidate) => candidate.name === name);
  if (!map)
    throw new Refusal(
      `${file} has no map named ${name}, only ${joinWords(
        maps.map((other) => other.name),
        'and',
        10,
      )}.`,
    );
  return map;
}

import { FormatError } from '../formats/format-error.js';
import { withFiles, type FileWork } from '../formats/loading.js';
import type { FileId } from '../formats/paths.js';
import { disk, idOfPath } from '../host/disk.js';
import { joinWords } from '../language/base/wording.js';
import { compiling, type Compilation, type CompileOptions } from '../language/compile/compile.js';
import type { CompiledMap } from '../language/compile/model.js';
import { EXIT, Refusal } from './exit.js';
import { formatDiagnostics } from './report.js';

/** Runs a reader on the file that the user named, and turns its faults into the command's. */
export async function reading<T>(file: string, work: FileWork<T>): Promise<T> {
  try {
    return await withFiles(disk, work);
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    const isTooLarge = error.code === 'too-large';
    throw new Refusal(
      `${file}: ${isTooLarge ? 'too-large: ' : ''}${error.message}`,
      isTooLarge ? EXIT.invalid : EXIT.usage,
    );
  }
}

export const compileFile = (file: string, resize?: CompileOptions['resize']): Promise<Compilation> =>
  reading(file, compiling(idOfPath(file), undefined, { resize }));

/** Compiles a file that must be free of errors. */
export async function compileSound(file: string, resize?: CompileOptions['resize']): Promise<Compilation> {
  const compilation = await compileFile(file, resize);
  if (compilation.errors.length === 0) return compilation;
  process.stderr.write(formatDiagnostics(file, compilation.sources, compilation.errors));
  throw new Refusal(`${file} has errors.`, EXIT.invalid);
}

export const inputsOf = ({ files }: Compilation): FileId[] => [...files.keys()];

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

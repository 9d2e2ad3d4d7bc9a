/** `tilewright`: compiles `.tiles` text and generates maps, in Node. */
import { withFilesSync } from '../formats/loading.js';
import { pathFrom, resolveIn } from '../formats/paths.js';
import { idOfPath, loadSync } from '../host/disk.js';
import { allDiagnostics } from '../language/analyze.js';
import { locateDiagnostics } from '../language/base/located.js';
import { compiling, type Compilation } from '../language/compile/compile.js';
import { storeRules } from './store-rules.js';
import type { CompiledRules, CompileOptions, Diagnostic } from './types.js';

export * from './solver.js';
export type { CompileOptions, Diagnostic } from './types.js';

/** Stands for the name of the text that is passed in. */
const UNNAMED = '<text>';

/** The text has errors. The message lists them. */
export class CompileError extends Error {
  override readonly name = 'CompileError';

  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(
      diagnostics
        .map(
          ({ file, line, column, code, message }) =>
            `${file === undefined ? '' : `${file}:`}${line}:${column}: ${code}: ${message}`,
        )
        .join('\n'),
    );
  }
}

function read(text: string, { folder = '.' }: CompileOptions): Compilation {
  if (typeof text !== 'string') throw new TypeError('Pass the text of a .tiles file as a string.');
  const file = resolveIn(idOfPath(folder), UNNAMED);
  return withFilesSync(loadSync, compiling(file, text.replace(/^\ufeff/, '')));
}

/** Only a used file has a name, which starts from the text's folder. */
function located({ sources }: Compilation, diagnostics: Compilation['errors']): Diagnostic[] {
  const { file: main } = sources.main;
  return locateDiagnostics(sources, diagnostics, (file) =>
    file === main ? undefined : pathFrom(main, file),
  );
}

/** Compiles `.tiles` text for `generate`. Throws a CompileError if it has errors. */
export function compile(text: string, options: CompileOptions = {}): CompiledRules {
  const compilation = read(text, options);
  if (compilation.errors.length > 0) throw new CompileError(located(compilation, compilation.errors));
  return storeRules(compilation);
}

/** Every diagnostic that `tilewright check` gives. It blocks until the analysis is done. */
export function check(text: string, options: CompileOptions = {}): Diagnostic[] {
  const compilation = read(text, options);
  return located(compilation, allDiagnostics(compilation));
}

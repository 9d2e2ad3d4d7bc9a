/** `tilewright`: compiles `.tiles` text and generates maps, in Node. */
import { resolve } from 'node:path';
import { allDiagnostics } from '../language/analyze.js';
import { compile as compileText, type Compilation } from '../language/compile/compile.js';
import { locate } from '../language/diagnostics/located.js';
import { storeRules } from './store-rules.js';
import type { CompiledRules, CompileOptions, Diagnostic } from './types.js';

export * from './solver.js';
export type { CompileOptions, Diagnostic } from './types.js';

/** The text has errors. The message lists them. */
export class CompileError extends Error {
  override readonly name = 'CompileError';

  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(
      diagnostics
        .map(({ line, column, code, message }) => `${line}:${column}: ${code}: ${message}`)
        .join('\n'),
    );
  }
}

function read(text: string, { folder = '.' }: CompileOptions): Compilation {
  if (typeof text !== 'string') throw new TypeError('Pass the text of a .tiles file as a string.');
  return compileText(text.replace(/^\ufeff/, ''), { folder: resolve(folder) });
}

/** Compiles `.tiles` text for `generate`. Throws a CompileError if it has errors. */
export function compile(text: string, options: CompileOptions = {}): CompiledRules {
  const compilation = read(text, options);
  if (compilation.errors.length > 0)
    throw new CompileError(locate(compilation.source.text, compilation.errors));
  return storeRules(compilation);
}

/** Every diagnostic that `tilewright check` gives. It blocks until the analysis is done. */
export function check(text: string, options: CompileOptions = {}): Diagnostic[] {
  const compilation = read(text, options);
  return locate(compilation.source.text, allDiagnostics(compilation));
}

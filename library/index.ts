/** `tilewright`: compiles `.tiles` text and generates maps, in Node. */
import { exportMap as outputsOf } from '../formats/export/index.js';
import { withFilesSync } from '../formats/loading.js';
import { pathFrom, resolveIn } from '../formats/paths.js';
import { deflate } from '../host/deflate.js';
import { idOfPath, loadSync } from '../host/disk.js';
import { writeOutputs } from '../host/write.js';
import { allDiagnostics } from '../language/analyze.js';
import { locateDiagnostics } from '../language/base/located.js';
import { type Compilation, compileWith, compiling } from '../language/compile/compile.js';
import { storeRules } from './store-rules.js';
import type { CompiledRules, CompileOptions, Diagnostic, ExportOptions, GeneratedMap } from './types.js';

export * from './solver.js';
export type { CompileOptions, Diagnostic, ExportOptions } from './types.js';

/** Stands for the name of the text that is passed in. */
const UNNAMED = '<text>';

const compilations = new WeakMap<CompiledRules, Compilation>();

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
  const chosen = compileWith(compilation, options.params);
  if (typeof chosen === 'string') throw new RangeError(chosen);
  const rules = storeRules(chosen, options.params);
  compilations.set(rules, chosen);
  return rules;
}

/**
 * Writes a map as `tilewright generate -o` does, in the format of the path's ending, and returns the paths of all the files
 * that it wrote. The rules must be the very object that `compile` returned, since rules from JSON hold no art.
 */
export async function exportMap(
  rules: CompiledRules,
  map: GeneratedMap,
  path: string,
  options: ExportOptions = {},
): Promise<string[]> {
  const compilation = compilations.get(rules);
  if (!compilation)
    throw new TypeError('Pass the rules that compile() returned. Rules from JSON hold no art.');
  if (map.tiles.join('\n') !== rules.tiles.join('\n'))
    throw new TypeError('This map was generated from other rules.');
  const unsigned = <Map extends { cells: Int16Array }>(
    each: Map,
  ): Omit<Map, 'cells'> & { cells: Uint16Array } => ({ ...each, cells: Uint16Array.from(each.cells) });
  const exported = {
    ...unsigned(map),
    name: options.map ?? compilation.maps.find(({ over }) => over === map.under?.at(-1)?.name)?.name,
    tiles: compilation.art,
    origin: map.origin && ([...map.origin, 0] as const),
    under: map.under?.map(unsigned),
    inputs: map.inputs?.map(unsigned),
  };
  const outputs = await outputsOf(exported, idOfPath(path), { ...options, deflate });
  await writeOutputs(outputs, [...compilation.files.keys()]);
  return outputs.map((output) => output.path);
}

/** Every diagnostic that `tilewright check` gives. It blocks until the analysis is done. */
export function check(text: string, options: CompileOptions = {}): Diagnostic[] {
  const compilation = read(text, options);
  return located(compilation, allDiagnostics(compilation));
}

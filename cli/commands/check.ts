import { disk, idOfPath } from '../../host/disk.js';
import { allDiagnostics } from '../../language/analyze.js';
import { isError, type Diagnostic } from '../../language/base/diagnostic.js';
import type { LocatedDiagnostic } from '../../language/base/located.js';
import type { Sources } from '../../language/syntax/sources.js';
import { findTilesFiles, FOLDER_BUDGET, foldersAround, hasMap, UseGraph } from '../../language/users.js';
import { forEachFile } from '../each-file.js';
import { EXIT } from '../exit.js';
import { compileFile } from '../input.js';
import { formatDiagnostics, locateFrom } from '../report.js';

/** A file without a map that another file uses is judged as a part of that one, which has the rest of its rules. */
async function diagnose(
  file: string,
  given: readonly string[],
  graph: UseGraph,
): Promise<{ sources: Sources; diagnostics: Diagnostic[] }> {
  const own = await compileFile(file);
  const id = own.sources.main.file;
  const main = hasMap(own.sources.main)
    ? undefined
    : await graph.mainFileOf(id, [
        ...given.map((other) => idOfPath(other)),
        ...(await findTilesFiles(disk, foldersAround(id), FOLDER_BUDGET.nearby)),
      ]);
  if (!main) return { sources: own.sources, diagnostics: allDiagnostics(own) };
  const whole = await compileFile(main);
  const diagnostics = allDiagnostics(whole).filter(
    ({ span }) => own.sources.byFile.has(span.file) && span.file !== main,
  );
  return { sources: whole.sources, diagnostics };
}

export async function check(files: readonly string[], { json }: { json?: boolean }): Promise<number> {
  const located: LocatedDiagnostic[][] = [];
  const graph = new UseGraph(disk);
  // Several of the files may use one other, whose diagnostics are then told once.
  const told = new Set<string>();
  const keyOf = ({ span, message }: Diagnostic): string => JSON.stringify([span, message]);
  const status = await forEachFile(files, async (file) => {
    const { sources, diagnostics } = await diagnose(file, files, graph);
    const fresh = diagnostics.filter((diagnostic) => !told.has(keyOf(diagnostic)));
    for (const diagnostic of fresh) told.add(keyOf(diagnostic));
    if (json) located.push(locateFrom(file, sources, fresh));
    else process.stdout.write(formatDiagnostics(file, sources, fresh));
    return diagnostics.some(isError) ? EXIT.invalid : EXIT.fine;
  });
  if (json) console.log(JSON.stringify({ diagnostics: located.flat() }));
  return status;
}

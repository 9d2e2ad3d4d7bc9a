import { allDiagnostics } from '../../language/analyze.js';
import { isError } from '../../language/diagnostics/diagnostic.js';
import { locate } from '../../language/diagnostics/located.js';
import { forEachFile } from '../each-file.js';
import { EXIT } from '../exit.js';
import { compileFile } from '../input.js';
import { formatDiagnostics } from '../report.js';

export async function check(files: readonly string[], { json }: { json?: boolean }): Promise<number> {
  const located: object[][] = [];
  const status = await forEachFile(files, (file) => {
    const compilation = compileFile(file);
    const { text } = compilation.source;
    const diagnostics = allDiagnostics(compilation);
    if (json) located.push(locate(text, diagnostics).map((diagnostic) => ({ file, ...diagnostic })));
    else process.stdout.write(formatDiagnostics(file, text, diagnostics));
    return diagnostics.some(isError) ? EXIT.invalid : EXIT.fine;
  });
  if (json) console.log(JSON.stringify({ diagnostics: located.flat() }));
  return status;
}

import type { Draft } from '../../formats/import/draft.js';
import type { FileSet } from '../../formats/loading.js';
import { Budget, findEndlessStructure, measureTaccl, type Problem } from '../../solver/index.js';
import { applyEdits, type Code, type Edit, type TextSpan } from '../base/diagnostic.js';
import { insertion, lineStart } from '../base/fixes.js';
import { compile } from '../compile/compile.js';
import { checkNearEdges } from '../diagnostics/near-edges.js';
import { spanOfMap } from '../diagnostics/unsatisfiable.js';
import type { Source } from '../syntax/source.js';
import { Sources } from '../syntax/sources.js';

const TACCL_WORK = 10e6;

function hasEndlessShapes(problem: Problem): boolean {
  const budget = new Budget(TACCL_WORK);
  const { status } = measureTaccl(problem, budget, { workWhenUnbounded: 0 });
  return (
    status === 'unbounded' || (status === 'bounded' && findEndlessStructure(problem, budget) !== undefined)
  );
}

/** Some warnings only describe the imported file, which the user did not write. The text says those in a comment instead. */
export function withExpectedWarnings({ sample, tiles }: Draft, source: Source, files: FileSet): string {
  if (!sample && !tiles.some(({ sockets }) => sockets === 'from art')) return source.text;
  const compilation = compile(new Sources(source, files), files);
  if (compilation.errors.length > 0) return source.text;
  const noting = (code: Code, { start }: TextSpan, remark: string): Edit =>
    insertion(source, lineStart(source.text, start), `// ${remark}\n// tilewright-ignore ${code}\n`);
  const [map] = compilation.maps;
  const edits = checkNearEdges(compilation).map(({ span }) =>
    noting(
      'near-miss',
      span,
      'An edge of this tile is nearly like another. To let such edges fit, write `edges from art loosely`.',
    ),
  );
  if (sample && hasEndlessShapes(map.relaxed))
    edits.push(
      noting(
        'unbounded-correlation',
        spanOfMap(compilation, map),
        'Some shapes run off the edge of the sample, and so cannot end in a map. That only hinders very large maps.',
      ),
    );
  return applyEdits(source.text, edits);
}

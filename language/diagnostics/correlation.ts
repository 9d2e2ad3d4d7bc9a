import { recommendedBlock, type Taccl } from '../../solver/analysis/taccl.js';
import { AXES, type Size } from '../../solver/geometry.js';
import type { Compilation } from '../compile/compile.js';
import type { CompiledMap } from '../compile/model.js';
import type * as ast from '../generated/ast.js';
import { quoteName } from '../syntax/names.js';
import type { Diagnostic } from './diagnostic.js';
import { insertion, lineBreakOf, lineStart } from './fixes.js';
import { namesOf } from './tile-names.js';
import { spanOfMap } from './unsatisfiable.js';
import { describeSize, inMap, joinWords } from './wording.js';

const AXIS_NAMES = ['x (west to east)', 'y (north to south)', 'z (bottom to top)'];
const MAX_RELATED = 5;

/** `32`, or `32x16` where the axes differ. */
export function blockText(block: Size, mapSize: Size): string {
  const sides = inMap(block, mapSize);
  const longest = Math.max(...sides);
  return sides.every((side, axis) => side === Math.min(longest, mapSize[axis]))
    ? String(longest)
    : sides.join('x');
}

/** "TACCL 20×17 · block ≥ 32" */
export function tacclHeadline({ status, perTile, unboundedAxes }: Taccl, mapSize: Size): string {
  if (status === 'unknown') return 'TACCL unknown';
  if (status === 'unbounded')
    return `TACCL unbounded along ${joinWords(
      unboundedAxes.map((axis) => 'xyz'[axis]),
      'and',
    )}`;
  return `TACCL ${describeSize(perTile, mapSize)} · block ≥ ${blockText(recommendedBlock(perTile, mapSize), mapSize).replaceAll('x', '×')}`;
}

function unbounded(compilation: Compilation, map: CompiledMap, taccl: Taccl): Diagnostic {
  const { catalog, source } = compilation;
  const { unboundedAxes: axes, perTile, probe, reach } = taccl;
  const culprits = reach
    .filter(([, box]) => axes.some((axis) => box[axis] >= 0.75 * perTile[axis]))
    .map(([id]) => catalog.variants[id]);
  // Where many tiles reach far, the rare ones are usually the structure and the common ones merely its absence.
  culprits.sort((a, b) => a.tile.weight - b.tile.weight || b.id - a.id);
  const span = spanOfMap(compilation, map);
  const start = lineStart(source.text, span.start);
  const indent = /^[ \t]*/.exec(source.text.slice(start, span.start))?.[0] ?? '';
  return {
    code: 'unbounded-correlation',
    span,
    message:
      `One cell's influence has no bound along ${joinWords(
        axes.map((axis) => AXIS_NAMES[axis]),
        'and',
      )}: ` +
      `placing ${joinWords(namesOf(culprits), 'or')} changes cells across a ${describeSize(probe)} probe. Solving in blocks may stall on large maps. ` +
      'Add tiles that let the structure end or turn, open the boundary, or keep the map small enough to be one block.',
    related: [...new Set(culprits.map(({ tile }) => tile.node))].slice(0, MAX_RELATED).map((node) => ({
      span: source.spanOf(node, 'name'),
      message: `${quoteName(node.name)} reaches across the probe.`,
    })),
    fixes: [
      {
        title: 'This is intended: ignore it here',
        edits: [
          insertion(start, `${indent}// tilewright-ignore unbounded-correlation${lineBreakOf(source.text)}`),
        ],
      },
    ],
  };
}

function statedBlock({ node }: CompiledMap): ast.BlockOption | undefined {
  const solver = node?.statements.findLast((statement) => statement.$type === 'Solver');
  return solver?.options.findLast((option) => option.$type === 'BlockOption');
}

export function checkCorrelation(compilation: Compilation, map: CompiledMap, taccl: Taccl): Diagnostic[] {
  if (taccl.status !== 'bounded')
    return taccl.status === 'unbounded' ? [unbounded(compilation, map, taccl)] : [];
  const { size } = map.problem;
  const reach = describeSize(taccl.perTile, size);
  const recommended = blockText(recommendedBlock(taccl.perTile, size), size);
  const diagnostics: Diagnostic[] = [
    {
      code: 'taccl',
      span: spanOfMap(compilation, map),
      message: `TACCL ${reach}: placing one tile narrows cells within a box of that size, which suggests a block of ${recommended}. Rules can still tie cells further apart in ways that propagation does not see.`,
    },
  ];

  const [option, block] = [statedBlock(map), map.settings.block];
  if (option && block && AXES.some((axis) => block[axis] < Math.min(taccl.perTile[axis], size[axis]))) {
    const span = compilation.source.spanOf(option.size);
    diagnostics.push({
      code: 'block-too-small',
      span,
      message: `This block is smaller than the ${reach} cells that one tile can affect, so many blocks will fail. Use ${recommended}, or leave the block out.`,
      fixes: [{ title: `Use block ${recommended}`, edits: [{ span, text: recommended }] }],
    });
  }
  return diagnostics;
}

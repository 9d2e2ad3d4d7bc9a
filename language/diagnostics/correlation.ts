import type { EndlessStructure } from '../../solver/analysis/flow.js';
import { recommendedBlock, type Taccl, type TacclFigures } from '../../solver/analysis/taccl.js';
import { AXES, type Size } from '../../solver/geometry.js';
import { describeSize, inMap } from '../../solver/numbers.js';
import type { Diagnostic } from '../base/diagnostic.js';
import { insertion, lineBreakOf, lineStart } from '../base/fixes.js';
import { joinWords } from '../base/wording.js';
import type { Compilation } from '../compile/compile.js';
import type { CompiledMap, Variant } from '../compile/model.js';
import type * as ast from '../generated/ast.js';
import { quoteName } from '../syntax/names.js';
import { namesOf } from './tile-names.js';
import { spanOfMap } from './unsatisfiable.js';

const AXIS_NAMES = ['x (west to east)', 'y (north to south)', 'z (bottom to top)'];
const MAX_RELATED = 5;
/** A tile reaches far when it reaches this share of the farthest. */
const FAR = 0.75;

/** `32`, or `32x16` where the axes differ. */
export function blockText(block: Size, mapSize: Size): string {
  const sides = inMap(block, mapSize);
  const longest = Math.max(...sides);
  return sides.every((side, axis) => side === Math.min(longest, mapSize[axis]))
    ? String(longest)
    : sides.join('x');
}

/** "TACCL 20×17 · block ≥ 32" */
export function tacclHeadline({ status, perTile, unboundedAxes }: TacclFigures, mapSize: Size): string {
  if (status === 'unknown') return 'TACCL unknown';
  if (status === 'unbounded')
    return `TACCL unbounded along ${joinWords(
      unboundedAxes.map((axis) => 'xyz'[axis]),
      'and',
    )}`;
  return `TACCL ${describeSize(perTile, mapSize)} · block ≥ ${blockText(recommendedBlock(perTile, mapSize), mapSize).replaceAll('x', '×')}`;
}

/** While the measuring goes on. */
export const glanceHeadline = (glance: TacclFigures, mapSize: Size): string =>
  glance.status === 'unbounded'
    ? tacclHeadline(glance, mapSize)
    : `TACCL ≥ ${describeSize(glance.perTile, mapSize)} · measuring…`;

/**
 * A structure's absence reaches as far as the structure: grass rules out a river along its whole column. So of the tiles
 * that reach far, the heaviest kind, by what may follow it, is taken for the background and left out.
 */
function culpritsOf(
  { adjacency: { rules }, catalog }: Compilation,
  { unboundedAxes, perTile, reach }: Taccl,
): Variant[] {
  const far = reach
    .filter(([, box]) => unboundedAxes.some((axis) => box[axis] >= FAR * perTile[axis]))
    .map(([id]) => id);
  const kindOf = (id: number): string =>
    unboundedAxes.map((axis) => rules.sides[2 * axis].classOf[id]).join();
  const weights = new Map<string, number>();
  for (const id of far.toSorted((a, b) => a - b))
    weights.set(kindOf(id), (weights.get(kindOf(id)) ?? 0) + rules.weights[id]);
  const [background] = [...weights].reduce((heaviest, kind) => (kind[1] > heaviest[1] ? kind : heaviest));
  return far
    .filter((id) => weights.size === 1 || kindOf(id) !== background)
    .map((id) => catalog.variants[id]);
}

function unbounded(compilation: Compilation, map: CompiledMap, taccl: Taccl): Diagnostic {
  const culprits = culpritsOf(compilation, taccl);
  const axes = joinWords(
    taccl.unboundedAxes.map((axis) => AXIS_NAMES[axis]),
    'and',
  );
  const finding = `One cell's influence has no bound along ${axes}: placing ${joinWords(namesOf(culprits), 'or')} changes cells across a ${describeSize(taccl.probe)} probe.`;
  return farReaching(compilation, map, finding, culprits, 'reaches across the probe');
}

export function endlessStructure(
  compilation: Compilation,
  map: CompiledMap,
  { axis, tiles }: EndlessStructure,
): Diagnostic {
  const culprits = tiles.map((id) => compilation.catalog.variants[id]);
  const finding = `What ${joinWords(namesOf(culprits), 'and')} build can never end along ${AXIS_NAMES[axis]}: every tile passes on as much of it as it takes in, and none turns it back. The TACCL is short only because it can step aside.`;
  return farReaching(compilation, map, finding, culprits, 'passes it on');
}

function farReaching(
  compilation: Compilation,
  map: CompiledMap,
  finding: string,
  culprits: readonly Variant[],
  role: string,
): Diagnostic {
  const { sources } = compilation;
  const source = sources.main;
  const isEnclosed = map.problem.boundaries.some(({ kind }) => kind !== 'open');
  const advice = map.stated.isEndless
    ? 'An endless map has only what can end within some dozen cells, so this may be missing from it. Add tiles that let the structure end.'
    : `Solving in blocks may stall on large maps. Add tiles that let the structure end${isEnclosed ? ', open the boundary,' : ''} or keep the map small enough to be one block.`;
  const span = spanOfMap(compilation, map);
  const start = lineStart(source.text, span.start);
  const indent = /^[ \t]*/.exec(source.text.slice(start, span.start))?.[0] ?? '';
  return {
    code: 'unbounded-correlation',
    span,
    message: `${finding} ${advice}`,
    related: [...new Set(culprits.map(({ tile }) => tile.node))].slice(0, MAX_RELATED).map((node) => ({
      span: sources.spanOf(node, 'name'),
      message: `${quoteName(node.name)} ${role}.`,
    })),
    fixes: [
      {
        title: 'This is intended: ignore it here',
        edits: [
          insertion(
            source,
            start,
            `${indent}// tilewright-ignore unbounded-correlation${lineBreakOf(source.text)}`,
          ),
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
      message: `TACCL ${reach} (tile arc consistent correlation length): placing one tile narrows cells within a box of that size, which suggests a block of ${recommended}. Rules can still tie cells further apart in ways that propagation does not see.`,
    },
  ];

  const [option, block] = [statedBlock(map), map.settings.block];
  if (option && block && AXES.some((axis) => block[axis] < Math.min(taccl.perTile[axis], size[axis]))) {
    const span = compilation.sources.spanOf(option.size);
    diagnostics.push({
      code: 'block-too-small',
      span,
      message: `This block is smaller than the ${reach} cells that one tile can affect, so many blocks will fail. Use ${recommended}, or leave the block out.`,
      fixes: [{ title: `Use block ${recommended}`, edits: [{ span, text: recommended }] }],
    });
  }
  return diagnostics;
}

import {
  AXES,
  describeSize,
  inMap,
  recommendedBlock,
  type Size,
  type Taccl,
  type TacclFigures,
  unmeasuredTiles,
} from '../../solver/index.js';
import type { Diagnostic } from '../base/diagnostic.js';
import { joinWords } from '../base/wording.js';
import type { Compilation } from '../compile/compile.js';
import type { CompiledMap } from '../compile/model.js';
import type * as ast from '../generated/ast.js';
import { namesOf } from './tile-names.js';
import { spanOfMap } from './unsatisfiable.js';

const MAX_NAMED = 8;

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

/** A sentence on the tiles that the figures do not cover, if there are any. */
export function describeUnmeasured({ catalog }: Compilation, taccl: TacclFigures): string[] {
  const names = namesOf(unmeasuredTiles(taccl, catalog.tileCount).map((id) => catalog.variants[id]));
  return names.length > 0
    ? [
        `Tiles that cannot stand in the middle of this map are not measured: ${joinWords(names, 'and', MAX_NAMED)}.`,
      ]
    : [];
}

function statedBlock({ node }: CompiledMap): ast.BlockOption | undefined {
  const solver = node?.statements.findLast((statement) => statement.$type === 'Solver');
  return solver?.options.findLast((option) => option.$type === 'BlockOption');
}

/** For a TACCL that is bounded. */
export function checkCorrelation(compilation: Compilation, map: CompiledMap, taccl: Taccl): Diagnostic[] {
  const { size } = map.relaxed;
  const reach = describeSize(taccl.perTile, size);
  const recommended = blockText(recommendedBlock(taccl.perTile, size), size);
  const diagnostics: Diagnostic[] = [
    {
      code: 'taccl',
      span: spanOfMap(compilation, map),
      message: [
        `TACCL ${reach} (tile arc consistent correlation length): placing one tile narrows cells within a box of that size, which suggests a block of ${recommended}. Rules can still tie cells further apart in ways that propagation does not see.`,
        ...describeUnmeasured(compilation, taccl),
      ].join(' '),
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

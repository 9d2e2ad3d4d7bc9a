import { boxContains, cutOut, type Point, type Problem, type Size } from '../../solver/index.js';
import type { Edit } from '../base/diagnostic.js';
import type { Compilation } from '../compile/compile.js';
import type { CompiledMap } from '../compile/model.js';
import { freeze, type Freezing } from './freezing.js';
import { appendToMap, appendToRetouch, mapToEdit, stating, withAdditions } from './map-edits.js';
import { RetouchingPainter } from './paint-retouching.js';
import { SetupPainter } from './paint-setup.js';
import type { Painting, Stroke } from './stroke.js';

function paintingOf(painter: RetouchingPainter | SetupPainter, { tool, variant }: Stroke): Painting | string {
  if (tool === 'erase') return painter.erase();
  if (tool === 'reroll')
    return 'reroll' in painter
      ? painter.reroll()
      : 'An endless map cannot be retouched. Pin or ban a tile, which draws the land near it again.';
  return variant && !variant.tile.isBoundary
    ? painter.draw(tool, variant)
    : 'The file no longer has that tile.';
}

/** Why a stroke on an older picture no longer applies, if it does not. */
function misfitOf(stroke: Stroke, { isEndless }: Problem, size: Size): string | undefined {
  const isInside = (cell: Point): boolean =>
    cell.every(Number.isInteger) && boxContains({ origin: [0, 0, 0], size }, cell);
  const fits =
    size.join() === stroke.size.join() && !isEndless === !stroke.origin && stroke.cells.every(isInside);
  return fits ? undefined : 'The size of the map has changed since this picture was made.';
}

/**
 * The edits that write a stroke into the current text, or why the stroke no longer applies to it. They also freeze the maps
 * of `freezings` as they were before it, and the stroke is then a retouching.
 */
export function paint(
  compilation: Compilation,
  stroke: Stroke,
  freezings?: ReadonlyMap<CompiledMap, Freezing>,
): Edit[] | string {
  const map = mapToEdit(compilation, stroke.map);
  if (typeof map === 'string') return map;
  const { cells, origin, shown = [], size, tool } = stroke;
  const { isEndless } = map.problem;
  const window = isEndless && origin && { origin, size: [size[0], size[1], map.problem.size[2]] as const };
  const problem = window ? cutOut(map.problem, window, window) : map.problem;
  const misfit = misfitOf(stroke, map.problem, problem.size);
  if (misfit !== undefined || cells.length === 0) return misfit ?? [];

  const retouches = !isEndless && (stroke.retouches === true || tool === 'reroll' || freezings !== undefined);
  const painting = paintingOf(
    retouches
      ? new RetouchingPainter(compilation, map, cells, freezings !== undefined)
      : new SetupPainter(compilation, map, problem, cells),
    stroke,
  );
  if (typeof painting === 'string') return painting;
  if (painting.edits.length + painting.added.length === 0) return [];

  const source = compilation.sources.main;
  return compilation.maps.flatMap((each) => {
    const freezing = freezings?.get(each);
    if (freezing) return freeze(source, each, freezing, each === map ? painting.added : []);
    const view = shown.find((other) => other.map === each.name);
    const seed = view ? stating(source, each, view) : { edits: [], added: [] };
    if (each !== map) return [...seed.edits, ...appendToMap(source, each, seed.added)];
    const added =
      retouches && painting.added.length > 0
        ? appendToRetouch(compilation, map, painting.added, seed.added)
        : appendToMap(source, map, [...seed.added, ...painting.added]);
    return withAdditions([...seed.edits, ...painting.edits], added);
  });
}

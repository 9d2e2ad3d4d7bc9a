import {
  AXES,
  type Axis,
  DEFAULT_OPTIONS,
  describeSize,
  type EndlessStructure,
  formatCount,
  isOneBlock,
  type Taccl,
} from '../../solver/index.js';
import type { Diagnostic, Edit, Fix } from '../base/diagnostic.js';
import { insertion, lineBreakOf, lineStart } from '../base/fixes.js';
import { joinWords } from '../base/wording.js';
import type { Compilation } from '../compile/compile.js';
import type { CompiledMap, Variant } from '../compile/model.js';
import { quoteName } from '../syntax/names.js';
import { TACCL_IN_FULL } from '../words/taccl.js';
import { namesOf } from './tile-names.js';
import { spanOfMap } from './unsatisfiable.js';

const AXIS_NAMES = ['x (west to east)', 'y (north to south)', 'z (bottom to top)'];
const MAX_RELATED = 5;
/** A tile reaches far when it reaches this share of the farthest. */
const FAR = 0.75;

/** Something that tiles build and that cannot end. */
export interface Structure {
  readonly axes: readonly Axis[];
  readonly tiles: readonly Variant[];
  /** Then the TACCL does not show it. */
  readonly stepsAside: boolean;
}

/** Tiles with which a structure can end. */
export interface Ending {
  /** Of each, as they are written. */
  readonly sockets: readonly string[];
  readonly edit: Edit;
}

/**
 * A structure's absence reaches as far as the structure: grass rules out a river along its whole column. So the heaviest
 * kind of tile, by what may follow it, is taken for the background and left out.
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
  for (const id of reach.map(([tile]) => tile).sort((a, b) => a - b))
    weights.set(kindOf(id), (weights.get(kindOf(id)) ?? 0) + rules.weights[id]);
  const [background] = [...weights].reduce((heaviest, kind) => (kind[1] > heaviest[1] ? kind : heaviest));
  const others = far.filter((id) => kindOf(id) !== background);
  return (others.length > 0 ? others : far).map((id) => catalog.variants[id]);
}

export function structureIn(
  compilation: Compilation,
  taccl: Taccl,
  flow?: EndlessStructure,
): Structure | undefined {
  if (taccl.status === 'unbounded')
    return { axes: taccl.unboundedAxes, tiles: culpritsOf(compilation, taccl), stepsAside: false };
  const { variants } = compilation.catalog;
  return flow && { axes: [flow.axis], tiles: flow.tiles.map((id) => variants[id]), stepsAside: true };
}

function whatCannotEnd({ axes, stepsAside, tiles }: Structure): string {
  const names = namesOf([...new Set(tiles.flatMap(({ tile }) => tile.variants))]);
  const subject = `What ${joinWords(names, 'and')} ${names.length > 1 ? 'build' : 'builds'} cannot end along ${joinWords(
    axes.map((axis) => AXIS_NAMES[axis]),
    'and',
  )}`;
  return stepsAside
    ? `${subject}: it may step aside, but every tile passes on as much of it as it takes in.`
    : `${subject}: one such tile narrows cells however far away, so the ${TACCL_IN_FULL} has no bound.`;
}

function whetherItMatters(
  { settings: { block }, problem: { isEndless, size } }: CompiledMap,
  isSolved: boolean,
): string {
  if (isEndless)
    return 'This matters: an endless map has only what can end within some dozen cells, so it may be missing.';
  const stalls = 'a choice in one block binds others far away, so the search may stall';
  if (block && AXES.some((axis) => block[axis] < size[axis]))
    return `This matters, since the stated block is smaller than the ${describeSize(size)} map: ${stalls}.`;
  if (!block && !isOneBlock(size))
    return `This matters at ${describeSize(size)}, which is solved in blocks: ${stalls}.`;
  const larger = `Maps of over ${formatCount(DEFAULT_OPTIONS.oneBlockCells)} cells are solved in blocks, and may stall.`;
  return isSolved
    ? `At ${describeSize(size)} this does no harm, since the map is solved as one block. ${larger}`
    : `At ${describeSize(size)} the map is solved as one block, so this may only slow the search. ${larger}`;
}

function whatWouldEndIt(ending: Ending | undefined): string {
  if (!ending) return 'To end it, add tiles that fit it on one side, and what lies round it on the others.';
  const sockets = joinWords(
    ending.sockets.map((each) => `\`${each}\``),
    'and',
  );
  return `${ending.sockets.length > 1 ? 'Tiles' : 'A tile'} with ${sockets} would end it.`;
}

function ignoring({ sources: { main } }: Compilation, offset: number): Fix {
  const start = lineStart(main.text, offset);
  const indent = /^[ \t]*/.exec(main.text.slice(start, offset))?.[0] ?? '';
  const comment = `${indent}// tilewright-ignore unbounded-correlation${lineBreakOf(main.text)}`;
  return { title: 'This is intended: ignore it here', edits: [insertion(main, start, comment)] };
}

/** `isSolved` is whether a short trial made the map. */
export function unboundedCorrelation(
  compilation: Compilation,
  map: CompiledMap,
  structure: Structure,
  isSolved: boolean,
  ending: Ending | undefined,
): Diagnostic {
  const span = spanOfMap(compilation, map);
  const title = ending?.sockets.length === 1 ? 'Add a tile that ends it' : 'Add tiles that end it';
  return {
    code: 'unbounded-correlation',
    span,
    message: [whatCannotEnd(structure), whetherItMatters(map, isSolved), whatWouldEndIt(ending)].join(' '),
    related: [...new Set(structure.tiles.map(({ tile }) => tile.node))].slice(0, MAX_RELATED).map((node) => ({
      span: compilation.sources.spanOf(node, 'name'),
      message: `${quoteName(node.name)} passes it on.`,
    })),
    fixes: [...(ending ? [{ title, edits: [ending.edit] }] : []), ignoring(compilation, span.start)],
  };
}

import { cellsOf, coverWithBoxes } from '../../solver/cell-boxes.js';
import {
  boxContains,
  boxesOverlap,
  grown,
  indexOf,
  perAxis,
  resolveRegion,
  volume,
  WHOLE_AXIS,
  type Box,
  type Point,
  type Size,
} from '../../solver/geometry.js';
import { sameTiles, tileSetOf, type TileSet } from '../../solver/tile-set.js';
import type { Edit } from '../base/diagnostic.js';
import { removal } from '../base/fixes.js';
import type { Compilation } from '../compile/compile.js';
import type { CompiledMap, Variant } from '../compile/model.js';
import { variantText } from '../compile/tiles.js';
import type * as ast from '../generated/ast.js';
import { regionText } from '../syntax/regions.js';
import { appendToMap, mapToEdit, separatorAfter } from './map-edits.js';

export interface Stroke {
  readonly map: string;
  /** The size of the map that was painted on. */
  readonly size: Size;
  readonly tool: 'pin' | 'ban' | 'erase';
  readonly variant?: Variant;
  readonly cells: readonly Point[];
}

/** A setup statement with the cells that it covers. */
interface Mark {
  readonly node: ast.Setup;
  readonly box: Box;
  readonly tiles: TileSet;
}

/** A larger statement is never cut up. */
const MAX_MARK_CELLS = 1 << 20;

class Painter {
  private readonly marks: readonly Mark[];
  private readonly size: Size;
  private readonly painted: Set<number>;
  private readonly edits: Edit[] = [];

  constructor(
    private readonly compilation: Compilation,
    private readonly map: CompiledMap,
    private readonly stroke: Stroke,
  ) {
    const { size, setup } = map.problem;
    this.size = size;
    this.marks = setup.map(({ region, tiles }, index) => ({
      node: map.origins.setup[index],
      box: resolveRegion(region, size),
      tiles,
    }));
    this.painted = new Set(stroke.cells.map((cell) => indexOf(cell, size)));
  }

  erase(): Edit[] {
    const editable = this.marks.filter((mark) => this.isEditable(mark));
    const pins = editable.filter(({ node }) => node.kind === 'pin');
    // A pin lies over a ban, and is all that one stroke takes from its cells.
    const unpinned = this.stroke.cells.filter((cell) => !pins.some(({ box }) => boxContains(box, cell)));
    for (const mark of editable) this.cut(mark, pins.includes(mark) ? this.stroke.cells : unpinned);
    return this.edits;
  }

  draw(tool: 'pin' | 'ban', variant: Variant): Edit[] {
    const { adjacency, catalog } = this.compilation;
    const source = this.compilation.sources.main;
    const reference = variantText(variant);
    // A learned tile can only be written by what it shows, which others may share.
    const named =
      variant.tile.node.$type === 'Learn'
        ? catalog.variants.filter(({ art }) => art.family === variant.art.family)
        : [variant];
    const tiles = tileSetOf(
      adjacency.rules.tileCount,
      named.map(({ id }) => id),
    );
    const strokeBoxes = coverWithBoxes(this.painted, this.size);
    const cells = new Set(this.painted);
    for (const [index, mark] of this.marks.entries()) {
      if (!this.isEditable(mark)) continue;
      const isSameTile = sameTiles(mark.tiles, tiles);
      const isAlike = (other: Mark): boolean => other.node.kind === tool && sameTiles(other.tiles, tiles);
      const canMoveToEnd = this.marks
        .slice(index + 1)
        .every((later) => isAlike(later) || !boxesOverlap(later.box, mark.box));
      const touches = strokeBoxes.some((box) => boxesOverlap(grown(box, 1), mark.box));
      if (isAlike(mark) && touches && canMoveToEnd && this.isAbsolute(mark) && !this.hasRemark(mark)) {
        for (const cell of cellsOf(mark.box, this.size)) cells.add(cell);
        this.edits.push(removal(source, source.spanOf(mark.node)));
      } else if (
        tool === 'pin'
          ? (mark.node.kind === 'pin' && this.isAbsolute(mark)) || this.isCovered(mark)
          : mark.node.kind === 'pin' && isSameTile
      ) {
        this.cut(mark, this.stroke.cells);
      }
    }
    // On a map of one line, a removal may already have taken the spaces before the closing brace.
    const free = Math.max(0, ...this.edits.map(({ span }) => span.end));
    const added = appendToMap(source, this.map, this.statements(`${tool} ${reference}`, cells));
    return [
      ...this.edits,
      ...added.map(({ span, text }) => ({ span: { ...span, start: Math.max(span.start, free) }, text })),
    ];
  }

  /** Takes cells out of a statement, where it stands. */
  private cut({ node, box }: Mark, cells: readonly Point[]): void {
    const taken = new Set(
      cells.filter((cell) => boxContains(box, cell)).map((cell) => indexOf(cell, this.size)),
    );
    if (taken.size === 0) return;
    const source = this.compilation.sources.main;
    const rest = this.statements(
      `${node.kind} ${node.tiles.$cstNode?.text}`,
      cellsOf(box, this.size).filter((cell) => !taken.has(cell)),
    );
    this.edits.push(
      rest.length > 0
        ? { span: source.spanOf(node), text: rest.join(separatorAfter(source, node)) }
        : removal(source, source.spanOf(node)),
    );
  }

  private statements(start: string, cells: Iterable<number>): string[] {
    return coverWithBoxes(cells, this.size).map(({ origin, size }) => {
      const region = perAxis((axis) =>
        axis === 2 && this.size[2] === 1
          ? WHOLE_AXIS
          : ([origin[axis], origin[axis] + size[axis] - 1] as const),
      );
      return `${start} at ${regionText(region)}`;
    });
  }

  /** A pin or ban with a place, and no comment inside it that a rewrite would lose. */
  private isEditable({ node, box }: Mark): boolean {
    const isMark = (node.kind === 'pin' || node.kind === 'ban') && node.region !== undefined;
    return isMark && volume(box.size) <= MAX_MARK_CELLS && !/\/[/*]/.test(node.$cstNode?.text ?? '');
  }

  /** Without `*` or a negative number, which follow the map's size and would stop doing so if rewritten. */
  private isAbsolute({ node }: Mark): boolean {
    return node.region?.parts.every(({ from = -1, to = from }) => from >= 0 && to >= 0) ?? false;
  }

  private isCovered({ box }: Mark): boolean {
    return (
      volume(box.size) <= this.painted.size && cellsOf(box, this.size).every((cell) => this.painted.has(cell))
    );
  }

  private hasRemark({ node }: Mark): boolean {
    const source = this.compilation.sources.main;
    const { end } = source.spanOf(node);
    return /^[ \t,]*\/[/*]/.test(source.text.slice(end, end + 80));
  }
}

/** The edits that record a stroke in the current text, or why the stroke no longer applies to it. */
export function paint(compilation: Compilation, stroke: Stroke): Edit[] | string {
  const map = mapToEdit(compilation, stroke.map);
  if (typeof map === 'string') return map;
  const { size } = map.problem;
  const isInside = (cell: Point): boolean =>
    cell.every(Number.isInteger) && boxContains({ origin: [0, 0, 0], size }, cell);
  if (size.join() !== stroke.size.join() || !stroke.cells.every(isInside))
    return 'The size of the map has changed since this picture was made.';
  const painter = new Painter(compilation, map, stroke);
  if (stroke.tool === 'erase') return painter.erase();
  return stroke.variant && !stroke.variant.tile.isBoundary
    ? painter.draw(stroke.tool, stroke.variant)
    : 'The file no longer has that tile.';
}

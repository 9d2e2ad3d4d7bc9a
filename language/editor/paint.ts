import type { AstNode } from 'langium';
import {
  type Box,
  boxContains,
  boxesOverlap,
  boxInWorld,
  boxRound,
  cellsOf,
  clamp,
  coverWithBoxes,
  cutOut,
  grown,
  indexOf,
  perAxis,
  placeInWorld,
  type Point,
  resolveRegion,
  sameTiles,
  type Size,
  type TileSet,
  tileSetOf,
  volume,
  WHOLE_AXIS,
} from '../../solver/index.js';
import { type Edit, spanContains } from '../base/diagnostic.js';
import { removal } from '../base/fixes.js';
import type { Compilation } from '../compile/compile.js';
import type { CompiledMap, Variant } from '../compile/model.js';
import { cellsOfPiece } from '../compile/pieces.js';
import { variantText } from '../compile/tiles.js';
import * as ast from '../generated/ast.js';
import { regionText } from '../syntax/regions.js';
import { appendToMap, appendToRetouch, mapToEdit, separatorAfter } from './map-edits.js';

export interface Stroke {
  readonly map: string;
  /** The size of the map that was painted on. */
  readonly size: Size;
  /** Of an endless map, `size` is that of the window which starts here, and the cells count from it. */
  readonly origin?: Point;
  readonly tool: 'pin' | 'ban' | 'erase' | 'reroll';
  /** Whether a pin or a ban goes into the map's `retouch`, and so leaves the rest of the map as it is. */
  readonly retouches?: boolean;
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
  private readonly removed = new Set<AstNode>();

  constructor(
    private readonly compilation: Compilation,
    private readonly map: CompiledMap,
    private readonly stroke: Stroke,
  ) {
    const { size, setup } = map.relaxed;
    this.size = size;
    this.marks = setup.flatMap(({ kind, region, tiles }, index) => {
      const node = map.origins.setup[index];
      // What runs out of the window of an endless map is not all in sight.
      const isWhole =
        !map.problem.isEndless ||
        volume(boxInWorld(map.problem.setup[index].region, size).size) ===
          volume(resolveRegion(region, size).size);
      return node.$type === 'Setup' && node.kind === kind && isWhole
        ? { node, box: resolveRegion(region, size), tiles }
        : [];
    });
    this.painted = new Set(stroke.cells.map((cell) => indexOf(cell, size)));
  }

  erase(): Edit[] {
    const editable = this.marks.filter((mark) => this.isEditable(mark));
    const pins = editable.filter(({ node }) => node.kind === 'pin');
    // A pin lies over a ban, and is all that one stroke takes from its cells.
    const unpinned = this.stroke.cells.filter((cell) => !pins.some(({ box }) => boxContains(box, cell)));
    for (const mark of editable) this.cut(mark, pins.includes(mark) ? this.stroke.cells : unpinned);
    // A reroll goes whole, and only when the stroke meets nothing else.
    const rerolls = this.edits.length > 0 ? [] : this.rerolls();
    const hit = rerolls.findLast(({ box }) => this.stroke.cells.some((cell) => boxContains(box, cell)));
    if (hit) this.remove(hit.node);
    return this.withoutEmptyBlock();
  }

  /** The same region again replaces the last line, so that trying seeds leaves no trail. */
  reroll(): Edit[] {
    const source = this.compilation.sources.main;
    const box = boxRound(this.stroke.cells);
    const rerolls = this.rerolls();
    const seed =
      this.map.origins.retouching.filter(ast.isReroll).reduce((most, node) => Math.max(most, node.seed), 0) +
      1;
    const line = `reroll ${seed} at ${this.regionOf(box)}`;
    const last = rerolls.at(-1);
    return last &&
      last.node === this.map.origins.retouching.at(-1) &&
      JSON.stringify(last.box) === JSON.stringify(box)
      ? [{ span: source.spanOf(last.node), text: line }]
      : appendToRetouch(source, this.map, [line]);
  }

  draw(tool: 'pin' | 'ban', variant: Variant): Edit[] {
    const { adjacency, catalog } = this.compilation;
    const source = this.compilation.sources.main;
    const reference = variantText(variant);
    if (tool === 'pin' && variant.art.piece) return this.place(variant, reference);
    // A learned tile can only be written by what it shows, which others may share.
    const named =
      variant.tile.node.$type === 'Learn'
        ? catalog.variants.filter(({ art }) => art.family === variant.art.family)
        : variant.tile.variants.filter(({ art }) => art.orientation === variant.art.orientation);
    const tiles = tileSetOf(
      adjacency.rules.tileCount,
      named.map(({ id }) => id),
    );
    const cells = this.stroke.retouches ? this.clearRetouch(tool, tiles) : this.clearSetup(tool, tiles);
    // On a map of one line, a removal may already have taken the spaces before the closing brace.
    const free = Math.max(0, ...this.edits.map(({ span }) => span.end));
    const added = (this.stroke.retouches ? appendToRetouch : appendToMap)(
      source,
      this.map,
      this.statements(`${tool} ${reference}`, cells),
    );
    return [
      ...this.edits,
      ...added.map(({ span, text }) => ({
        span: { ...span, start: Math.min(span.end, Math.max(span.start, free)) },
        text,
      })),
    ];
  }

  /**
   * Returns the cells to write. Rewriting a line makes all later ones come out differently, so only those go that the
   * stroke undoes, and the last if the two make one rectangle.
   */
  private clearRetouch(tool: 'pin' | 'ban', tiles: TileSet): Set<number> {
    const lines = this.map.origins.retouching;
    let cells = this.painted;
    for (const mark of this.marks.filter(
      (each) => ast.isRetouch(each.node.$container) && this.isEditable(each),
    )) {
      const isSameTile = sameTiles(mark.tiles, tiles);
      const isAlike = mark.node.kind === tool && isSameTile;
      const isLast = mark.node === lines.at(-1) && isAlike && this.isAbsolute(mark) && !this.hasRemark(mark);
      const joined = isLast ? new Set([...cells, ...cellsOf(mark.box, this.size)]) : undefined;
      if (joined && coverWithBoxes(joined, this.size).length <= coverWithBoxes(cells, this.size).length) {
        cells = joined;
        this.remove(mark.node);
      } else if (tool === 'pin' ? this.isCovered(mark) : mark.node.kind === 'pin' && isSameTile)
        this.cut(mark, this.stroke.cells);
    }
    return cells;
  }

  /** Returns the cells to write: the stroke's, and those of the statements that it joins. */
  private clearSetup(tool: 'pin' | 'ban', tiles: TileSet): Set<number> {
    const strokeBoxes = coverWithBoxes(this.painted, this.size);
    const cells = new Set(this.painted);
    for (const [index, mark] of this.marks.entries()) {
      if (!this.isEditable(mark)) continue;
      const isSameTile = sameTiles(mark.tiles, tiles);
      const isAlike = (other: Mark): boolean => other.node.kind === tool && sameTiles(other.tiles, tiles);
      const canMoveToEnd = this.marks
        .slice(index + 1)
        .every((later) => isAlike(later) || !boxesOverlap(later.box, mark.box));
      const touches =
        !ast.isRetouch(mark.node.$container) &&
        strokeBoxes.some((box) => boxesOverlap(grown(box, 1), mark.box));
      if (isAlike(mark) && touches && canMoveToEnd && this.isAbsolute(mark) && !this.hasRemark(mark)) {
        for (const cell of cellsOf(mark.box, this.size)) cells.add(cell);
        this.remove(mark.node);
      } else if (
        tool === 'pin'
          ? (mark.node.kind === 'pin' && this.isAbsolute(mark)) || this.isCovered(mark)
          : mark.node.kind === 'pin' && isSameTile
      ) {
        this.cut(mark, this.stroke.cells);
      }
    }
    return cells;
  }

  /** Whole pieces along the stroke, each from its first cell and moved in from the edges, where they do not overlap. */
  private place(variant: Variant, reference: string): Edit[] {
    const { lattice } = this.compilation.catalog;
    const cellsFrom = (first: Point): Point[] =>
      cellsOfPiece(variant).map(({ art }) =>
        lattice.shifted(
          first,
          perAxis((axis) => -(art.piece?.toFirst[axis] ?? 0)),
        ),
      );
    const movedIn = (first: Point): Point => {
      const { origin, size } = boxRound(cellsFrom(first));
      return perAxis(
        (axis) => first[axis] + clamp(this.size[axis] - size[axis], 0, origin[axis]) - origin[axis],
      );
    };
    const taken = new Set<string>();
    // A move by an odd number of lines may change the box, so there are two.
    const lines = this.stroke.cells
      .map(movedIn)
      .map(movedIn)
      .flatMap((origin) => {
        const cells = cellsFrom(origin).map((cell) => cell.join());
        if (cells.some((cell) => taken.has(cell))) return [];
        for (const cell of cells) taken.add(cell);
        return `pin ${reference} at ${this.regionOf({ origin, size: [1, 1, 1] })}`;
      });
    return (this.stroke.retouches ? appendToRetouch : appendToMap)(
      this.compilation.sources.main,
      this.map,
      lines,
    );
  }

  private rerolls(): { node: ast.Reroll; box: Box }[] {
    return this.map.origins.retouching.flatMap((node, index) => {
      const line = this.map.relaxed.retouching?.lines[index];
      return line && ast.isReroll(node) && node.region.parts.length > 0
        ? { node, box: resolveRegion(line.region, this.size) }
        : [];
    });
  }

  private remove(node: AstNode): void {
    const source = this.compilation.sources.main;
    this.removed.add(node);
    this.edits.push(removal(source, source.spanOf(node)));
  }

  private withoutEmptyBlock(): Edit[] {
    const source = this.compilation.sources.main;
    const block = this.map.node?.statements.findLast(ast.isRetouch);
    const isEmptied =
      block?.lines.length &&
      block.lines.every((line) => this.removed.has(line)) &&
      !/\/[/*]/.test(block.$cstNode?.text ?? '');
    if (!isEmptied) return this.edits;
    const span = source.spanOf(block);
    return [...this.edits.filter((edit) => !spanContains(span, edit.span)), removal(source, span)];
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
    if (rest.length === 0) this.remove(node);
    else this.edits.push({ span: source.spanOf(node), text: rest.join(separatorAfter(source, node)) });
  }

  private statements(start: string, cells: Iterable<number>): string[] {
    return coverWithBoxes(cells, this.size).map((box) => `${start} at ${this.regionOf(box)}`);
  }

  private regionOf({ origin: first, size }: Box): string {
    const origin = placeInWorld(this.map.relaxed, first);
    return regionText(
      perAxis((axis) =>
        axis === 2 && this.size[2] === 1
          ? WHOLE_AXIS
          : ([origin[axis], origin[axis] + size[axis] - 1] as const),
      ),
    );
  }

  /** A pin or ban with a place, and no comment inside it that a rewrite would lose. */
  private isEditable({ node, box }: Mark): boolean {
    const isMark =
      (node.kind === 'pin' || node.kind === 'ban') &&
      node.region !== undefined &&
      node.region.parts.length > 0;
    return isMark && volume(box.size) <= MAX_MARK_CELLS && !/\/[/*]/.test(node.$cstNode?.text ?? '');
  }

  /** Without `*` or a negative number, which follow the map's size and would stop doing so if rewritten. */
  private isAbsolute({ node }: Mark): boolean {
    if (this.map.problem.isEndless) return true;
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
  const found = mapToEdit(compilation, stroke.map);
  if (typeof found === 'string') return found;
  const { problem } = found;
  if (problem.isEndless && stroke.tool === 'reroll')
    return 'An endless map cannot be retouched. Pin or ban a tile, which draws the land near it again.';
  const window = problem.isEndless &&
    stroke.origin && {
      origin: stroke.origin,
      size: [stroke.size[0], stroke.size[1], problem.size[2]] as const,
    };
  const map = window ? { ...found, relaxed: cutOut(problem, window, window) } : found;
  const { size } = map.relaxed;
  const isInside = (cell: Point): boolean =>
    cell.every(Number.isInteger) && boxContains({ origin: [0, 0, 0], size }, cell);
  if (
    size.join() !== stroke.size.join() ||
    !problem.isEndless !== !stroke.origin ||
    !stroke.cells.every(isInside)
  )
    return 'The size of the map has changed since this picture was made.';
  const painter = new Painter(compilation, map, window ? { ...stroke, retouches: false } : stroke);
  if (stroke.tool === 'erase') return painter.erase();
  if (stroke.tool === 'reroll') return stroke.cells.length > 0 ? painter.reroll() : [];
  return stroke.variant && !stroke.variant.tile.isBoundary
    ? painter.draw(stroke.tool, stroke.variant)
    : 'The file no longer has that tile.';
}

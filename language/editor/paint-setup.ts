import type { AstNode } from 'langium';
import { LIMITS } from '../../formats/limits.js';
import {
  type Box,
  boxContains,
  boxesOverlap,
  boxInWorld,
  cellsOf,
  coverWithBoxes,
  grown,
  indexOf,
  placeInWorld,
  type Point,
  type Problem,
  regionIn,
  resolveRegion,
  sameTiles,
  type TileSet,
  volume,
} from '../../solver/index.js';
import type { Edit } from '../base/diagnostic.js';
import { removal } from '../base/fixes.js';
import type { Compilation } from '../compile/compile.js';
import type { CompiledMap, Mark, Variant } from '../compile/model.js';
import { variantText } from '../compile/tiles.js';
import * as ast from '../generated/ast.js';
import { separatorAfter } from './map-edits.js';
import { hasComment, startOf, statementsOver } from './marks.js';
import { type Painting, piecesAlong, tilesWrittenAs } from './stroke.js';

/** A mark with its cells in the picture that was painted on. */
interface Placed extends Mark {
  readonly box: Box;
}

/** Paints by rewriting a map's setup, into as few statements as will do. The map is then made again. */
export class SetupPainter {
  private readonly marks: readonly Placed[];
  private readonly painted: Set<number>;
  private readonly edits: Edit[] = [];

  /** `problem` is the map's own, or the window of an endless one that was painted on. */
  constructor(
    private readonly compilation: Compilation,
    private readonly map: CompiledMap,
    private readonly problem: Problem,
    private readonly cells: readonly Point[],
  ) {
    const { size } = problem;
    const window = { origin: placeInWorld(problem, [0, 0, 0]), size };
    this.marks = map.marks.flatMap((mark) => {
      if (!map.problem.isEndless) return { ...mark, box: resolveRegion(mark.region, size) };
      const box = resolveRegion(regionIn(window, mark.region), size);
      // What runs out of the window of an endless map is not all in sight.
      return volume(boxInWorld(mark.region, size).size) === volume(box.size) ? { ...mark, box } : [];
    });
    this.painted = new Set(cells.map((cell) => indexOf(cell, size)));
  }

  /** Takes from each cell the last pin that it has, which uncovers any before it, or else its bans. */
  erase(): Painting {
    const editable = this.marks.filter(isEditable);
    let left = this.cells;
    for (const pin of editable.filter(({ node }) => node.kind === 'pin').reverse()) {
      const isPiece = pin.cover !== pin.region;
      const cover = isPiece ? resolveRegion(pin.cover, this.problem.size) : pin.box;
      if (!isPiece) this.cut(pin, left);
      else if (left.some((cell) => boxContains(cover, cell))) this.remove(pin.node);
      left = left.filter((cell) => !boxContains(cover, cell));
    }
    for (const ban of editable.filter(({ node }) => node.kind === 'ban')) this.cut(ban, left);
    return { edits: this.edits, added: [] };
  }

  draw(tool: 'pin' | 'ban', variant: Variant): Painting {
    const { compilation, edits, problem } = this;
    if (tool === 'pin' && variant.art.piece)
      return { edits, added: piecesAlong(compilation, problem, variant, this.cells) };
    const cells = this.makeRoom(tool, tilesWrittenAs(compilation, variant));
    return { edits, added: statementsOver(problem, `${tool} ${variantText(variant)}`, cells) };
  }

  /** Returns the cells to write: the stroke's, and those of the statements that it joins. */
  private makeRoom(tool: 'pin' | 'ban', tiles: TileSet): Set<number> {
    const { size } = this.problem;
    const strokeBoxes = coverWithBoxes(this.painted, size);
    const cells = new Set(this.painted);
    const isAlike = (other: Placed): boolean => other.node.kind === tool && sameTiles(other.tiles, tiles);
    const alike = new Set<AstNode>(this.marks.filter(isAlike).map(({ node }) => node));
    const { setup: origins } = this.map.origins;
    for (const mark of this.marks.filter(isEditable)) {
      const own = origins.lastIndexOf(mark.node);
      const canMoveToEnd = this.problem.setup.every(
        ({ region }, at) =>
          at <= own || alike.has(origins[at]) || !boxesOverlap(resolveRegion(region, size), mark.box),
      );
      const touches =
        !ast.isRetouch(mark.node.$container) &&
        strokeBoxes.some((box) => boxesOverlap(grown(box, 1), mark.box));
      if (isAlike(mark) && touches && canMoveToEnd && this.isAbsolute(mark) && !this.hasRemark(mark)) {
        for (const cell of cellsOf(mark.box, size)) cells.add(cell);
        this.remove(mark.node);
      } else if (tool === 'ban' && mark.node.kind === 'pin' && sameTiles(mark.tiles, tiles)) {
        this.cut(mark, this.cells);
      }
    }
    return cells;
  }

  private remove(node: AstNode): void {
    const source = this.compilation.sources.main;
    this.edits.push(removal(source, source.spanOf(node)));
  }

  /** Takes cells out of a statement, where it stands. */
  private cut(mark: Placed, cells: readonly Point[]): void {
    const { problem } = this;
    const { box, node } = mark;
    const taken = new Set(
      cells.filter((cell) => boxContains(box, cell)).map((cell) => indexOf(cell, problem.size)),
    );
    if (taken.size === 0) return;
    const source = this.compilation.sources.main;
    const rest = statementsOver(
      problem,
      startOf(mark),
      cellsOf(box, problem.size).filter((cell) => !taken.has(cell)),
    );
    if (rest.length === 0) this.remove(node);
    else this.edits.push({ span: source.spanOf(node), text: rest.join(separatorAfter(source, node)) });
  }

  /** Without `*` or a negative number, which follow the map's size and would stop doing so if rewritten. */
  private isAbsolute({ node }: Placed): boolean {
    if (this.map.problem.isEndless) return true;
    return node.region?.parts.every(({ from = -1, to = from }) => from >= 0 && to >= 0) ?? false;
  }

  private hasRemark({ node }: Placed): boolean {
    const source = this.compilation.sources.main;
    const { end } = source.spanOf(node);
    return /^[ \t,]*\/[/*]/.test(source.text.slice(end, end + 80));
  }
}

/** A rewrite would lose a comment inside it. */
const isEditable = ({ box, node }: Placed): boolean =>
  volume(box.size) <= LIMITS.erasedCells && !hasComment(node);

import {
  type Box,
  boxContains,
  boxRound,
  cellsOf,
  difference,
  hasMask,
  indexOf,
  isEmpty,
  type Point,
  resolveRegion,
  sameTiles,
  type Size,
  volume,
} from '../../solver/index.js';
import { removal } from '../base/fixes.js';
import type { Compilation } from '../compile/compile.js';
import type { CompiledMap, Mark, Variant } from '../compile/model.js';
import { variantText } from '../compile/tiles.js';
import * as ast from '../generated/ast.js';
import { hasLastTurn } from './map-edits.js';
import { cellsLeftOf, hasComment, holdsAt, placeText, statementsOver } from './marks.js';
import { type Painting, piecesAlong, tilesWrittenAs } from './stroke.js';

/**
 * Paints by adding lines to a map's retouching. Rewriting a line would make all later ones come out differently, so only the
 * very last stroke of a stack is ever taken back or replaced.
 */
export class RetouchingPainter {
  private readonly size: Size;
  private readonly last: ast.RetouchLine | undefined;

  constructor(
    private readonly compilation: Compilation,
    private readonly map: CompiledMap,
    private readonly cells: readonly Point[],
    /** Freezing takes the earlier strokes out of their blocks. */
    freezesFirst: boolean,
  ) {
    this.size = map.problem.size;
    const last = freezesFirst ? undefined : map.origins.retouching.at(-1);
    this.last = last && !hasComment(last) && hasLastTurn(compilation, map) ? last : undefined;
  }

  draw(tool: 'pin' | 'ban', variant: Variant): Painting {
    const { compilation, map } = this;
    if (tool === 'pin' && variant.art.piece)
      return { edits: [], added: piecesAlong(compilation, map.problem, variant, this.cells) };
    const tiles = tilesWrittenAs(compilation, variant);
    // The last step that bears on a cell has the say. A ban of other tiles does not undo a ban.
    const isAlready = (point: Point): boolean => {
      const last = map.problem.setup.findLast(
        ({ kind, region, tiles: own }) =>
          (kind !== 'ban' || tool === 'pin' || sameTiles(own, tiles)) &&
          boxContains(resolveRegion(region, this.size), point),
      );
      return last?.kind === tool && !hasMask(last) && sameTiles(last.tiles, tiles);
    };
    const cells = this.cells.filter((point) => !isAlready(point));
    // Banning what is pinned there would be impossible, and is meant to take the pin away.
    const contrary =
      tool === 'ban' ? this.marksOf('pin').filter((mark) => isEmpty(difference(mark.tiles, tiles))) : [];
    return {
      edits: [],
      added: [
        ...statementsOver(map.problem, 'erase pin', this.cellsTouched(contrary)),
        ...statementsOver(
          map.problem,
          `${tool} ${variantText(variant)}`,
          cells.map((point) => indexOf(point, this.size)),
        ),
      ],
    };
  }

  /** A pin lies over a ban, and is all that one stroke takes from its cells. */
  erase(): Painting {
    const { last, map, size } = this;
    const pins = this.cellsTouched(this.marksOf('pin'));
    const bans = new Set([...this.cellsTouched(this.marksOf('ban'))].filter((cell) => !pins.has(cell)));
    const mark = map.marks.at(-1);
    if (mark && mark.node === last) {
      const [own, other] = mark.node.kind === 'pin' ? [pins, bans] : [bans, pins];
      const cover = resolveRegion(mark.cover, size);
      const isAll = own.size === volume(cover.size) && cellsOf(cover, size).every((cell) => own.has(cell));
      if (isAll && other.size === 0) return this.withoutLast(last);
    }
    const reroll = this.lastReroll();
    if (reroll && pins.size + bans.size === 0 && this.cells.some((point) => boxContains(reroll.box, point)))
      return this.withoutLast(reroll.node);
    return {
      edits: [],
      added: [
        ...statementsOver(map.problem, 'erase pin', pins),
        ...statementsOver(map.problem, 'erase ban', bans),
      ],
    };
  }

  /** The same region again replaces the last line, so that trying seeds leaves no trail. */
  reroll(): Painting {
    const { compilation, map } = this;
    const box = boxRound(this.cells);
    const seed =
      1 + map.origins.retouching.filter(ast.isReroll).reduce((most, node) => Math.max(most, node.seed), 0);
    const line = `reroll ${seed} at ${placeText(map.problem, box)}`;
    const last = this.lastReroll();
    return last && JSON.stringify(last.box) === JSON.stringify(box)
      ? { edits: [{ span: compilation.sources.spanOf(last.node), text: line }], added: [] }
      : { edits: [], added: [line] };
  }

  private marksOf(kind: 'pin' | 'ban'): Mark[] {
    return this.map.marks.filter(({ node }) => node.kind === kind);
  }

  /** The cells of the stroke in which these marks hold. A piece goes whole, by any of its cells. */
  private cellsTouched(marks: readonly Mark[]): Set<number> {
    const { cells, size } = this;
    return new Set(
      marks.flatMap((mark) => {
        if (mark.cover === mark.region)
          return cells.filter((point) => holdsAt(mark, size, point)).map((point) => indexOf(point, size));
        const cover = resolveRegion(mark.cover, size);
        const isTouched =
          cells.some((point) => boxContains(cover, point)) && cellsLeftOf(mark, size).length > 0;
        return isTouched ? cellsOf(cover, size) : [];
      }),
    );
  }

  private lastReroll(): { node: ast.Reroll; box: Box } | undefined {
    const { last, map, size } = this;
    const line = map.retouching?.lines.at(-1);
    return line && ast.isReroll(last) && !line.region[3]
      ? { node: last, box: resolveRegion(line.region, size) }
      : undefined;
  }

  /** A block that it would leave empty goes too. */
  private withoutLast(line: ast.RetouchLine): Painting {
    const source = this.compilation.sources.main;
    const block = line.$container;
    const isAlone = ast.isRetouch(block) && block.lines.length === 1 && !hasComment(block);
    return { edits: [removal(source, source.spanOf(isAlone ? block : line))], added: [] };
  }
}

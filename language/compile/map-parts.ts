import { AstUtils } from 'langium';
import { LIMITS } from '../../formats/limits.js';
import {
  AXES,
  type Axis,
  type Box,
  boxInWorld,
  countTiles,
  describeSize,
  EVERYWHERE,
  formatCount,
  isEmpty,
  listTiles,
  type Mover,
  perAxis,
  type Region,
  resolveRegion,
  resolveSpan,
  type SetupStep,
  type Size,
  type Span,
  type Tiles,
  type TileSet,
  tileSetOf,
  WHOLE_AXIS,
} from '../../solver/index.js';
import * as ast from '../generated/ast.js';
import { textOf } from '../syntax/source.js';
import type { Catalog } from './catalog.js';
import type { Context } from './context.js';
import { drawnRegion } from './drawn-regions.js';
import type { Names } from './names.js';
import type { Sets } from './sets.js';

/** What the statements of one map have in common: sets of tiles, and regions. */
export class MapParts {
  constructor(
    readonly context: Context,
    readonly catalog: Catalog,
    readonly sets: Sets,
    private readonly names: Names,
    readonly size: Size,
    readonly isEndless: boolean,
    private readonly movers: ReadonlyMap<ast.Mover, Mover>,
  ) {}

  moverOf({ mover }: ast.Reach): Mover | undefined {
    const node = this.names.resolve('Mover', mover);
    return node && this.movers.get(node);
  }

  /** The cells of a region that lie in the map. */
  boxOf(region: Region): Box {
    return (this.isEndless ? boxInWorld : resolveRegion)(region, this.size);
  }

  tilesInside(expression: ast.TileSetExpression): TileSet {
    const named = this.sets.of(expression);
    const inside = this.catalog.inside(named);
    if (isEmpty(inside) && countTiles(named) > 0) {
      this.context.report(
        'bad-value',
        expression,
        'A boundary tile only stands outside the map. Name it in `boundary` instead.',
      );
    }
    return inside;
  }

  region(node: ast.Region | undefined): Region {
    if (node?.path !== undefined) return drawnRegion(this.context, node, this.size[2] === 1);
    if (!node?.map || !node.tiles)
      return node ? perAxis((axis) => this.span(node.parts.at(axis), axis)) : EVERYWHERE;
    const [map, tiles] = [
      this.names.resolve('MapDeclaration', node.map),
      listTiles(this.tilesInside(node.tiles)),
    ];
    return map ? [WHOLE_AXIS, WHOLE_AXIS, WHOLE_AXIS, { kind: 'map', map: map.name, tiles }] : EVERYWHERE;
  }

  /** Of each piece only its first cell, or its first column. */
  firstCells(tiles: Tiles, isColumn = false): Tiles {
    return tiles.filter(
      (tile) => !this.catalog.variants[tile].art.piece?.toFirst.slice(0, isColumn ? 2 : 3).some(Boolean),
    );
  }

  setupStep(node: ast.Setup): SetupStep {
    const [tiles, region] = [this.tilesInside(node.tiles), this.region(node.region)];
    const isSingle = AXES.filter((axis) => !region[3] && region[axis][0] === region[axis][1]);
    const places =
      (node.kind === 'pin' || node.kind === 'hold') && isSingle.includes(0) && isSingle.includes(1);
    return {
      kind: node.kind,
      region,
      tiles: places
        ? tileSetOf(this.catalog.tileCount, this.firstCells(listTiles(tiles), !isSingle.includes(2)))
        : tiles,
    };
  }

  private span(part: ast.RegionPart | undefined, axis: Axis): Span {
    if (part?.from === undefined) return WHOLE_AXIS;
    const { size } = this;
    const span: Span = [part.from, part.to ?? part.from];
    const isPlace = this.isEndless && axis < 2;
    const [from, to] = isPlace ? span : resolveSpan(span, size[axis]);
    const text = `${'xyz'[axis]} = ${textOf(part)}`;
    // Without its `size` line, nothing can be said of what lies outside the map.
    if (this.context.brokenWordsIn(AstUtils.getContainerOfType(part, ast.isMapDeclaration)).includes('size'))
      return span;
    if (!span.every(Number.isInteger)) {
      this.context.report('bad-value', part, 'Coordinates are whole numbers.');
    } else if (isPlace && Math.max(-from, to) > LIMITS.coordinate) {
      this.context.report(
        'too-large',
        part,
        `A place is at most ${formatCount(LIMITS.coordinate)} cells from the origin.`,
      );
    } else if (!isPlace && (Math.min(from, to) < 0 || Math.max(from, to) >= size[axis])) {
      const valid = `0 to ${size[axis] - 1}, or -${size[axis]} to -1 from the far end`;
      this.context.report(
        'outside-map',
        part,
        `${text} is outside the ${describeSize(size)} map, where it runs from ${valid}.`,
      );
    } else if (from > to) {
      this.context.report(
        'bad-value',
        part,
        `${text} runs backwards, from ${from} to ${to}.${isPlace && to < 0 ? ' In an endless map a negative number is a place, and does not count from the far end.' : ''}`,
      );
    }
    return span;
  }
}

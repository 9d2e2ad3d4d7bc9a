import { AstUtils } from 'langium';
import {
  EVERYWHERE,
  perAxis,
  resolveSpan,
  WHOLE_AXIS,
  type Axis,
  type Region,
  type Size,
  type Span,
} from '../../solver/geometry.js';
import { describeSize } from '../../solver/numbers.js';
import { countTiles, isEmpty, type TileSet } from '../../solver/tile-set.js';
import * as ast from '../generated/ast.js';
import { textOf } from '../syntax/source.js';
import type { Catalog } from './catalog.js';
import type { Context } from './context.js';
import type { Sets } from './sets.js';

/** What the statements of one map have in common: sets of tiles, and regions. */
export class MapParts {
  constructor(
    readonly context: Context,
    readonly catalog: Catalog,
    readonly sets: Sets,
    readonly size: Size,
  ) {}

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
    return node ? perAxis((axis) => this.span(node.parts.at(axis), axis)) : EVERYWHERE;
  }

  private span(part: ast.RegionPart | undefined, axis: Axis): Span {
    if (part?.from === undefined) return WHOLE_AXIS;
    const { size } = this;
    const span: Span = [part.from, part.to ?? part.from];
    const [from, to] = resolveSpan(span, size[axis]);
    const text = `${'xyz'[axis]} = ${textOf(part)}`;
    // Without its `size` line, nothing can be said of what lies outside the map.
    if (this.context.spoiledIn(AstUtils.getContainerOfType(part, ast.isMapDeclaration)).includes('size'))
      return span;
    if (!span.every(Number.isInteger)) {
      this.context.report('bad-value', part, 'Coordinates are whole numbers.');
    } else if (Math.min(from, to) < 0 || Math.max(from, to) >= size[axis]) {
      const valid = `0 to ${size[axis] - 1}, or -${size[axis]} to -1 from the far end`;
      this.context.report(
        'outside-map',
        part,
        `${text} is outside the ${describeSize(size)} map, where it runs from ${valid}.`,
      );
    } else if (from > to) {
      this.context.report('bad-value', part, `${text} runs backwards, from ${from} to ${to}.`);
    }
    return span;
  }
}

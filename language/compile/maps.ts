import { AstUtils } from 'langium';
import { sizeProblem } from '../../formats/limits.js';
import {
  EVERYWHERE,
  HORIZONTAL_SIDES,
  opposite,
  perAxis,
  resolveSpan,
  SIDES,
  WHOLE_AXIS,
  type Axis,
  type Region,
  type Side,
  type Size,
  type Span,
} from '../../solver/geometry.js';
import { describeSize } from '../../solver/numbers.js';
import type { Boundary, SetupStep, WeightStep } from '../../solver/problem.js';
import { countTiles, hasTile, isEmpty, type TileSet } from '../../solver/tile-set.js';
import * as ast from '../generated/ast.js';
import { textOf } from '../syntax/source.js';
import type { Adjacency } from './adjacency.js';
import type { Catalog } from './catalog.js';
import type { Context } from './context.js';
import type { BoundaryOrigin, CompiledMap } from './model.js';
import type { Sets } from './sets.js';
import { sideNamed } from './sockets.js';
import { compileSolver } from './solver-options.js';

const DEFAULT_SIZE: Size = [32, 32, 1];
const DEFAULT_MAP_NAME = 'map';

export function boundaryFrom(adjacency: Adjacency, origin: BoundaryOrigin | undefined, side: Side): Boundary {
  if (origin?.outside) return { kind: 'fixed', fits: adjacency.fitsAgainst(origin.outside, side) };
  return { kind: origin?.node.mode ?? 'open' };
}

export class MapCompiler {
  constructor(
    private readonly context: Context,
    private readonly catalog: Catalog,
    private readonly sets: Sets,
    private readonly adjacency: Adjacency,
  ) {}

  compile(node: ast.MapDeclaration | undefined, sizeOverride?: Size): CompiledMap {
    const { context } = this;
    const all = <T extends ast.MapStatement['$type']>(type: T): Extract<ast.MapStatement, { $type: T }>[] =>
      (node?.statements ?? []).filter(
        (statement): statement is Extract<ast.MapStatement, { $type: T }> => statement.$type === type,
      );

    const statedSize =
      all('MapSize')
        .map((statement) => this.size(statement))
        .at(-1) ?? DEFAULT_SIZE;
    const size = sizeOverride ?? statedSize;
    const origins = {
      setup: all('Setup'),
      weights: all('MapWeight'),
      boundaries: this.boundaries(all('MapBoundary')),
    };
    const seeds = all('Seed').map((seed) =>
      context.wholeNumber([seed, 'value'], 'A seed', seed.value, Number.MIN_SAFE_INTEGER),
    );
    return {
      name: node?.name ?? DEFAULT_MAP_NAME,
      node,
      origins,
      seed: seeds.at(-1) ?? 1,
      settings:
        all('Solver')
          .map((solver) => compileSolver(context, solver))
          .at(-1) ?? {},
      problem: {
        rules: this.adjacency.rules,
        size,
        boundaries: SIDES.map((side) => boundaryFrom(this.adjacency, origins.boundaries[side], side)),
        setup: origins.setup.map((statement) => this.setupStep(statement, size)),
        weightSteps: origins.weights.map((statement) => this.weightStep(statement, size)),
      },
    };
  }

  private size(node: ast.MapSize): Size {
    const [width, height = width, depth = 1] = this.context.extent(node.size, 3);
    const problem = sizeProblem([width, height, depth]);
    if (problem) this.context.report('too-large', node.size, problem);
    return [width, height, depth];
  }

  private boundaries(statements: readonly ast.MapBoundary[]): (BoundaryOrigin | undefined)[] {
    const origins = SIDES.map((): BoundaryOrigin | undefined => undefined);
    for (const node of statements) {
      const origin = { node, outside: node.tiles && this.sets.of(node.tiles) };
      for (const side of node.sides.length > 0 ? node.sides.map(sideNamed) : HORIZONTAL_SIDES) {
        if (origins[side]?.node.mode === 'wrap') origins[opposite(side)] = undefined;
        if (node.mode === 'wrap') origins[opposite(side)] = origin;
        origins[side] = origin;
      }
    }
    return origins;
  }

  private setupStep(node: ast.Setup, size: Size): SetupStep {
    return { kind: node.kind, tiles: this.tilesInside(node.tiles), region: this.region(node.region, size) };
  }

  private weightStep(node: ast.MapWeight, size: Size): WeightStep {
    const weight = this.context.weight(node);
    const tiles = this.tilesInside(node.tiles);
    // A tile shares the weight among its variants, but a variant that is named by itself gets all of it.
    const single = this.sets.namedVariants(node.tiles);
    const weights = this.catalog
      .variantsIn(tiles)
      .map(({ id, tile }) => [id, hasTile(single, id) ? weight : weight / tile.variants.length] as const);
    return { weights, region: this.region(node.region, size) };
  }

  private tilesInside(expression: ast.TileSetExpression): TileSet {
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

  private region(node: ast.Region | undefined, size: Size): Region {
    return node ? perAxis((axis) => this.span(node.parts.at(axis), axis, size)) : EVERYWHERE;
  }

  private span(part: ast.RegionPart | undefined, axis: Axis, size: Size): Span {
    if (part?.from === undefined) return WHOLE_AXIS;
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

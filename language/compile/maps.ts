import { sizeProblem } from '../../formats/limits.js';
import { HORIZONTAL_SIDES, opposite, SIDES, type Side, type Size } from '../../solver/geometry.js';
import { inputsOfMap, underAnyInputs } from '../../solver/inputs.js';
import { describeSize } from '../../solver/numbers.js';
import type { Boundary } from '../../solver/problem.js';
import { mapsBelow, type LowerMap } from '../../solver/stack.js';
import * as ast from '../generated/ast.js';
import type { Adjacency } from './adjacency.js';
import type { Catalog } from './catalog.js';
import type { Context } from './context.js';
import { MapParts } from './map-parts.js';
import type { BoundaryOrigin, CompiledMap } from './model.js';
import type { Names } from './names.js';
import { compileRequirement } from './requirements.js';
import type { Sets } from './sets.js';
import { compileSetup } from './setup.js';
import { sideNamed } from './sockets.js';
import { compileSolver } from './solver-options.js';
import { compileWeight, compileWishes } from './wishes.js';

const DEFAULT_SIZE: Size = [32, 32, 1];
const DEFAULT_MAP_NAME = 'map';

export function boundaryFrom(adjacency: Adjacency, origin: BoundaryOrigin | undefined, side: Side): Boundary {
  if (origin?.outside) return { kind: 'fixed', fits: adjacency.fitsAgainst(origin.outside, side) };
  return { kind: origin?.node.mode ?? 'open' };
}

export class MapCompiler {
  private readonly sizes = new Map<ast.MapSize, Size>();

  constructor(
    private readonly context: Context,
    private readonly names: Names,
    private readonly catalog: Catalog,
    private readonly sets: Sets,
    private readonly adjacency: Adjacency,
  ) {}

  /** `ground` is the lowest map that it lies over, or itself. */
  compile(
    node: ast.MapDeclaration | undefined,
    ground: ast.MapDeclaration | undefined,
    sizeOverride?: Size,
  ): CompiledMap {
    const { context } = this;
    const all = <T extends ast.MapStatement['$type']>(type: T): Extract<ast.MapStatement, { $type: T }>[] =>
      (node?.statements ?? []).filter(
        (statement): statement is Extract<ast.MapStatement, { $type: T }> => statement.$type === type,
      );

    const over = all('Over')
      .map(({ map }) => this.names.resolve('MapDeclaration', map)?.name)
      .at(-1);
    const [ownSize, groundSize] = [node, ground].map((map) =>
      map?.statements
        .filter(ast.isMapSize)
        .map((statement) => this.size(statement))
        .at(-1),
    );
    const statedSize = groundSize ?? DEFAULT_SIZE;
    if (ownSize && ownSize.join() !== statedSize.join())
      context.report(
        'bad-value',
        all('MapSize')[0],
        `A map that lies over another has that one's size, which is ${describeSize(statedSize)}.`,
      );
    const size = sizeOverride ?? statedSize;
    const parts = new MapParts(context, this.catalog, this.sets, this.names, size);
    const requirements = (node?.statements ?? [])
      .filter(ast.isRequirement)
      .flatMap((statement) => compileRequirement(parts, statement));

    const look = compileWishes(parts, node?.statements ?? []);
    const { origins: setupOrigins, ...setup } = compileSetup(parts, node?.statements ?? []);
    const origins = {
      ...setupOrigins,
      requirements: requirements.map(([, origin]) => origin),

      weights: all('MapWeight'),
      boundaries: this.boundaries(all('MapBoundary')),
    };
    const seeds = all('Seed').map((seed) =>
      context.wholeNumber([seed, 'value'], 'A seed', seed.value, Number.MIN_SAFE_INTEGER),
    );
    const map = {
      ...(over !== undefined && { over }),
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
        ...setup,
        weightSteps: origins.weights.map((statement) => compileWeight(parts, statement)),
        requirements: requirements.map(([requirement]) => requirement),
        ...(look && { look }),
      },
    };
    return { ...map, stated: map.problem, problem: underAnyInputs(map.problem) };
  }

  /** Several maps may ask for the size of their ground, whose errors are reported once. */
  private size(node: ast.MapSize): Size {
    const size = this.sizes.get(node) ?? this.readSize(node);
    this.sizes.set(node, size);
    return size;
  }

  private readSize(node: ast.MapSize): Size {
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
}

/** The maps that one needs first, ready to solve. `seed` replaces their own. */
export function lowerMapsOf(top: CompiledMap, maps: readonly CompiledMap[], seed?: number): LowerMap[] {
  return mapsBelow(top, maps, ({ stated }) => inputsOfMap(stated)).map(({ map, isLayer }) => ({
    name: map.name,
    problem: map.stated,
    seed: seed ?? map.seed,
    settings: map.settings,
    isLayer,
  }));
}

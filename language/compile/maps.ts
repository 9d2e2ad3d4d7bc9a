import { blockProblem, LIMITS, sizeProblem, tooLarge, wrappingProblem } from '../../formats/limits.js';
import {
  AXES,
  axisOf,
  type Boundary,
  describeSize,
  type Exit,
  inputsOfMap,
  type LowerMap,
  mapsBelow,
  type Mover,
  type Size,
  type SolverSettings,
} from '../../solver/index.js';
import * as ast from '../generated/ast.js';
import type { Adjacency } from './adjacency.js';
import type { Catalog } from './catalog.js';
import type { Context } from './context.js';
import { isEndlessMap } from './endless.js';
import { exitsNamed, exitsOf, sideNamed } from './grid.js';
import { MapParts } from './map-parts.js';
import type { BoundaryOrigin, CompiledMap, WrittenMap } from './model.js';
import type { Names } from './names.js';
import { compileRequirement } from './requirements.js';
import type { Sets } from './sets.js';
import { compileSetup } from './setup.js';
import { compileSolver } from './solver-options.js';
import { compileSoftConstraints, compileWeight } from './wishes.js';

const DEFAULT_SIZE: Size = [32, 32, 1];
/** What an endless map gives when no other window is asked for. */
const FIRST_WINDOW = [64, 64];
const DEFAULT_MAP_NAME = 'map';

export function boundaryFrom(
  adjacency: Adjacency,
  origin: BoundaryOrigin | undefined,
  { side }: Exit,
): Boundary {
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
    private readonly movers: ReadonlyMap<ast.Mover, Mover>,
  ) {}

  /** `ground` is the lowest map that it lies over, or itself. */
  compile(
    node: ast.MapDeclaration | undefined,
    ground: ast.MapDeclaration | undefined,
    sizeOverride?: Size,
  ): WrittenMap {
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
    const isEndless = isEndlessMap(ground);
    if (ownSize && (ownSize.join() !== statedSize.join() || isEndlessMap(node) !== isEndless))
      context.report(
        'bad-value',
        all('MapSize')[0],
        `A map that lies over another has that one's size, which is ${isEndless ? 'endless' : describeSize(statedSize)}.`,
      );
    const size: Size =
      sizeOverride && isEndless
        ? [sizeOverride[0], sizeOverride[1], statedSize[2]]
        : (sizeOverride ?? statedSize);
    const parts = new MapParts(context, this.catalog, this.sets, this.names, size, isEndless, this.movers);
    const requirements = (node?.statements ?? [])
      .filter(ast.isRequirement)
      .flatMap((statement) => compileRequirement(parts, statement));

    const soft = compileSoftConstraints(parts, node?.statements ?? []);
    const { origins: setupOrigins, marks, ...setup } = compileSetup(parts, node?.statements ?? []);
    const origins = {
      ...setupOrigins,
      requirements: requirements.map(([, origin]) => origin),

      weights: all('MapWeight'),
      boundaries: this.boundaries(all('MapBoundary'), size),
    };
    const seeds = all('Seed').map((seed) =>
      context.wholeNumber([seed, 'value'], 'A seed', seed.value, Number.MIN_SAFE_INTEGER),
    );
    return {
      ...(over !== undefined && { over }),
      name: node?.name ?? DEFAULT_MAP_NAME,
      node,
      origins,
      marks,
      seed: seeds.at(-1) ?? 1,
      settings:
        all('Solver')
          .map((solver) => this.settings(solver, isEndless ? size[2] : undefined))
          .at(-1) ?? {},
      problem: {
        rules: this.adjacency.rules,
        size,
        boundaries: this.catalog.lattice.exits.map((exit, index) =>
          boundaryFrom(this.adjacency, origins.boundaries[index], exit),
        ),
        ...setup,
        weightSteps: origins.weights.map((statement) => compileWeight(parts, statement)),
        requirements: requirements.map(([requirement]) => requirement),
        ...(soft && { soft }),
        ...(isEndless && { isEndless }),
      },
    };
  }

  private settings(node: ast.Solver, endlessDepth: number | undefined): SolverSettings {
    const settings = compileSolver(this.context, node);
    const problem = endlessDepth !== undefined && blockProblem(settings, endlessDepth);
    if (!problem) return settings;
    this.context.report('too-large', node.options.findLast((option) => 'size' in option) ?? node, problem);
    // The preview still shows a map with errors.
    return { ...settings, block: undefined };
  }

  /** Several maps may ask for the size of their ground, whose errors are reported once. */
  private size(node: ast.MapSize): Size {
    const size = this.sizes.get(node) ?? this.readSize(node);
    this.sizes.set(node, size);
    return size;
  }

  private readSize(node: ast.MapSize): Size {
    const [width, height = width, depth = 1] = node.size
      ? this.context.extent(node.size, 3)
      : [...FIRST_WINDOW, this.context.wholeNumber([node, 'depth'], 'A depth', node.depth ?? 1, 1)];
    const problem =
      node.isEndless && depth > LIMITS.layers
        ? tooLarge('An endless map', depth, LIMITS.layers, 'layers')
        : sizeProblem([width, height, depth]);
    if (problem) this.context.report('too-large', node.size ?? node, problem);
    return [width, height, node.isEndless ? Math.min(depth, LIMITS.layers) : depth];
  }

  private boundaries(statements: readonly ast.MapBoundary[], size: Size): (BoundaryOrigin | undefined)[] {
    const {
      context,
      catalog: { lattice },
    } = this;
    const { exits } = lattice;
    const origins = exits.map((): BoundaryOrigin | undefined => undefined);
    for (const node of statements) {
      node.sides.forEach(
        (name, index) =>
          exitsNamed(lattice, name).length > 0 || sideNamed(context, lattice, name, [node, 'sides', index]),
      );
      const origin = { node, outside: node.tiles && this.sets.of(node.tiles) };
      for (const exit of exitsOf(lattice, node)) {
        // An axis wraps, or stops wrapping, as a whole.
        if (node.mode === 'wrap' || origins[exit]?.node.mode === 'wrap')
          exits.forEach(({ face }, other) => {
            if (axisOf(face) === axisOf(exits[exit].face))
              origins[other] = node.mode === 'wrap' ? origin : undefined;
          });
        origins[exit] = origin;
      }
    }
    for (const along of AXES) {
      const node = origins[2 * along]?.node;
      const problem = wrappingProblem(size, lattice, (axis) => axis === along && node?.mode === 'wrap');
      if (node && problem && !context.brokenWordsIn(node.$container).includes('size'))
        context.report('bad-value', node, problem);
    }
    return origins;
  }
}

/** The maps that one needs first, ready to solve. `seed` replaces their own. */
export function lowerMapsOf(top: CompiledMap, maps: readonly CompiledMap[], seed?: number): LowerMap[] {
  return mapsBelow(top, maps, ({ problem }) => inputsOfMap(problem)).map(({ map, isLayer }) => ({
    name: map.name,
    problem: map.problem,
    seed: seed ?? map.seed,
    settings: map.settings,
    isLayer,
  }));
}

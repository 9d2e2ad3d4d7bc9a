import { sizeProblem } from '../../formats/limits.js';
import { HORIZONTAL_SIDES, opposite, SIDES, type Side, type Size } from '../../solver/geometry.js';
import type { Boundary, SetupStep } from '../../solver/problem.js';
import * as ast from '../generated/ast.js';
import type { Adjacency } from './adjacency.js';
import type { Catalog } from './catalog.js';
import type { Context } from './context.js';
import { MapParts } from './map-parts.js';
import type { BoundaryOrigin, CompiledMap } from './model.js';
import { compileRequirement } from './requirements.js';
import type { Sets } from './sets.js';
import { sideNamed } from './sockets.js';
import { compileSolver } from './solver-options.js';
import { compileWishes, compileWeight } from './wishes.js';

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
    const parts = new MapParts(context, this.catalog, this.sets, size);
    const requirements = (node?.statements ?? [])
      .filter(ast.isRequirement)
      .flatMap((statement) => compileRequirement(parts, statement));
    const lines = all('Retouch').flatMap((block) => block.lines);
    const look = compileWishes(parts, node?.statements ?? []);
    const retouching = {
      firstStep: all('Setup').length,
      lines: lines.map((line) =>
        line.$type === 'Setup'
          ? null
          : {
              seed: context.wholeNumber([line, 'seed'], 'A seed', line.seed, Number.MIN_SAFE_INTEGER),
              region: parts.region(line.region),
            },
      ),
    };
    const origins = {
      retouching: lines,
      requirements: requirements.map(([, origin]) => origin),
      setup: [...all('Setup'), ...lines.filter(ast.isSetup)],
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
        setup: origins.setup.map((statement) => this.setupStep(statement, parts)),
        weightSteps: origins.weights.map((statement) => compileWeight(parts, statement)),
        requirements: requirements.map(([requirement]) => requirement),
        ...(look && { look }),
        ...(lines.length > 0 && { retouching }),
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

  private setupStep(node: ast.Setup, parts: MapParts): SetupStep {
    return { kind: node.kind, tiles: parts.tilesInside(node.tiles), region: parts.region(node.region) };
  }
}

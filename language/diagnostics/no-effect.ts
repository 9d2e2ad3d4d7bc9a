import type { AstNode } from 'langium';
import {
  addTiles,
  afterLines,
  applyStep,
  blankCells,
  cellCountOf,
  cellsWanted,
  coarsestFrame,
  difference,
  DomainTable,
  hasMask,
  intersection,
  isEmpty,
  latticeOf,
  listTiles,
  noTiles,
  regionsOverlap,
  type Requirement,
  sameCells,
  sidesOf,
  type Size,
  type TileSet,
} from '../../solver/index.js';
import type { Diagnostic } from '../base/diagnostic.js';
import { removal } from '../base/fixes.js';
import type { Compilation } from '../compile/compile.js';
import { exitsOf } from '../compile/grid.js';
import type { Clause, CompiledMap, CompiledRule } from '../compile/model.js';
import { isFooting, isImageLook, isJump, isMatch, isPixelsLook } from '../generated/ast.js';
import { textOf } from '../syntax/source.js';
import { sidesInUse } from './no-neighbor.js';

type Finding = readonly [statement: AstNode, why: string];

/** Cells times statements. Past it the setup is not examined. */
const MAX_SETUP_WORK = 20_000_000;
/** Of these, only the last in a tile or a map counts. */
const SINGLE_VALUED = new Set([
  'Weight',
  'ColorLook',
  'ModelLook',
  'Edges',
  'Rotate',
  'MapSize',
  'Seed',
  'Solver',
  'Match weights',
  'Match sample',
  'TerrainBy',
  'Jump',
  'Height',
  'Over',
  'PieceSize',
  'picture',
]);

/** The rules that add no pair to those before them. `open` gives the pairs that a rule could change at all. */
function addingNothing(
  rules: readonly CompiledRule[],
  open: (clause: Clause, tile: number) => TileSet,
  tileCount: number,
): CompiledRule[] {
  const covered: TileSet[][] = [];
  return rules.filter((rule) => {
    let adds = false;
    for (const clause of rule.clauses) {
      for (const tile of listTiles(clause.tiles)) {
        const row = ((covered[clause.side] ??= [])[tile] ??= noTiles(tileCount));
        adds ||= !isEmpty(difference(open(clause, tile), row));
        addTiles(row, clause.neighbors);
      }
    }
    return !adds;
  });
}

function* idleRules(compilation: Compilation): Generator<Finding> {
  const { adjacency, catalog } = compilation;
  const sides = sidesInUse(compilation);
  const none = noTiles(catalog.variants.length);
  for (const kind of ['allow', 'forbid'] as const) {
    const rules = adjacency.statements.filter((rule) => rule.kind === kind && rule.node.$type === 'Rule');
    if (rules.length === 0) continue;
    const without = adjacency.withRules((rule) => rule.kind !== kind || rule.node.$type !== 'Rule');
    const open = ({ side, neighbors }: Clause, tile: number): TileSet => {
      if (!sides.includes(side)) return none;
      if (kind === 'forbid') return intersection(neighbors, without.neighbors(tile, side));
      return difference(
        intersection(neighbors, adjacency.neighbors(tile, side)),
        without.neighbors(tile, side),
      );
    };
    const repeats = new Set(addingNothing(rules, open, catalog.variants.length));
    const subsumed = addingNothing(
      rules.filter((rule) => !repeats.has(rule)).reverse(),
      open,
      catalog.variants.length,
    );
    for (const { node, clauses } of [...repeats, ...subsumed]) {
      if (clauses.every(({ side }) => !sides.includes(side))) yield [node, 'no map has depth'];
      else if (clauses.every(({ tiles, neighbors }) => isEmpty(tiles) || isEmpty(neighbors)))
        yield [node, 'one of its sets is empty'];
      else
        yield [
          node,
          kind === 'allow'
            ? 'each of its pairs fits without it, or is forbidden'
            : 'none of its pairs may touch anyway',
        ];
    }
  }
}

/** A line of a retouching may leave its mark though a later one overrides it, so those are not looked at. */
function* idleSteps({ relaxed: retouched, origins }: CompiledMap): Generator<Finding> {
  const problem = afterLines(retouched, 0);
  if (problem.setup.some(hasMask)) return;
  const frame = coarsestFrame(problem);
  if (problem.setup.length === 0 || frame.cellCount * problem.setup.length > MAX_SETUP_WORK) return;
  const table = new DomainTable(problem.rules);
  const cells = blankCells(table, frame);
  const lastPin = new Int32Array(frame.cellCount).fill(-1);
  const changed = problem.setup.map((step, index) => {
    const changedCells: number[] = [];
    if (step.kind === 'pin') frame.forEachCellIn(step.region, (cell) => (lastPin[cell] = index));
    applyStep(step, table, frame, cells, (cell) => changedCells.push(cell));
    return changedCells;
  });
  for (const [index, node] of origins.setup.slice(0, problem.setup.length).entries()) {
    if (node.$type === 'Setup' && node.kind !== problem.setup[index].kind) continue;
    // Of two equal pins the second is reported, so the first must not be.
    const isOverridden = changed[index].every(
      (cell) => lastPin[cell] > index && changed[lastPin[cell]].length > 0,
    );
    if (changed[index].length === 0)
      yield [
        node,
        problem.setup[index].kind === 'permit'
          ? 'nothing has taken these tiles away there'
          : 'these cells are like that already',
      ];
    else if (isOverridden) yield [node, 'a later `pin` overrides it'];
  }
}

function* idleWeights({ relaxed: { rules, size, weightSteps }, origins }: CompiledMap): Generator<Finding> {
  const tables = weightSteps.map((step) => new Map(step.weights));
  for (const [index, { weights, region, shading }] of weightSteps.entries()) {
    if (shading) continue;
    const isAlready = ([tile, weight]: readonly [number, number]): boolean => {
      const last = weightSteps.findLastIndex(
        (other, at) => at < index && tables[at].has(tile) && regionsOverlap(other.region, region, size),
      );
      return last < 0
        ? rules.weights[tile] === weight
        : !weightSteps[last].shading &&
            tables[last].get(tile) === weight &&
            sameCells(weightSteps[last].region, region, size);
    };
    if (weights.every(isAlready)) yield [origins.weights[index], 'these tiles have that weight already'];
  }
}

function* idleBoundaries({ node, origins, relaxed: problem }: CompiledMap): Generator<Finding> {
  for (const statement of node?.statements ?? []) {
    if (statement.$type !== 'MapBoundary') continue;
    const lattice = latticeOf(problem.rules);
    const inMap = exitsOf(lattice, statement).filter((exit) =>
      sidesOf(problem).includes(lattice.exits[exit].side),
    );
    const lasts = inMap.some((exit) =>
      [exit, exit ^ 1].some((either) => origins.boundaries[either]?.node === statement),
    );
    if (!lasts)
      yield [
        statement,
        inMap.length === 0 ? 'the map has no depth' : 'later `boundary` lines override all its sides',
      ];
  }
}

function whyIdle(requirement: Requirement, size: Size): string | undefined {
  if (requirement.kind === 'symmetry') return undefined;
  if (requirement.kind === 'count') {
    const [least, most] = cellsWanted(requirement, size);
    return least === 0 && !hasMask(requirement) && most >= cellCountOf(requirement.region, size)
      ? 'every map has such a count'
      : undefined;
  }
  if ('journey' in requirement)
    return requirement.kind === 'journey-steps' &&
      requirement.length[0] === 0 &&
      requirement.length[1] === null
      ? 'it allows every length'
      : undefined;
  if (requirement.kind === 'parts')
    return requirement.amount[0] === 0 && requirement.amount[1] === null
      ? 'it allows every amount'
      : undefined;
  const tiles = 'walk' in requirement ? requirement.walk.tiles : requirement.tiles;
  if (tiles.length === 0) return 'its set is empty';
  if (requirement.kind === 'apart')
    return requirement.distance < 2 ? 'two cells are always at least a step apart' : undefined;
  return 'length' in requirement && requirement.length[0] <= 1 && requirement.length[1] === null
    ? 'it allows every length'
    : undefined;
}

function* idleRequirements({ origins, relaxed: problem }: CompiledMap): Generator<Finding> {
  for (const [index, requirement] of problem.requirements.entries()) {
    const why = whyIdle(requirement, problem.size);
    if (why) yield [origins.requirements[index], why];
  }
}

function* idleGravity({ catalog, maps, names }: Compilation): Generator<Finding> {
  if (catalog.lattice.isMadeOfBoxes || maps.some(({ problem }) => problem.size[2] > 1)) return;
  for (const { abilities } of names.scope('Mover').values()) {
    // A `jump` without `on` has been reported already.
    if (!abilities.some((ability) => isFooting(ability) && ability.kind === 'on')) continue;
    for (const ability of abilities)
      if (isJump(ability) || (isFooting(ability) && ability.kind === 'on'))
        yield [ability, 'one layer of hexagons has no gravity'];
  }
}

function* overridden(statements: readonly AstNode[]): Generator<Finding> {
  const kindOf = (node: AstNode): string =>
    isMatch(node) ? `Match ${node.wanted}` : isImageLook(node) || isPixelsLook(node) ? 'picture' : node.$type;
  const last = new Map(statements.map((statement) => [kindOf(statement), statement]));
  for (const statement of statements) {
    if (SINGLE_VALUED.has(kindOf(statement)) && last.get(kindOf(statement)) !== statement)
      yield [statement, 'a later one replaces it'];
  }
}

export function checkEffects(compilation: Compilation): Diagnostic[] {
  const { catalog, maps, sources } = compilation;
  const findings = [
    ...idleRules(compilation),
    ...idleGravity(compilation),
    ...[...catalog.declared.keys()].flatMap((tile) => [...overridden(tile.properties)]),
    ...[...compilation.names.scope('Mover').values()].flatMap((mover) => [...overridden(mover.abilities)]),
    ...[...catalog.terrains.keys()].flatMap((terrain) => [...overridden(terrain.lines)]),
    ...maps.flatMap((map) => [
      // What a statement does to a map that needs others is not known until they are solved.
      ...(map.relaxed === map.problem
        ? [...idleSteps(map), ...idleWeights(map), ...idleRequirements(map)]
        : []),
      ...idleBoundaries(map),
      ...overridden(map.node?.statements ?? []),
    ]),
  ];
  return findings.map(([node, why]) => ({
    code: 'no-effect',
    span: sources.spanOf(node),
    message: `This \`${/^\w+/.exec(textOf(node))?.[0]}\` changes nothing: ${why}.`,
    fixes: [{ title: 'Remove it', edits: [removal(sources.sourceOf(node), sources.spanOf(node))] }],
  }));
}

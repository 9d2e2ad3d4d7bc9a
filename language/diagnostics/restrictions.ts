import {
  allTiles,
  type Budget,
  latticeOf,
  minimalSubset,
  noTiles,
  type Problem,
  type Proof,
  regionsOverlap,
  reprove,
  type SetupStep,
  sidesOf,
} from '../../solver/index.js';
import type { Adjacency } from '../compile/adjacency.js';
import type { Compilation } from '../compile/compile.js';
import { boundaryFrom } from '../compile/maps.js';
import type { CompiledMap, RequirementNode, SetupNode } from '../compile/model.js';
import type * as ast from '../generated/ast.js';

/** A statement that can make a map impossible. */
export type Restriction = SetupNode | ast.MapBoundary | ast.Rule | RequirementNode;

export interface ShrunkProof {
  readonly proof: Proof;
  /** Without any one of them, the proof fails. Rules first, then the map's statements in order. */
  readonly restrictions: readonly Restriction[];
  /** The map with these restrictions alone, which `proof` is about. */
  readonly problem: Problem;
}

function restrictionsOf(
  { adjacency }: Compilation,
  { node, origins, relaxed: problem }: CompiledMap,
): Restriction[] {
  const forbids = adjacency.statements.flatMap((rule) =>
    rule.kind === 'forbid' && rule.node.$type === 'Rule' ? [rule.node] : [],
  );
  const boundaries = new Set(
    latticeOf(problem.rules).exits.map(
      ({ side }, exit) => sidesOf(problem).includes(side) && origins.boundaries[exit]?.node,
    ),
  );
  const statements = [...(node?.statements ?? []), ...new Set(origins.retouching)].flatMap(
    (statement): Restriction[] => {
      if (statement.$type === 'Setup') return statement.kind === 'permit' ? [] : [statement];
      if (statement.$type === 'PinFrom') return [statement];
      return statement.$type === 'MapBoundary' && statement.mode !== 'open' && boundaries.has(statement)
        ? [statement]
        : [];
    },
  );
  return [...forbids, ...statements, ...origins.requirements];
}

/** A dropped pin or hold still overrides what came before it. So dropping never forbids more, and a proof carries over. */
function loosened({ rules: { tileCount }, setup, size }: Problem, index: number): SetupStep {
  const { kind, region } = setup[index];
  if (kind === 'permit') return setup[index];
  if (kind === 'ban') return { kind, region, tiles: noTiles(tileCount) };
  const releasesHold = setup.some(
    (earlier, at) => earlier.kind === 'hold' && at < index && regionsOverlap(earlier.region, region, size),
  );
  return { kind: releasesHold ? 'hold' : kind, region, tiles: allTiles(tileCount) };
}

function restrictedBy(
  adjacency: Adjacency,
  { relaxed: problem, origins }: CompiledMap,
  kept: ReadonlySet<unknown>,
): Problem {
  const relaxed = adjacency.withRules((rule) => rule.kind === 'allow' || kept.has(rule.node));
  return {
    ...problem,
    rules: relaxed.rules,
    requirements: problem.requirements.filter((_, index) => kept.has(origins.requirements[index])),
    boundaries: latticeOf(problem.rules).exits.map((exit, index) =>
      boundaryFrom(
        relaxed,
        kept.has(origins.boundaries[index]?.node) ? origins.boundaries[index] : undefined,
        exit,
      ),
    ),
    setup: problem.setup.map((step, index) =>
      kept.has(origins.setup[index]) ? step : loosened(problem, index),
    ),
  };
}

/** When the budget ends first, the statements that are left still prove it, but some may be needless. */
export function shrinkProof(
  compilation: Compilation,
  map: CompiledMap,
  proof: Proof,
  budget: Budget,
): ShrunkProof {
  let last = { proof, problem: map.relaxed };
  const restrictions = minimalSubset(restrictionsOf(compilation, map), (kept) => {
    if (budget.isExhausted) return false;
    const problem = restrictedBy(compilation.adjacency, map, kept);
    const again = reprove(proof, problem, budget.part(0.2));
    if (again) last = { proof: again, problem };
    return again !== undefined;
  });
  return { ...last, restrictions };
}

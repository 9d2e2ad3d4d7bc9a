import { doing, type Pausable } from '../base/pausable.js';
import type { Requirement } from '../model/requirement.js';
import type { Constraint } from '../repair/goal.js';
import type { WorkingMap } from '../repair/working-map.js';
import { APART } from './apart.js';
import { CONNECT } from './connect.js';
import { COUNT } from './count.js';
import type { Kind } from './kind.js';
import { RUN } from './lines.js';
import { LOOPS } from './loops.js';
import { NEAR } from './near.js';
import { PARTS } from './parts/parts.js';
import { JOURNEY_LENGTH } from './reach/journey-length.js';
import { NEEDS } from './reach/needs.js';
import { REACH } from './reach/reach.js';
import { TRAPS } from './reach/traps.js';
import { ROUTES } from './routes.js';
import { SYMMETRY } from './symmetry.js';
import { WALK_LENGTH } from './walk-length.js';

/** In the order in which they are repaired: those that move most cells first, so that less is repaired twice. */
const KINDS: { readonly [Name in Requirement['kind']]: Kind<Extract<Requirement, { kind: Name }>> } = {
  symmetry: SYMMETRY,
  count: COUNT,
  apart: APART,
  run: RUN,
  near: NEAR,
  parts: PARTS,
  loops: LOOPS,
  connect: CONNECT,
  routes: ROUTES,
  steps: WALK_LENGTH,
  reach: REACH,
  'journey-steps': JOURNEY_LENGTH,
  needs: NEEDS,
  traps: TRAPS,
};

export const kindOf = ({ kind }: Requirement): Kind<Requirement> => KINDS[kind];

/** The requirements of a map, as its repair works for them, each with its index. */
export function* constraintsOf(map: WorkingMap): Pausable<Map<Constraint, number>> {
  const constraints = new Map<Constraint, number>();
  for (const name of Object.keys(KINDS)) {
    for (const [index, requirement] of map.problem.requirements.entries()) {
      if (requirement.kind !== name) continue;
      for (const make of ['constraint', 'guard'] as const) {
        const constraint = kindOf(requirement)[make]?.(requirement, map);
        if (constraint) constraints.set(yield* doing(constraint), index);
      }
    }
  }
  return constraints;
}

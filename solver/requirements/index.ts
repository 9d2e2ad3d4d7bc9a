import type { Requirement } from '../requirement.js';
import { APART } from './apart.js';
import { CONNECT } from './connect.js';
import { COUNT } from './count.js';
import type { Kind } from './kind.js';
import { RUN } from './lines.js';
import { LOOPS } from './loops.js';
import { NEAR } from './near.js';
import { ROUTES } from './routes.js';
import { WALK_LENGTH } from './steps.js';
import { SYMMETRY } from './symmetry.js';

/** In the order in which they are mended: those that move most cells first, so that less is mended twice. */
const KINDS: { readonly [Name in Requirement['kind']]: Kind<Extract<Requirement, { kind: Name }>> } = {
  symmetry: SYMMETRY,
  count: COUNT,
  apart: APART,
  run: RUN,
  near: NEAR,
  loops: LOOPS,
  connect: CONNECT,
  routes: ROUTES,
  steps: WALK_LENGTH,
};

export const kindOf = ({ kind }: Requirement): Kind<Requirement> => KINDS[kind];

export function inMendingOrder(requirements: readonly Requirement[]): Requirement[] {
  const order = Object.keys(KINDS);
  return [...requirements].sort((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind));
}

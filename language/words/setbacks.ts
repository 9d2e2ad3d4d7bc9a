import { NOT_ENDLESS } from '../../formats/limits.js';
import { formatCount } from '../../solver/numbers.js';
import type { Setback } from '../../solver/outcome.js';
import { TUNING } from '../../solver/tuning.js';

/** Why a run gave up. */
export function describeSetback(setback: Setback): string {
  switch (setback.kind) {
    case 'budget':
      return 'The search ran out of budget.';
    case 'block-too-large':
      return `A block holds at most ${formatCount(TUNING.memory.blockCells)} cells. Use \`solver poms\` with a smaller block, or none.`;
    case 'every-try-failed':
      return `Each of ${TUNING.published.wfcTries} tries ended in a contradiction. \`solver poms\` recovers from those.`;
    case 'no-start':
      return 'Modifying in blocks starts from a valid map: one tile or a small patch, repeated. None was found that suits the rules, the boundary and the setup. `solver poms` needs no start.';
    case 'holes':
      return `No tile fits ${formatCount(setback.count)} of the cells, and this solver never undoes a choice.`;
    case 'too-many-chances':
      return `This solver keeps a chance for each tile in each cell: ${formatCount(setback.count)} here, of at most ${formatCount(TUNING.memory.chances)}.`;
    case 'loose-pins':
      return 'The map that is pinned `loosely` no longer obeys the rules. Take out its `retouch` to see where.';
    case 'dead-ends':
    case 'no-background':
      return NOT_ENDLESS[setback.kind];
    case 'lower-map':
      return `It needs the map ${setback.map}, which has no result.`;
    case 'maps-below':
      return `${setback.map === undefined ? 'It' : `The map ${setback.map} below it`} could not be made on any of the ${setback.count} seeds that were tried for the maps that it needs. Other seeds may still allow it; or give it more room there.`;
    case 'unmet':
      return 'The map obeys the rules, but mending could not meet every requirement.';
  }
}

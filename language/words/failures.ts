import { NOT_ENDLESS } from '../../formats/limits.js';
import { type Ending, type Failure, formatCount, MEMORY, PUBLISHED } from '../../solver/index.js';

const reasonOf = ({ failure }: Ending, lead: string): string =>
  failure ? `${lead} ${describeFailure(failure)}` : '';

/** The map below that a failure is about, if any, with how its run ended. */
export const lowerMapAtFault = (
  failure: Failure | undefined,
): { name: string; ending: Ending } | undefined =>
  failure && 'ending' in failure && failure.map !== undefined
    ? { name: failure.map, ending: failure.ending }
    : undefined;

/** Why a run gave up. */
export function describeFailure(failure: Failure): string {
  switch (failure.kind) {
    case 'budget':
      return 'The search ran out of budget.';
    case 'block-too-large':
      return `A block holds at most ${formatCount(MEMORY.blockCells)} cells. Use \`solver poms\` with a smaller block, or none.`;
    case 'every-try-failed':
      return `Each of ${PUBLISHED.wfcTries} tries ended in a contradiction. \`solver poms\` recovers from those.`;
    case 'no-start':
      return 'Modifying in blocks starts from a valid map: one tile or a small patch, repeated. None was found that suits the rules, the boundary and the setup. `solver poms` needs no start.';
    case 'holes':
      return `No tile fits ${formatCount(failure.count)} of the cells, and this solver never undoes a choice.`;
    case 'too-many-chances':
      return `This solver keeps a chance for each tile in each cell: ${formatCount(failure.count)} here, of at most ${formatCount(MEMORY.chances)}.`;
    case 'loose-pins':
      return 'The map that is pinned `loosely` no longer obeys the rules. Take out its `retouch` to see where.';
    case 'dead-ends':
    case 'no-background':
      return NOT_ENDLESS[failure.kind];
    case 'lower-map':
      return `It needs the map ${failure.map}, which ${failure.ending.status === 'unsatisfiable' ? 'is impossible' : 'could not be made'}.${reasonOf(failure.ending, '')}`;
    case 'stroke':
      return `Since the stroke at (${failure.at[0]}, ${failure.at[1]}), ${failure.map === undefined ? 'this map' : `the map ${failure.map}`} does not fit what lies below it. Undo or erase that stroke, or paint room for it in the layer below.${reasonOf(failure.ending, '')}`;
    case 'maps-below':
      if (failure.count === 1)
        return `${failure.map === undefined ? 'It' : `The map ${failure.map} below it`} could not be made on the maps that it needs. No other seeds were tried for them, since a map here is frozen.${reasonOf(failure.ending, '')}`;
      return `${failure.map === undefined ? 'It' : `The map ${failure.map} below it`} could not be made on any of the ${failure.count} seeds that were tried for the maps that it needs. Other seeds may still allow it; or give it more room there.${reasonOf(failure.ending, ' On the last try:')}`;
    case 'unmet':
      return 'The map obeys the rules, but repair could not meet every requirement.';
  }
}

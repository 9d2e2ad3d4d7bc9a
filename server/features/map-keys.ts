import { LRUCache } from 'lru-cache';
import { memoized } from '../../language/base/memoized.js';
import type { CompiledMap } from '../../language/compile/model.js';
import { fingerprint } from '../../language/fingerprint.js';
import { afterLines, type FrozenMap, type Problem, type Rules } from '../../solver/index.js';
import type { SceneMap } from '../protocol.js';

export const rulesKey = memoized((rules: Rules) => fingerprint(rules));

/** The cells of a frozen map are long, and most edits leave them as they are. */
const cellKeys = new LRUCache<string, string>({ max: 8, memoMethod: (cells) => fingerprint(cells) });

export const frozenKey = memoized((frozen: FrozenMap) =>
  fingerprint({ ...frozen, cells: cellKeys.memo(frozen.cells) }),
);

export const keysOf = memoized(
  ({ over, problem, retouching }: CompiledMap): Pick<SceneMap, 'key' | 'unretouchedKey' | 'linesKey'> => {
    const keyOf = (lines: Problem, written?: Problem['retouching']): string =>
      rulesKey(problem.rules) +
      fingerprint([{ ...lines, rules: undefined, frozen: undefined, retouching: undefined }, written, over]);
    const start = problem.frozen ? frozenKey(problem.frozen) : '';
    const linesKey = keyOf(problem, retouching);
    return {
      linesKey,
      key: `${linesKey}${start}${problem.retouching?.lines.length ?? 0}`,
      unretouchedKey: keyOf(afterLines(problem, 0)) + start,
    };
  },
);

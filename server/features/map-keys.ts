import { memoized } from '../../language/base/memoized.js';
import type { CompiledMap } from '../../language/compile/model.js';
import { fingerprint } from '../../language/fingerprint.js';
import { afterLines, type Problem, type Rules } from '../../solver/index.js';
import type { SceneMap } from '../protocol.js';

export const rulesKey = memoized((rules: Rules) => fingerprint(rules));

export const keysOf = memoized(
  ({ over, problem, retouching }: CompiledMap): Pick<SceneMap, 'key' | 'unretouchedKey' | 'linesKey'> => {
    const keyOf = (lines: Problem, written?: Problem['retouching']): string =>
      rulesKey(problem.rules) +
      fingerprint([{ ...lines, rules: undefined, frozen: undefined, retouching: undefined }, written, over]);
    const start = problem.frozen ? fingerprint(problem.frozen) : '';
    const linesKey = keyOf(problem, retouching);
    return {
      linesKey,
      key: `${linesKey}${start}${problem.retouching?.lines.length ?? 0}`,
      unretouchedKey: keyOf(afterLines(problem, 0)) + start,
    };
  },
);

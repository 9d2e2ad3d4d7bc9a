import { firstConflict } from './field-conflicts.js';
import { misshapenField } from './field-shapes.js';
import type { RulesFile } from './stored.js';
import type { CompiledRules } from './types.js';

const NEWEST_FORMAT = 3;

/** Checks what was loaded from JSON. */
export function openRules(rules: CompiledRules): RulesFile {
  const format: unknown = (rules as CompiledRules | undefined)?.format;
  if (typeof format === 'number' && format > NEWEST_FORMAT)
    throw new TypeError(`These rules have format ${format}, which needs a newer Tilewright.`);
  if ((format !== 1 && format !== 2 && format !== 3) || !('sides' in rules))
    throw new TypeError(
      'These are not compiled rules. Pass what compile() returns, or the parsed output of "tilewright compile".',
    );
  const damage = misshapenField(rules as RulesFile) ?? firstConflict(rules as RulesFile);
  if (damage) {
    const [field] = damage.split(/\W/, 1);
    throw new TypeError(
      `The compiled rules are damaged in "${field}": ${damage}${damage.endsWith('.') ? '' : '.'}`,
    );
  }
  return rules as RulesFile;
}

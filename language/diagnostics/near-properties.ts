import type { NearMiss } from '../base/diagnostic.js';
import { replaceWith } from '../base/fixes.js';
import { memoized } from '../base/memoized.js';
import type { Compilation } from '../compile/compile.js';
import * as ast from '../generated/ast.js';
import { mentionsOf } from '../syntax/mentions.js';
import { quoteName } from '../syntax/names.js';
import { isWorded, MAX_WARNINGS, nearLabelsAmong } from './near-labels.js';

const entriesOf = memoized(({ properties }: ast.Tile) =>
  properties.filter(ast.isProperties).flatMap(({ entries }) => entries.filter(({ key }) => isWorded(key))),
);

/** Properties that are written once and are nearly another. A wall that is `sloid` would let the player through. */
export function checkNearProperties({ catalog, sources }: Compilation): NearMiss[] {
  const written = new Map<string, ast.PropertyEntry[]>();
  for (const entry of [...catalog.declared.keys()].flatMap(entriesOf))
    if (!written.get(entry.key)?.push(entry)) written.set(entry.key, [entry]);
  const keys = [...written.keys()];
  const nearTo = nearLabelsAmong(keys);
  const misses: NearMiss[] = [];
  for (const [key, [entry, ...others]] of written) {
    if (others.length > 0 || misses.length >= MAX_WARNINGS) continue;
    const isLikelier = (other: string): boolean =>
      (mentionsOf(other, sources) - mentionsOf(key, sources) || keys.indexOf(key) - keys.indexOf(other)) > 0;
    // A tile that has both means both.
    const isBeside = (other: string): boolean => entry.$container.entries.some((each) => each.key === other);
    const intended = nearTo(key).find((other) => !isBeside(other) && isLikelier(other));
    if (intended === undefined) continue;
    const [first, ...more] = written.get(intended) ?? [];
    const [span, otherSpan] = [sources.spanOf(entry, 'key'), sources.spanOf(first, 'key')];
    const [slip, meant] = [quoteName(key), quoteName(intended)];
    misses.push({
      code: 'near-miss',
      span,
      isCause: true,
      slip: `the property ${slip}, which is nearly ${meant}`,
      message: `Did you mean ${meant}? No other tile has a property named ${slip}.`,
      related: [{ span: otherSpan, message: `${meant} is first used here.` }],
      fixes: [
        replaceWith(span, meant),
        ...(more.length === 0
          ? [{ title: `Change ${meant} to ${slip}`, edits: [{ span: otherSpan, text: slip }] }]
          : []),
      ],
    });
  }
  return misses;
}

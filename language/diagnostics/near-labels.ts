import { slipsBetween } from '../base/fixes.js';

/** Tells labels that look like a slip of the hand from those that differ on purpose. */

/** Shorter words are codes, such as `a` and `b`, or the ends of `wall-l` and `wall-r`. */
const SHORTEST_WORD = 3;
const LONGEST_LABEL = 64;
export const MAX_WARNINGS = 100;

/** `deep-water`, `deep_water` and `deepWater` have the same words. A number is a word of its own. */
export const wordsIn = (name: string): string[] =>
  name.match(/\p{Nd}+|\p{Lu}?[\p{Ll}\p{Lo}\p{M}]+|\p{Lu}+/gu)?.map((word) => word.toLowerCase()) ?? [];

const lettersOf = (label: string): string => wordsIn(label).join('');
const numbersIn = (label: string): string => label.match(/\p{Nd}+/gu)?.join() ?? '';

function isSlip(a: string, b: string): boolean {
  if (numbersIn(a) !== numbersIn(b)) return false;
  const [first, second] = [wordsIn(a), wordsIn(b)];
  if (first.join('') === second.join('')) return first.join('').length >= SHORTEST_WORD;
  if (first.length !== second.length || slipsBetween(first.join(' '), second.join(' ')) > 1) return false;
  const at = first.findIndex((word, index) => word !== second[index]);
  return Math.max(first[at].length, second[at].length) >= SHORTEST_WORD;
}

/** Two labels that are one slip apart have one of these in common. */
function shortenings(label: string): string[] {
  const letters = lettersOf(label);
  return [letters, ...Array.from(letters, (_, at) => letters.slice(0, at) + letters.slice(at + 1))];
}

/** As `ggw` and `gww` beside `ggg`: the letters stand for the parts of an edge. */
function areCodes(a: string, b: string, labels: readonly string[]): boolean {
  const alphabet = new Set(a + b);
  const isThird = (label: string): boolean =>
    label !== a &&
    label !== b &&
    label.length === a.length &&
    [...label].every((letter) => alphabet.has(letter));
  return a.length === b.length && labels.some(isThird);
}

/** Whether a label could be a word at all. Those of imported tiles, such as `x12`, are mostly not. */
export const isWorded = (label: string): boolean =>
  label.length <= LONGEST_LABEL && /\p{L}.?\p{L}/u.test(label);

/** Gives for any of these labels the others that it may misspell. */
export function nearLabelsAmong(labels: readonly string[]): (label: string) => string[] {
  const byShortening = new Map<string, string[]>();
  for (const label of labels)
    for (const key of shortenings(label))
      if (!byShortening.get(key)?.push(label)) byShortening.set(key, [label]);
  return (label) =>
    [...new Set(shortenings(label).flatMap((key) => byShortening.get(key) ?? []))].filter(
      (other) => other !== label && isSlip(label, other) && !areCodes(label, other, labels),
    );
}

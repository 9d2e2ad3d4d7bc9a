import type { Point, Size } from '../../solver/geometry.js';

/** "a, b or c"; past `most` words, "a, b or 7 more". */
export function joinWords(words: readonly string[], conjunction: 'and' | 'or', most = 4): string {
  const shown =
    words.length > most ? [...words.slice(0, most - 1), `${words.length - most + 1} more`] : words;
  return shown.length > 1
    ? `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`
    : shown.join('');
}

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** The axes that a map of this size has. */
export const inMap = <T>(values: readonly T[], mapSize: Size): T[] => values.slice(0, mapSize[2] > 1 ? 3 : 2);
export const describePoint = (point: Point, mapSize: Size): string => `(${inMap(point, mapSize).join(', ')})`;
export const describeSize = (size: Size, mapSize = size): string => inMap(size, mapSize).join('×');

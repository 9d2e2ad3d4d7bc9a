import { SPOTS_OF, type TerrainKind } from './spots.js';

/** A way in which two grounds can meet in one tile. */
export interface Transition {
  readonly labels: readonly string[];
  readonly shape: string;
}

/** By how many of four spots the rarer label has, and for two, whether they lie opposite each other. */
const SHAPES: Readonly<Record<'corners' | 'edges', readonly [one: string, two: string, opposite: string]>> = {
  corners: ['corner', 'side', 'diagonal'],
  edges: ['end', 'bend', 'straight'],
};

const bitOf = (pattern: number, at: number): number => (pattern >> (at & 7)) & 1;

/** In a blob set a corner is inside only where both its sides are. */
const isBlob = (pattern: number): boolean =>
  SPOTS_OF.corners.every((at) => bitOf(pattern, at) <= bitOf(pattern, at + 1) * bitOf(pattern, at + 7));

function shapeOf(kind: TerrainKind, labels: readonly string[]): string {
  if (kind === 'both') return 'blob';
  const alike = labels.filter((label) => label === labels[0]).length;
  return SHAPES[kind][alike !== 2 ? 0 : labels[0] === labels[2] ? 2 : 1];
}

/** The transitions that no tile has, between each two labels that meet in some tile by themselves. */
export function lackingTransitions(
  kind: TerrainKind,
  tiles: readonly (readonly string[])[],
  has: (labels: readonly string[]) => boolean,
): Transition[] {
  const pairs = new Map<string, { pair: string[]; patterns: number[] }>();
  for (const labels of tiles) {
    const pair = [...new Set(labels)].sort();
    if (pair.length !== 2) continue;
    const known = pairs.get(pair.join('\n')) ?? { pair, patterns: [] };
    known.patterns.push(labels.reduce((bits, label, at) => bits | (pair.indexOf(label) << at), 0));
    pairs.set(pair.join('\n'), known);
  }
  const { length } = SPOTS_OF[kind];
  const all = 2 ** length - 1;
  return [...pairs.values()].flatMap(({ pair, patterns }) => {
    const blobsWith = (flip: number): number => patterns.filter((pattern) => isBlob(pattern ^ flip)).length;
    const flip = blobsWith(all) > blobsWith(0) ? all : 0;
    return Array.from({ length: all - 1 }, (_, index) => index + 1)
      .filter((pattern) => kind !== 'both' || isBlob(pattern ^ flip))
      .map((pattern) => Array.from({ length }, (_, at) => pair[bitOf(pattern, at)]))
      .filter((labels) => !has(labels))
      .map((labels) => ({ labels, shape: shapeOf(kind, labels) }));
  });
}

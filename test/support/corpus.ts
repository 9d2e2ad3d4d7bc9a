import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { compileIn, importFile } from './disk.js';

export function corpusPath(...parts) {
  if (!process.env.TILEWRIGHT_CORPUS)
    throw new Error('Set TILEWRIGHT_CORPUS to the corpus folder. docs/code-map.md says what it holds.');
  return resolve(process.env.TILEWRIGHT_CORPUS, ...parts);
}

/** By folder: the side of the published map, and its effective tiles where those are known. */
export const POMS_SETS = {
  'pill-mortal': [128, 111],
  'forest-micro': [128, 44],
  metroidvania: [128, 325],
  overworld: [256, 565],
  'brutal-plum': [32],
  1985: [128, 108],
  amarelo: [128, 67],
  jawbreaker: [128, 221],
  kyst: [128],
  caves: [128, 139],
  minirogue: [128, 273],
  'neon-dirt': [128, 110],
  'brutal-plum 1path': [32],
};

export const PAPER_SETTINGS = {
  'pill-mortal': 'block 32  soften 8  schedule uniform',
  'forest-micro': 'block 48  soften 8  schedule diagonal',
  metroidvania: 'block 48  soften 8..24  schedule uniform',
  overworld: 'block 50x70  soften 12..24  schedule center-out',
  'brutal-plum': 'block 22  soften 1..8  schedule uniform',
};

export const withSolver = (text, settings) => text.replace(/^map .*/m, `$&\n  solver poms { ${settings} }`);

export function pomsFile(set) {
  const [folder, kind] = set.split(' ');
  const names = readdirSync(corpusPath('poms', folder)).filter((name) => name.endsWith('.json'));
  return corpusPath(
    'poms',
    folder,
    names.find((name) => name.includes('1path') === Boolean(kind)),
  );
}

export const sizeOf = (set, side = POMS_SETS[set][0]) => [
  side,
  side,
  set.startsWith('brutal-plum') ? side : 1,
];
/** e to the entropy of the tiles' shares: as many equally common tiles would be as varied. */
export function effectiveTiles(cells) {
  const counts = new Map();
  for (const tile of cells) counts.set(tile, (counts.get(tile) ?? 0) + 1);
  return Math.exp(
    [...counts.values()].reduce(
      (sum, count) => sum - (count / cells.length) * Math.log(count / cells.length),
      0,
    ),
  );
}

export const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** Imports a file and compiles the text, as if that were saved beside it. */
export function imported(path, { subset, size } = {}) {
  const { text, warnings, advice } = importFile(path, join(dirname(path), 'imported.tiles'), subset);
  return {
    ...compileIn(dirname(path), text, { resize: size && { size } }),
    text,
    importWarnings: [...(advice ? [advice] : []), ...warnings],
  };
}

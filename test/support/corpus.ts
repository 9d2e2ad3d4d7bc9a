import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { compileIn, importFile } from './disk.js';

export function corpusPath(...parts) {
  if (!process.env.TILEWRIGHT_CORPUS)
    throw new Error('Set TILEWRIGHT_CORPUS to the corpus folder. docs/code-map.md says what it holds.');
  return resolve(process.env.TILEWRIGHT_CORPUS, ...parts);
}

/** By folder: the side of the published map, and the distinct tiles in it where that is known. */
export const POMS_SETS = {
  'pill-mortal': [128, 186],
  'forest-micro': [128, 156],
  metroidvania: [128, 1365],
  overworld: [256, 2205],
  'brutal-plum': [32],
  1985: [128, 665],
  amarelo: [128, 571],
  jawbreaker: [128, 558],
  kyst: [128],
  caves: [128, 346],
  minirogue: [128, 1195],
  'neon-dirt': [128, 258],
  'brutal-plum 1path': [32],
};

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
export const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** Imports a file and compiles the text, as if that were saved beside it. */
export function imported(path, { subset, size } = {}) {
  const { text, warnings } = importFile(path, join(dirname(path), 'imported.tiles'), subset);
  return { ...compileIn(dirname(path), text, { resize: size && { size } }), text, importWarnings: warnings };
}

/** The tile sets that the solver is measured on. Each gives the text of a .tiles file, and the folder that it reads from. */
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { corpusPath, imported, POMS_SETS, pomsFile, sizeOf } from '../support/corpus.js';

const importedSet = (name, path, size, published?) => ({
  name,
  size,
  published,
  folder: dirname(path),
  text: () => imported(path).text,
});

const learnedSet = (name, folder, files, options, map, size) => ({
  name,
  size,
  folder,
  text: () => `learn s from ${files()} { ${options} }\nmap m { ${map} }`,
});

/** Text levels, as tables of their characters' codes. */
function levelsNamed(start) {
  mkdirSync('.cache/bench/levels', { recursive: true });
  const names = readdirSync(corpusPath('levels')).filter((name) => name.startsWith(start));
  for (const name of names) {
    const rows = readFileSync(corpusPath('levels', name), 'utf8').trim().split(/\r?\n/);
    const table = rows.map((row) => [...row].map((cell) => cell.charCodeAt(0)).join()).join('\n');
    writeFileSync(join('.cache/bench/levels', `${name}.csv`), table);
  }
  return names.map((name) => `"${name}.csv"`).join(' ');
}

const fromLevels = (name, options, map, size) =>
  learnedSet(name, resolve('.cache/bench/levels'), () => levelsNamed(name), options, map, size);
const fromGame = (name, game, file, options, map, side) =>
  learnedSet(name, corpusPath('games', game, 'maps'), () => `"${file}.tmx"`, options, map, [side, side, 1]);
const fromPicture = (name, options, map) =>
  learnedSet(
    name,
    corpusPath('wfc/samples'),
    () => `"${name}.png"`,
    `window 3 ${options}`,
    map,
    [128, 128, 1],
  );

export const CORPUS_SETS = [
  ...['Knots', 'Circuit', 'Summer', 'Castle'].map((name) =>
    importedSet(name, corpusPath(`wfc/tilesets/${name}.xml`), [128, 128, 1]),
  ),
  fromPicture('Rooms', 'border wrap rotate mirror', 'boundary wrap'),
  ...Object.entries(POMS_SETS).map(([name, [, published]]) =>
    importedSet(name, pomsFile(name), sizeOf(name), published),
  ),
];

export const LEARNED_SETS = [
  fromPicture('Flowers', 'border hard mirror', 'boundary north south: s.border'),
  fromPicture('Knot', 'border wrap rotate mirror', 'boundary wrap'),
  fromLevels('mario', 'window 3', 'boundary north south: s.border', [400, 14, 1]),
  fromLevels('lode-runner', 'window 3', 'boundary s.border', [64, 64, 1]),
  fromLevels('zelda', 'window 3 border wrap', '', [96, 96, 1]),
  fromGame('cotton-town', 'tuxemon', 'cotton_town', 'window 1 border wrap', '', 64),
  fromGame('route-1', 'tuxemon', 'spyder_route1', 'window 2 border wrap', '', 64),
  fromGame('route-2', 'tuxemon', 'spyder_route2', 'window 1', 'boundary s.border', 64),
  fromGame('woodland', 'mana-world', '007-1', 'window 1 border wrap', '', 96),
  fromGame('mine', 'mana-world', '011-4', 'window 1', 'boundary s.border', 96),
];

export const setNamed = (name) => [...CORPUS_SETS, ...LEARNED_SETS].find((set) => set.name === name);

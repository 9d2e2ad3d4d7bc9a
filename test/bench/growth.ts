import { join } from 'node:path';
import { makeFolder, removeFolder } from '../support/folders.js';
import { row, table, tilewright, time } from './report.js';

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
const sideOf = (cells) => Math.round(Math.sqrt(cells));
const GRASS = 'tile a { color #5a4  edges land } tile b { color #483  edges land }\n';

const tiles = (count) => ({
  'rules.tiles': lines(
    count,
    (tile) => `tile t${tile} { north: n${tile % 31}  south: n${tile % 29}  east west: e${tile % 7} }`,
  ),
});
const pins = (count) => ({
  'rules.tiles': `${GRASS}map m { size 512x512\n${lines(count, (pin) => `pin a at ${pin % 512}, ${pin >> 9}`)} }`,
});
const sample = (cells) => ({
  'rules.tiles': 'learn s from "s.csv" { window 2 }',
  's.csv': lines(sideOf(cells), (y) =>
    Array.from({ length: sideOf(cells) }, (_, x) => ((x * y) % 7) % 4).join(),
  ),
});
const map = (cells) => ({ 'rules.tiles': `${GRASS}map m { size ${sideOf(cells)}x${sideOf(cells)} }` });

const JOBS = [
  ['tiles', 1000, tiles, 'compile', 'out.json'],
  ['pins', 2000, pins, 'generate', 'out.json'],
  ['cells of a sample', 250_000, sample, 'compile', 'out.json'],
  ['cells to a PNG', 100_000, map, 'generate', 'out.png'],
  ['cells to a Tiled map', 100_000, map, 'generate', 'out.tmx'],
];

table('Growth: a whole command, at a large usual size and at ten times that.', 'Job', 'Usual', 'Ten times');
for (const [unit, usual, filesFor, command, output] of JOBS) {
  const results = [usual, 10 * usual].map((count) => {
    const folder = makeFolder(filesFor(count));
    const { milliseconds, megabytes } = tilewright(
      command,
      join(folder, 'rules.tiles'),
      '-o',
      join(folder, output),
    );
    removeFolder(folder);
    return `${time(milliseconds)}, ${Math.round(megabytes)} MB`;
  });
  row(`\`${command}\`, ${usual.toLocaleString('en')} ${unit}`, ...results);
}

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeFolder, removeFolder } from '../support/folders.js';
import { median, row, solveAlone, table, time } from './report.js';

const GROUND = 'tile floor { edges ground } tile wall { edges ground }';
const PIPES = `tile empty { edges no  weight 4 }
tile straight { edges no  north south: pipe  rotate 2  weight 2 }
tile bend { edges no  north east: pipe  rotate  weight 2 }
tile tee { edges pipe  south: no  rotate  weight 0.5 }
tile end { edges no  north: pipe  rotate  weight 0.2 }
group pipes = any except empty`;
const caves = (side, requirement) =>
  `${GROUND} map m { size ${side}  pin floor at 0, 0  pin floor at -1, -1  ${requirement} }`;
const pipes = (side, options) =>
  `${PIPES} map m { size ${side}  boundary empty  pin end at 1, 1  pin end at -2, -2  connect pipes along pipe ${options} }`;

const folder = makeFolder();
function measure(text) {
  const path = join(folder, 'case.tiles');
  writeFileSync(path, text);
  const runs = solveAlone({ path, seeds: [1, 2, 3, 4, 5] });
  if (runs.some(({ status }) => status !== 'solved')) throw new Error(`Not solved: ${text}`);
  const times = runs.map(({ milliseconds }) => milliseconds);
  return { first: times[0], median: median(times), megabytes: Math.round(runs[0].megabytes) };
}

table('Requirements.', 'Map', 'First', 'Median', 'Peak memory');
for (const [name, text] of [
  ['Connected caves, 128×128', caves(128, 'connect floor')],
  ['One network of pipes, 128×128', pipes(128, '')],
  ['A maze of pipes, 64×64', pipes(64, '{ loops none }')],
  ['Connected caves, 1024×1024', caves(1024, 'connect floor')],
  ['The same without `connect`', caves(1024, '')],
]) {
  const { first, median: middle, megabytes } = measure(text);
  row(name, time(first), time(middle), `${megabytes} MB`);
}
removeFolder(folder);

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeFolder, removeFolder } from '../support/folders.js';
import { median, row, solveAlone, table, time } from './report.js';
import { CONNECTED_MAPS, UNCONNECTED_CAVES } from './required-maps.js';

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
for (const { title, text } of [...CONNECTED_MAPS, UNCONNECTED_CAVES]) {
  const { first, median: middle, megabytes } = measure(text);
  row(title, time(first), time(middle), `${megabytes} MB`);
}
removeFolder(folder);

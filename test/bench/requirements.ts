import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeFolder, removeFolder } from '../support/folders.js';
import { median, row, solveAlone, table, time } from './report.js';
import { CONNECTED_MAPS, UNCONNECTED_CAVES } from './required-maps.js';
import { corpusPath } from '../support/corpus.js';
import { HIGHWAYS, LADDERS, PLATFORMER, SIDE_SCROLLER, VAULT } from '../support/levels.js';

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
const learned = (text) => text.replace(/"([\w-]+\.txt)"/g, (_, name) => `"${corpusPath('levels', name)}"`);
const LONG = PLATFORMER.replace('120x20', '1200x20').replace('coin 25', 'coin 250');
table('Levels that can be won.', 'Level', 'First', 'Median', 'Peak memory');
for (const [title, text] of [
  ['Platformer, 120×20', PLATFORMER],
  ['The same, 1200×20', LONG],
  ['Learned side-scroller, 200×14', learned(SIDE_SCROLLER)],
  ['The same, 2000×14', learned(SIDE_SCROLLER).replace('200x14', '2000x14')],
  ['Learned ladders, 32×22', learned(LADDERS)],
  ['Vault with a key, 48×36', VAULT],
  ['Highways, 96×64', HIGHWAYS],
]) {
  const { first, median: middle, megabytes } = measure(text);
  row(title, time(first), time(middle), `${megabytes} MB`);
}
removeFolder(folder);

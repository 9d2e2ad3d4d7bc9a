import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pomsFile } from '../support/corpus.js';
import { makeFolder, removeFolder } from '../support/folders.js';
import { row, table, tilewright, time } from './report.js';

const folder = makeFolder();
const [rules, output] = [join(folder, 'pill.tiles'), join(folder, 'map.json')];

tilewright('import', pomsFile('pill-mortal'), '-o', rules);
table(
  'Scale: the whole `generate` command on Pill Mortal, to a JSON file.',
  'Size',
  'Jobs',
  'Time',
  'Times the 256×256 time',
  'Peak memory',
  'Map',
);
let base;
for (const [side, jobs] of [
  [256, 1],
  [1024, 1],
  [1024, 2],
  [4096, 1],
  [4096, 2],
]) {
  const { milliseconds, megabytes } = tilewright(
    'generate',
    rules,
    '--size',
    `${side}x${side}`,
    '--jobs',
    String(jobs),
    '-o',
    output,
  );
  base ??= milliseconds;
  row(
    `${side}×${side}`,
    jobs,
    time(milliseconds),
    (milliseconds / base).toFixed(1),
    `${Math.round(megabytes)} MB`,
    createHash('sha1').update(readFileSync(output)).digest('hex').slice(0, 8),
  );
}
removeFolder(folder);

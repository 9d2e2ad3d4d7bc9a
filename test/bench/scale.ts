import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { effectiveTiles, pomsFile, readJson } from '../support/corpus.js';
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

table(
  'Hard sets at 512×512: the whole command, for seed 1.',
  'Set',
  'Time',
  'Peak memory',
  'Effective tiles',
);
for (const set of ['1985', 'jawbreaker', 'caves', 'neon-dirt', 'forest-micro', 'overworld']) {
  tilewright('import', pomsFile(set), '-o', rules);
  const { milliseconds, megabytes } = tilewright('generate', rules, '--size', '512x512', '-o', output);
  row(
    set,
    time(milliseconds),
    `${Math.round(megabytes)} MB`,
    Math.round(effectiveTiles(readJson(output).cells)),
  );
}
removeFolder(folder);

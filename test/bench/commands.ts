import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { corpusPath, pomsFile } from '../support/corpus.js';
import { makeFolder, removeFolder } from '../support/folders.js';
import { BASELINE, baselineFolder } from './baseline.js';
import { median, row, seedsUpTo, table, time, timeProgram } from './report.js';

const [before, now] = [join(baselineFolder(), 'dist/cli.js'), 'dist/cli.js'];
const folder = makeFolder();
const inFolder = (name) => join(folder, name);

/** The older build imports, so that both read the same text. */
function importedBefore(name, path, ...flags) {
  timeProgram(before, 'import', path, '-o', inFolder(`${name}.tiles`), ...flags);
  return inFolder(`${name}.tiles`);
}

writeFileSync(inFolder('one.tiles'), 'tile grass { edges land }\n');
const [pill, overworld, kyst, metroidvania] = ['pill-mortal', 'overworld', 'kyst', 'metroidvania'].map(
  (set) => importedBefore(set, pomsFile(set)),
);
const circuit = importedBefore('circuit', corpusPath('wfc/tilesets/Circuit.xml'), '--subset', 'Turnless');
const knotsXml = corpusPath('wfc/tilesets/Knots.xml');
const knots = importedBefore('knots', knotsXml);
const generating = (file, side, output) => (seed) => [
  'generate',
  file,
  '--size',
  `${side}x${side}`,
  '--seed',
  String(seed),
  '-o',
  inFolder(output),
];

table(
  'Whole commands, each in a new process, turn about. Medians.',
  'Command',
  'Runs',
  BASELINE,
  'Now',
  'Share',
);
for (const [name, runs, argumentsFor] of [
  ['`generate`, one tile', 15, () => ['generate', inFolder('one.tiles')]],
  ['Circuit (Turnless) 128×128, to PNG', 15, generating(circuit, 128, 'map.png')],
  ['Knots 128×128', 15, generating(knots, 128, 'map.json')],
  ['Pill Mortal 128×128', 15, generating(pill, 128, 'map.json')],
  ['Overworld 256×256', 5, generating(overworld, 256, 'map.json')],
  ['Kyst 128×128', 5, generating(kyst, 128, 'map.json')],
  ['`analyze`, Metroidvania', 1, () => ['analyze', metroidvania]],
  ['`analyze`, Overworld', 1, () => ['analyze', overworld]],
]) {
  const pairs = seedsUpTo(runs).map((seed) =>
    [before, now].map((program) => timeProgram(program, ...argumentsFor(seed))),
  );
  const [old, present] = [0, 1].map((which) => median(pairs.map((pair) => pair[which])));
  row(name, runs, time(old), time(present), (present / old).toFixed(2));
}
const peer = (seed) => JSON.stringify({ path: knotsXml, size: [128, 128, 1], seeds: [seed], isPeer: true });
const medianOf = (timeFor) => time(median(seedsUpTo(5).map(timeFor)));
row(
  'Knots 128×128, the npm package wavefunctioncollapse',
  5,
  '',
  medianOf((seed) => timeProgram('.cache/bench/one-set.js', peer(seed))),
  '',
);
row(
  'Node, with nothing to run',
  5,
  '',
  medianOf(() => timeProgram('-e', '0')),
  '',
);
removeFolder(folder);

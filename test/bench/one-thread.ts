import { basename, join } from 'node:path';
import { corpusPath, pomsFile } from '../support/corpus.js';
import { makeFolder, removeFolder } from '../support/folders.js';
import { BASELINE, baselineFolder, oneSetWith } from './baseline.js';
import { chosenSeeds, isChosen, measureCommand, median, row, solveAlone, table, time } from './report.js';

const baseline = baselineFolder();
const commandLines = [join(baseline, 'dist/cli.js'), 'dist/cli.js'];
const folder = makeFolder();

/** The baseline imports, so that both read the same text. */
function wholeCommands(path) {
  const [rules, output] = [join(folder, `${basename(path)}.tiles`), join(folder, 'map.json')];
  measureCommand(commandLines[0], 'import', path, '-o', rules);
  const command = ['generate', rules, '--size', '1024x1024', '--jobs', '1', '-o', output];
  return chosenSeeds(3).map((seed) =>
    commandLines.map((program) => measureCommand(program, ...command, '--seed', String(seed))),
  );
}

async function solvesAlone(set) {
  const programs = [await oneSetWith(baseline, 'baseline'), await oneSetWith('.', 'now')];
  return chosenSeeds(7).map((seed) =>
    programs.map((program) => {
      const [run] = solveAlone({ set, seeds: [seed] }, program);
      if (run.status !== 'solved') throw new Error(`${program} did not solve ${set} for seed ${seed}.`);
      return run;
    }),
  );
}

function compared(pairs, figure, format) {
  const [old, present] = [0, 1].map((which) => median(pairs.map((pair) => pair[which][figure])));
  return [format(old), format(present), (present / old).toFixed(2)];
}

table(
  'One thread, each run in a new process, turn about. Medians.',
  'Map',
  'Runs',
  ...['Time', 'Peak memory'].flatMap((figure) => [`${figure}: ${BASELINE}`, 'Now', 'Share']),
);
for (const [set, title, measure] of [
  [
    'Summer',
    'Summer 1024×1024, the whole command',
    () => wholeCommands(corpusPath('wfc/tilesets/Summer.xml')),
  ],
  ['pill-mortal', 'Pill Mortal 1024×1024, the whole command', () => wholeCommands(pomsFile('pill-mortal'))],
  ['Rooms', 'Rooms 128×128, the solve alone', () => solvesAlone('Rooms')],
]) {
  if (!isChosen(set)) continue;
  const pairs = await measure();
  row(
    title,
    pairs.length,
    ...compared(pairs, 'milliseconds', time),
    ...compared(pairs, 'megabytes', (megabytes) => `${Math.round(megabytes)} MB`),
  );
}
removeFolder(folder);

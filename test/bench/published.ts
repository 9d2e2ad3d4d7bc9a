import { PAPER_SETTINGS, pomsFile, sizeOf } from '../support/corpus.js';
import { isChosen, row, solveAlone, table, time } from './report.js';

table("POMS with the paper's settings.", 'Set', 'Settings', 'Seed 1', 'Seed 2', 'Seed 3');
for (const [set, settings] of Object.entries(PAPER_SETTINGS).filter(([name]) => isChosen(name))) {
  const runs = solveAlone({ path: pomsFile(set), size: sizeOf(set), settings, seeds: [1, 2, 3] });
  row(
    set,
    `\`${settings}\``,
    ...runs.map(({ status, milliseconds }) => (status === 'solved' ? time(milliseconds) : status)),
  );
}

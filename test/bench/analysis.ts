import { measureTaccl } from '../../solver/analysis/taccl.js';
import { Budget } from '../../solver/base/budget.js';
import { corpusPath, imported, pomsFile } from '../support/corpus.js';
import { compileIn } from '../support/disk.js';
import { row, table, time, timed } from './report.js';

table('Analysis and learning, one run each.', 'Work', 'Result', 'Time');
for (const set of ['pill-mortal', 'forest-micro', 'brutal-plum', 'metroidvania', 'overworld']) {
  const [{ problem }] = imported(pomsFile(set)).maps;
  let taccl;
  const milliseconds = await timed(() => (taccl = measureTaccl(problem, new Budget(Infinity))));
  row(
    `TACCL of ${set}`,
    `${taccl.status}, ${taccl.perTile.filter((side) => side > 1).join('×')}`,
    time(milliseconds),
  );
}

const text = 'learn world from "lunarsignals_oarpgo.png" { tile 16  window 3  border wrap }\n';
const folder = corpusPath('poms/overworld');
let previous;
const first = await timed(() => (previous = compileIn(folder, text)));
row('Learning Overworld', `${previous.catalog.tileCount} tiles`, time(first));
row(
  'An edit elsewhere in that file',
  '',
  time(await timed(() => compileIn(folder, `${text}map m { }`, { previous }))),
);

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { generate } from '../../library/generate.js';
import { compile } from '../../library/index.js';
import { imported, pomsFile } from '../support/corpus.js';
import { median, row, table, time } from './report.js';

const RUNS = 3;
const ABORT_MILLISECONDS = 6000;
const GROUND =
  'tile floor { edges g  weight 3 } tile wall { edges g  weight 2 } tile door { edges g  weight 0 }';
const ofSet = (set) => compile(imported(pomsFile(set)).text, { folder: dirname(pomsFile(set)) });
const ofExample = (name) => compile(readFileSync(`examples/${name}.tiles`, 'utf8'), { folder: 'examples' });

const CASES = [
  ['The dungeon example', () => ofExample('dungeon')],
  ['The realm example', () => ofExample('realm')],
  ['The first 128×128 of the endless world example', () => ofExample('world'), [128, 128]],
  ['Pill Mortal 512×512', () => ofSet('pill-mortal'), [512, 512]],
  ['Overworld 256×256', () => ofSet('overworld'), [256, 256]],
  ['Kyst 128×128, with a search for a proof', () => ofSet('kyst')],
  ...[
    'connect floor',
    'connect floor { routes 2 }',
    'count door 2  connect door through floor { steps 600..* }',
    'keep wall within 1 of floor  run wall 1..4 along x',
    'symmetry mirror x  clump wall 20  match weights',
  ].map((asked) => [`1024×1024, \`${asked}\``, () => compile(`${GROUND} map m { size 1024  ${asked} }`)]),
];

async function longestPause([, rules, size]) {
  const compiled = rules();
  let [last, longest] = [performance.now(), 0];
  const tick = () => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  };
  const timer = setInterval(tick);
  await generate(compiled, { size, signal: AbortSignal.timeout(ABORT_MILLISECONDS), onProgress() {} });
  clearInterval(timer);
  tick();
  return longest;
}

if (process.env.PAUSES_CASE) console.log(await longestPause(CASES[process.env.PAUSES_CASE]));
else {
  table('The longest time for which `generate` holds its thread.', 'Map', 'Median', 'Worst');
  for (const [index, [name]] of CASES.entries()) {
    const env = { ...process.env, PAUSES_CASE: String(index) };
    const pauses = Array.from({ length: RUNS }, () =>
      Number(execFileSync(process.execPath, [process.argv[1]], { env, encoding: 'utf8' })),
    );
    row(name, time(median(pauses)), time(Math.max(...pauses)));
  }
}

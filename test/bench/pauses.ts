import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { compile, generate } from '../../library/index.js';
import { imported, pomsFile } from '../support/corpus.js';
import { row, table, time } from './report.js';

const CAVES = 'tile floor { edges ground } tile wall { edges ground } map m { connect floor }';
const ofSet = (set) => compile(imported(pomsFile(set)).text, { folder: dirname(pomsFile(set)) });
const ofExample = (name) => compile(readFileSync(`examples/${name}.tiles`, 'utf8'), { folder: 'examples' });

table('The longest time for which `generate` holds its thread.', 'Map', 'Whole', 'Longest');
for (const [name, rules, size] of [
  ['The dungeon example', () => ofExample('dungeon')],
  ['Pill Mortal 512×512', () => ofSet('pill-mortal'), [512, 512]],
  ['Overworld 256×256', () => ofSet('overworld'), [256, 256]],
  ['Kyst 128×128, with a search for a proof', () => ofSet('kyst')],
  ['Connected caves 256×256', () => compile(CAVES), [256, 256]],
  ['Connected caves 1024×1024', () => compile(CAVES), [1024, 1024]],
  ['The first 128×128 of the endless world example', () => ofExample('world'), [128, 128]],
]) {
  const compiled = rules();
  const ticks = [performance.now()];
  const timer = setInterval(() => ticks.push(performance.now()));
  await generate(compiled, { size });
  clearInterval(timer);
  ticks.push(performance.now());
  row(
    name,
    time(ticks.at(-1) - ticks[0]),
    time(Math.max(...ticks.slice(1).map((tick, at) => tick - ticks[at]))),
  );
}

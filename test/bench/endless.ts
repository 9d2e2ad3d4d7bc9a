import { readFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { generate, openWorld } from '../../library/generate.js';
import { compile } from '../../library/index.js';
import { median, row, table, time, timed } from './report.js';

const roads = compile('use "roads.tiles" map m { size endless }', { folder: 'examples' });
const world = compile(readFileSync('examples/world.tiles', 'utf8'));
const precise = (milliseconds) => `${milliseconds.toFixed(1)} ms`;

async function walk(rules, steps, originAt) {
  const times = [];
  for (let step = 0; step < steps; step++)
    times.push(await timed(() => generate(rules, { origin: originAt(step), size: [32, 32] })));
  return times.slice(steps / 10).sort((a, b) => a - b);
}

table('Endless maps: each new 32×32, once warm.', 'Walk', 'Median', 'Slowest 1%');
for (const [name, rules, originAt] of [
  ['Roads, east', roads, (step) => [32 * step, 0]],
  ['Roads, south', roads, (step) => [0, 32 * step]],
  ['Roads, south, astride the blocks', roads, (step) => [1013, 32 * step + 7]],
  ['The world example, east', world, (step) => [32 * step, 0]],
]) {
  const times = await walk(rules, 500, originAt);
  row(name, precise(median(times)), precise(times[Math.floor(0.99 * times.length)]));
}

table('A 64×64 window of the roads, with nothing cached. Medians of 30 seeds.', 'Origin', 'Time');
const places = [0, 1e9, -1e15];
const times = places.map(() => []);
for (let seed = 0; seed < 30; seed++)
  for (const [index, at] of places.entries())
    times[index].push(
      await timed(() => openWorld(roads, { seed }).generateSync({ origin: [at, at], size: [64, 64] })),
    );
places.forEach((at, index) => row(`${at}, ${at}`, time(median(times[index]))));

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');
table('Memory in use after so many new windows of the roads.', 'Windows', 'Heap and buffers');
const walked = openWorld(roads);
for (let step = 1; step <= 10_000; step++) {
  walked.generateSync({ origin: [32 * step, 0], size: [32, 32] });
  if (step % 2500 !== 0) continue;
  collect();
  collect();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  row(step, `${((heapUsed + arrayBuffers) / 2 ** 20).toFixed(1)} MB`);
}

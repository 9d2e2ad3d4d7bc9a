/** npm run bench -- ablate [switches] [groups] [sets]: what each technique of the solver buys. */
import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { printStreaks, printSwitches } from './ablate-tables.js';
import { groupOf, SWITCHES, WORKLOADS } from './ablate-workloads.js';
import { chosenSeeds, time } from './report.js';

const OUTPUT = '.cache/bench/ablate.json';
const PROCESSES = Number(process.env.TILEWRIGHT_PROCESSES ?? 2);
const seeds = chosenSeeds(3);

const words = process.argv.slice(2);
const choices = [
  SWITCHES,
  ...['group', 'name'].map((key) => [...new Set(WORKLOADS.map((workload) => workload[key]))]),
];
const unknown = words.filter((word) => !choices.flat().includes(word));
if (unknown.length > 0) {
  console.error(`No switch, group or set is called ${unknown.join(' or ')}. There are:`);
  for (const names of choices) console.error(`  ${names.join(', ')}`);
  process.exit(1);
}
const [switches, groups, sets] = choices.map((names) =>
  names.some((name) => words.includes(name)) ? names.filter((name) => words.includes(name)) : names,
);

const jobs = WORKLOADS.map(({ name, group, onlySwitches = SWITCHES }, index) => ({
  name,
  group,
  index,
  seeds,
  switches: switches.filter((one) => groupOf(one) === group && onlySwitches.includes(one)),
})).filter((job) => groups.includes(job.group) && sets.includes(job.name) && job.switches.length > 0);

const results = [];
async function work(queue) {
  for (const job of queue) {
    const { name, group, index } = job;
    const start = performance.now();
    try {
      const { stdout } = await promisify(execFile)(
        process.execPath,
        ['.cache/bench/ablate-one.js', JSON.stringify(job)],
        { maxBuffer: Infinity },
      );
      results[index] = { name, group, ...JSON.parse(stdout) };
      writeFileSync(OUTPUT, JSON.stringify(results.filter(Boolean), undefined, 1));
      console.error(`${group}, ${name}: ${time(performance.now() - start)}`);
    } catch (error) {
      console.error(`${group}, ${name} is left out. ${error.message}`);
      process.exitCode = 1;
    }
  }
}

const queue = jobs.values();
await Promise.all(Array.from({ length: PROCESSES }, () => work(queue)));
printSwitches(results.filter(Boolean), switches);
printStreaks(results.filter(Boolean));
console.log(`\nEvery run is in ${OUTPUT}.`);

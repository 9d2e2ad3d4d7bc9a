import { execFileSync, spawnSync } from 'node:child_process';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const time = (milliseconds) =>
  milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(2)} s`;
export const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);

export function table(title, ...headings) {
  console.log(`\n${title}\n`);
  row(...headings);
  row(...headings.map(() => '---'));
}

export const seedsUpTo = (last) => Array.from({ length: last }, (_, index) => index + 1);
export const chosenSeeds = (usual) => seedsUpTo(Number(process.env.TILEWRIGHT_SEEDS ?? usual));

/** Whether the command names this set, or none. */
export const isChosen = (name) => process.argv.length <= 2 || process.argv.includes(name);

/** Node reads extra certificates at every start, which takes longer than a small command does. */
const PLAIN = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export function timeProgram(...args) {
  const start = performance.now();
  execFileSync(process.execPath, args, { env: PLAIN, stdio: ['ignore', 'ignore', 'pipe'] });
  return performance.now() - start;
}

/** Solves one set for each seed in a new process. The first seed runs cold; nothing but compiled code carries over. */
export function solveAlone(job, program = '.cache/bench/one-set.js') {
  return JSON.parse(execFileSync(process.execPath, [program, JSON.stringify(job)], { encoding: 'utf8' }));
}

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

const REPORT_MEMORY =
  'data:text/javascript,import { isMainThread } from "node:worker_threads"; if (isMainThread) process.on("exit", () => console.log(process.resourceUsage().maxRSS))';

export const tilewright = (...args) => measureCommand('dist/cli.js', ...args);

/** Runs a build's command line, and measures its whole process. */
export function measureCommand(program, ...args) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', REPORT_MEMORY, program, ...args],
    { encoding: 'utf8', env: PLAIN },
  );
  if (status !== 0) throw new Error(stderr);
  return { milliseconds: performance.now() - start, megabytes: Number(stdout) / 1024 };
}

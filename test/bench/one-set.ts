import { readFileSync } from 'node:fs';
import seedrandom from 'seedrandom';
import wfc from 'wavefunctioncollapse';
import { childNamed, childrenNamed, parseXml } from '../../formats/xml.js';
import { Solver } from '../../solver/solver.js';
import { imported } from '../support/corpus.js';
import { compileIn } from '../support/disk.js';

const { path, size, seeds, isYardstick } = JSON.parse(process.argv[2]);

/** The npm package on the same XML. Its pictures play no part in solving. */
function yardstick() {
  const root = parseXml(readFileSync(path, 'utf8'));
  const list = (group, name) =>
    childrenNamed(childNamed(root, group), name).map(({ attributes }) => attributes);
  const tiles = list('tiles', 'tile').map((tile) => ({
    ...tile,
    weight: Number(tile.weight ?? 1),
    bitmap: [0, 0, 0, 255],
  }));
  const model = new wfc.SimpleTiledModel(
    { tilesize: 1, tiles, neighbors: list('neighbors', 'neighbor') },
    null,
    size[0],
    size[1],
    false,
  );
  return (seed) => ({ status: model.generate(seedrandom(seed)) ? 'solved' : 'gave-up', cells: [] });
}

function ours() {
  const [{ problem }] = (
    path.endsWith('.tiles') ? compileIn('.', readFileSync(path, 'utf8')) : imported(path, { size })
  ).maps;
  return (seed) => ({ ...new Solver(problem, { seed }).step(Infinity), tileCount: problem.rules.tileCount });
}

const solve = isYardstick ? yardstick() : ours();
const runs = seeds.map((seed) => {
  const start = performance.now();
  const { status, cells, tileCount } = solve(seed);
  return {
    milliseconds: performance.now() - start,
    status,
    tileCount,
    distinct: new Set(cells).size,
    megabytes: process.resourceUsage().maxRSS / 1024,
  };
});
console.log(JSON.stringify(runs));

/** Also built against the baseline's source, so it imports only what both have. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import seedrandom from 'seedrandom';
import wfc from 'wavefunctioncollapse';
import { blankPicture } from '../../formats/pictures/picture.js';
import { writePng } from '../../formats/pictures/png.js';
import { childNamed, childrenNamed, parseXml } from '../../formats/xml.js';
import { startSolving } from '../../solver/solve.js';
import { effectiveTiles, imported, withSolver } from '../support/corpus.js';
import { compileIn } from '../support/disk.js';

const job = JSON.parse(process.argv[2]);
const { path, seeds, settings, isPeer, drawsSheet, warmUpMilliseconds = 0 } = job;
// The sets need the corpus, which a job with a path does not.
const set = job.set && (await import('./sets.js')).setNamed(job.set);
const size = job.size ?? set?.size;

/** The npm package on the same XML. Its pictures play no part in solving. */
function peer() {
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
  const text = set ? set.text() : path.endsWith('.tiles') ? readFileSync(path, 'utf8') : imported(path).text;
  const { art, maps } = compileIn(
    set?.folder ?? dirname(path),
    settings ? withSolver(text, settings) : text,
    {
      resize: size && { size },
    },
  );
  const [map] = maps;
  return (seed) => ({ ...startSolving(map.problem, { seed, settings: map.settings }).step(Infinity), art });
}

/** The seeds side by side, each cell in its tile's mean colour. Of a 3D map, the middle layer. */
function writeContactSheet(results) {
  const [width, height, depth] = size;
  const zoom = Math.max(1, Math.round(384 / width));
  const pitch = width * zoom + 8;
  const sheet = blankPicture(pitch * results.length, height * zoom);
  for (const [index, { art, cells }] of results.entries()) {
    for (let y = 0; y < sheet.height; y++) {
      for (let x = 0; x < width * zoom; x++) {
        const tile = cells[Math.floor(x / zoom) + width * (Math.floor(y / zoom) + height * (depth >> 1))];
        if (art[tile]) sheet.data.set(art[tile].color, 4 * (index * pitch + x + y * sheet.width));
      }
    }
  }
  mkdirSync('.cache/bench/sheets', { recursive: true });
  writeFileSync(`.cache/bench/sheets/${set.name}.png`, writePng(sheet));
}

const results = [];
const solve = isPeer ? peer() : ours();
for (const until = performance.now() + warmUpMilliseconds; performance.now() < until;) solve(0);
const runs = seeds.map((seed) => {
  const start = performance.now();
  const result = solve(seed);
  results.push(result);
  return {
    milliseconds: performance.now() - start,
    status: result.status,
    effective: effectiveTiles(result.cells),
    megabytes: process.resourceUsage().maxRSS / 1024,
  };
});
if (drawsSheet) writeContactSheet(results.slice(0, 6));
console.log(JSON.stringify(runs));

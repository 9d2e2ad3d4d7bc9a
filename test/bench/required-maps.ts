import { PIPES } from '../support/pipes.js';

/** The maps that requirements are measured on. */

const GROUND = 'tile floor { edges ground } tile wall { edges ground }';
const caves = (side, requirement) =>
  `${GROUND} map m { size ${side}  pin floor at 0, 0  pin floor at -1, -1  ${requirement} }`;
const pipes = (side, options) =>
  `${PIPES} map m { size ${side}  boundary empty  pin end at 1, 1  pin end at -2, -2  connect pipes along pipe ${options} }`;

export const CONNECTED_MAPS = [
  { name: 'connected-caves', title: 'Connected caves, 128×128', text: caves(128, 'connect floor') },
  { name: 'pipe-network', title: 'One network of pipes, 128×128', text: pipes(128, '') },
  { name: 'pipe-maze', title: 'A maze of pipes, 64×64', text: pipes(64, '{ loops none }') },
  { name: 'large-caves', title: 'Connected caves, 1024×1024', text: caves(1024, 'connect floor') },
];

export const UNCONNECTED_CAVES = { title: 'The same without `connect`', text: caves(1024, '') };

const PIECES = `tile grass { edges land  weight 8 } tile tree { edges land  weight 3 }
tile hut { size 2x2  edges land  weight 0.05 }
tile keep { size 7x7  edges land  weight 0 }`;
const roads = (statements) => `use "roads.tiles" map m { size 48x48  ${statements} }`;

/** Maps on which one cell seldom changes alone. They read from examples/. */
export const STIFF_MAPS = [
  {
    name: 'large-pieces',
    text: `${PIECES} map m { size 64x64  count keep 12  count hut 60  connect grass }`,
  },
  { name: 'spaced-bends', text: roads('keep bend 3 from bend') },
  { name: 'far-bends', text: roads('keep bend 6 from bend') },
  { name: 'counted-crossings', text: roads('count crossing 30  keep crossing 4 from crossing') },
  {
    name: 'built-roads',
    text: `tile grass { edges g  weight 12 } tile road { edges g  east west: r  rotate 2  weight 2 }
tile bend { edges g  east south: r  rotate  weight 0.4 }
map m { size 24  boundary grass  keep bend 3 from bend  count [road bend] 80..* }`,
  },
  {
    name: 'matched-coast',
    text: `tile water { weight 4 } tile sand { } tile grass { weight 4 }
allow water beside [water sand]  allow sand beside [sand grass]  allow grass beside grass
map m { size 64  solver greedy  match weights }`,
  },
  { name: 'matched-roads', text: roads('match weights') },
  {
    name: 'matched-pipes',
    text: `${PIPES} map m { size 64  boundary empty  match weights  connect pipes along pipe }`,
  },
];

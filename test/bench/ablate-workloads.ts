/** Which switch of the solver is measured on which maps. */
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { BLOCK_SWITCHES, DEFAULT_OPTIONS, REPAIR_SWITCHES } from '../../solver/model/options.js';
import { CONNECTED_MAPS, STIFF_MAPS } from './required-maps.js';
import { CORPUS_SETS, LEARNED_SETS, setNamed } from './sets.js';

export const SWITCHES = Object.keys(DEFAULT_OPTIONS).filter((name) => DEFAULT_OPTIONS[name] === true);

/** These act only after a map's first sweep has failed. That is rare, so they are tried on every set of the search. */
export const LAST_RESORTS = ['remodels', 'favors'];

export function groupOf(name) {
  if (name in REPAIR_SWITCHES) return 'repair';
  return name in BLOCK_SWITCHES && !LAST_RESORTS.includes(name) ? 'blocks' : 'search';
}

/** At their usual sizes these would take most of the time. */
const SMALLER = { kyst: [48, 48, 1], amarelo: [64, 64, 1], 'brutal-plum 1path': [24, 24, 24] };

const EXAMPLES = resolve('examples');
const examplesToRepair = readdirSync(EXAMPLES)
  .filter((file) => file.endsWith('.tiles'))
  .map((file) => ({ name: file.replace('.tiles', ''), text: readFileSync(resolve(EXAMPLES, file), 'utf8') }))
  .filter(({ text }) => /^ +(connect|count|keep|run|match weights)\b/m.test(text))
  // An endless map takes no options.
  .filter(({ text }) => !text.includes('size endless'));

/** The slow groups come first, so that the processes end together. */
export const WORKLOADS = [
  // Only on large maps does a repeated pattern fail to meet these sets' edges.
  ...['amarelo', 'neon-dirt'].map((name) => ({
    ...setNamed(name),
    name: `large-${name}`,
    group: 'search',
    size: [400, 400, 1],
    onlySwitches: ['favors'],
  })),
  ...['forest-micro', 'jawbreaker', '1985', 'mine', 'pill-mortal', 'Summer'].map((name) => ({
    ...setNamed(name),
    group: 'blocks',
    size: [400, 400, 1],
  })),
  ...[...CORPUS_SETS, ...LEARNED_SETS].map((set) => ({
    ...set,
    group: 'search',
    size: SMALLER[set.name] ?? set.size,
    hasStreaks: set.name === 'overworld',
  })),
  ...[...CONNECTED_MAPS, ...STIFF_MAPS, ...examplesToRepair].map(({ name, text }) => ({
    name,
    group: 'repair',
    folder: EXAMPLES,
    text: () => text,
  })),
];

/** A run with a switch off may do this many times the work of that with all on. */
export const CUT_OFF = 3;

import { LRUCache } from 'lru-cache';
import { NOT_ENDLESS } from '../formats/limits.js';
import {
  finish,
  type Running,
  runToEnd,
  solve,
  type SolveOptions,
  type SolveResult,
  takeBreak,
  takeFirstBreak,
  WindowRun,
  World as EndlessMap,
} from '../solver/index.js';
import { OpenedMap } from './opened-map.js';
import { openRules } from './rules-file.js';
import type {
  CompiledRules,
  GeneratedMap,
  GenerateOptions,
  WindowOptions,
  World,
  WorldOptions,
} from './types.js';
import { withParameters } from './with-parameters.js';

/** For so many maps and seeds of each rules object, `generate` keeps the world open. */
const OPEN_WORLDS = 4;
const worlds = new WeakMap<CompiledRules, LRUCache<string, World>>();

const watching = ({ signal, onProgress }: GenerateOptions): Pick<SolveOptions, 'signal' | 'onProgress'> => ({
  signal,
  onProgress: onProgress && (({ decided, total }) => onProgress({ decided, total })),
});

function endlessMapOf(opened: OpenedMap, cachedCells?: number): EndlessMap {
  const { map, seed, settings } = opened;
  const below = opened.mapsBelow(map.size);
  return new EndlessMap(opened.problemOf(map.size), { seed, settings, below, cachedCells });
}

function refuseIfItEnds({ obstacle }: EndlessMap): void {
  if (obstacle) throw new RangeError(`not-endless: ${NOT_ENDLESS[obstacle.kind]}`);
}

/** Whichever window comes first plans the world, so that a signal can stop that too. */
function windowsOf(opened: OpenedMap, world: EndlessMap): World {
  const present = (result: SolveResult): GeneratedMap => {
    if (result.status === 'unsatisfiable') refuseIfItEnds(world);
    return opened.present(result);
  };
  const start = (options: WindowOptions): Running =>
    new WindowRun(world, { size: opened.sizeFor(options), origin: [...(options.origin ?? [0, 0]), 0] });
  return {
    generate: async (options = {}) => present(await runToEnd(start(options), watching(options))),
    generateSync(options = {}) {
      const run = start(options);
      return present(run.step(Infinity) ?? finish(run.cancelling()));
    },
  };
}

/** Opens an endless map, to ask for any number of its windows. */
export function openWorld(rules: CompiledRules, { cachedCells, ...options }: WorldOptions = {}): World {
  const opened = new OpenedMap(withParameters(openRules(rules), options.params), options);
  if (!opened.map.isEndless)
    throw new RangeError(`A world is a map with \`size endless\`, and ${opened.map.name} has an edge.`);
  if (cachedCells !== undefined && !(Number.isSafeInteger(cachedCells) && cachedCells >= 0))
    throw new RangeError(`cachedCells is a whole number, not ${cachedCells}.`);
  const world = endlessMapOf(opened, cachedCells);
  refuseIfItEnds(world);
  return windowsOf(opened, world);
}

/** Generates a map, or a window of an endless one. The same rules, options and version of Tilewright give the same map. */
export async function generate(rules: CompiledRules, options: GenerateOptions = {}): Promise<GeneratedMap> {
  const key = JSON.stringify([options.map, String(options.seed), options.solver, options.params]);
  const known = worlds.get(rules)?.get(key);
  if (known) return known.generate(options);
  const opened = new OpenedMap(withParameters(openRules(rules), options.params), options);
  if (opened.map.isEndless) {
    await takeFirstBreak();
    const open = worlds.get(rules) ?? new LRUCache<string, World>({ max: OPEN_WORLDS });
    // Another call may have opened it during the break.
    const world = open.get(key) ?? windowsOf(opened, endlessMapOf(opened));
    worlds.set(rules, open.set(key, world));
    await takeBreak();
    return world.generate(options);
  }
  const { seed, settings } = opened;
  const size = opened.sizeFor(options);
  await takeFirstBreak();
  return opened.present(
    await solve(opened.problemOf(size), {
      seed,
      settings,
      below: opened.mapsBelow(size),
      ...watching(options),
    }),
  );
}

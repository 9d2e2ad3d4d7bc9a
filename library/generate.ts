import { LRUCache } from 'lru-cache';
import { NOT_ENDLESS } from '../formats/limits.js';
import { WindowRun } from '../solver/endless/window.js';
import { World as EndlessMap } from '../solver/endless/world.js';
import { type SolveOptions, runToEnd, solve, takeBreak, withBreaks } from '../solver/solve.js';
import type { Running } from '../solver/stack.js';
import { finish, type Steps } from '../solver/steps.js';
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

/** For so many maps and seeds of each rules object, `generate` keeps the world open. */
const OPEN_WORLDS = 4;
const worlds = new WeakMap<CompiledRules, LRUCache<string, Promise<World>>>();

const watching = ({ signal, onProgress }: GenerateOptions): Pick<SolveOptions, 'signal' | 'onProgress'> => ({
  signal,
  onProgress: onProgress && (({ decided, total }) => onProgress({ decided, total })),
});

function* opening(opened: OpenedMap, cachedCells?: number): Steps<World> {
  const { map, seed, settings } = opened;
  const world = new EndlessMap(opened.problemOf(map.size), {
    seed,
    settings,
    below: opened.mapsBelow(map.size),
    cachedCells,
  });
  yield;
  const obstacle = yield* world.planning();
  if (obstacle) throw new RangeError(`not-endless: ${NOT_ENDLESS[obstacle.kind]}`);
  const start = (options: WindowOptions): Running =>
    new WindowRun(world, { size: opened.sizeFor(options), origin: [...(options.origin ?? [0, 0]), 0] });
  return {
    generate: async (options = {}) => opened.present(await runToEnd(start(options), watching(options))),
    generateSync(options = {}) {
      const run = start(options);
      return opened.present(run.step(Infinity) ?? finish(run.cancelling()));
    },
  };
}

/** Opens an endless map, to ask for any number of its windows. */
export function openWorld(rules: CompiledRules, { cachedCells, ...options }: WorldOptions = {}): World {
  const opened = new OpenedMap(openRules(rules), options);
  if (!opened.map.isEndless)
    throw new RangeError(`A world is a map with \`size endless\`, and ${opened.map.name} has an edge.`);
  if (cachedCells !== undefined && !(Number.isSafeInteger(cachedCells) && cachedCells >= 0))
    throw new RangeError(`cachedCells is a whole number, not ${cachedCells}.`);
  return finish(opening(opened, cachedCells));
}

/** Generates a map, or a window of an endless one. The same rules, options and version of Tilewright give the same map. */
export async function generate(rules: CompiledRules, options: GenerateOptions = {}): Promise<GeneratedMap> {
  const key = JSON.stringify([options.map, String(options.seed), options.solver]);
  const known = worlds.get(rules)?.get(key);
  if (known) return (await known).generate(options);
  const opened = new OpenedMap(openRules(rules), options);
  if (opened.map.isEndless) {
    const world = takeBreak().then(() => withBreaks(opening(opened)));
    worlds.set(rules, (worlds.get(rules) ?? new LRUCache({ max: OPEN_WORLDS })).set(key, world));
    return (await world).generate(options);
  }
  const { seed, settings } = opened;
  const size = opened.sizeFor(options);
  await takeBreak();
  return opened.present(
    await solve(opened.problemOf(size), {
      seed,
      settings,
      below: opened.mapsBelow(size),
      ...watching(options),
    }),
  );
}

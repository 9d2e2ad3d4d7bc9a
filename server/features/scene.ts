import type { ModelFile, Picture } from '../../formats/art.js';
import type { MapFindings } from '../../language/analyze.js';
import type { Compilation } from '../../language/compile/compile.js';
import type { CompiledMap } from '../../language/compile/model.js';
import { variantText } from '../../language/compile/tiles.js';
import type { Related } from '../../language/diagnostics/diagnostic.js';
import { fingerprint } from '../../language/fingerprint.js';
import { layoutToJson, rulesToJson } from '../../solver/problem-json.js';
import type { Remark, Scene, SceneArt, SceneKeys, SceneMap } from '../protocol.js';
import type { Snapshot } from '../snapshot.js';

const MAX_ERRORS = 100;

function memoized<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => {
    const value = values.get(key) ?? make(key);
    values.set(key, value);
    return value;
  };
}

const assetKey = memoized((asset: Picture | ModelFile) => fingerprint(asset));
const rulesKey = memoized((compilation: Compilation) => fingerprint(compilation.adjacency.rules));

export const artKey = memoized(({ art }: Compilation) =>
  fingerprint(
    art
      .map(({ name, color, invisible, picture, model }) =>
        [name, color, invisible, picture && assetKey(picture), model && assetKey(model)].join(),
      )
      .join('\n'),
  ),
);

export function mapKey(compilation: Compilation, { problem }: CompiledMap): string {
  return rulesKey(compilation) + fingerprint({ ...problem, rules: null });
}

function sceneArt({ art, catalog }: Compilation): SceneArt {
  const numbering = <T>(assets: readonly (T | undefined)[]): Map<T, number> =>
    new Map(
      [...new Set(assets.filter((asset) => asset !== undefined))].map((asset, index) => [asset, index]),
    );
  const base64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64');
  const pictures = numbering(art.map(({ picture }) => picture));
  const models = numbering(art.map(({ model }) => model));
  return {
    tiles: art.map(({ name, color, orientation, invisible, picture, model }, id) => ({
      name,
      color,
      orientation,
      invisible,
      reference: variantText(catalog.variants[id]),
      picture: picture && pictures.get(picture),
      model: model && models.get(model),
    })),
    pictures: [...pictures.keys()].map(({ width, height, data }) => ({ width, height, data: base64(data) })),
    models: [...models.keys()].map(({ format, bytes }) => ({ format, bytes: base64(bytes) })),
  };
}

export const remarksOf = (snapshot: Snapshot, places: readonly Related[]): Remark[] =>
  places.map(({ message, span }) => ({ message, range: snapshot.rangeOf(span) }));

function sceneMap(snapshot: Snapshot, map: CompiledMap, { taccl, impossible }: MapFindings = {}): SceneMap {
  return {
    name: map.name,
    key: mapKey(snapshot.compilation, map),
    layout: layoutToJson(map.problem),
    seed: map.seed,
    settings: map.settings,
    taccl: taccl && {
      ...taccl,
      heat: { box: taccl.heat.box, changedBy: [...taccl.heat.changedBy], removed: [...taccl.heat.removed] },
    },
    impossible: impossible && {
      cells: impossible.cells,
      clues: impossible.clues,
      remarks: remarksOf(snapshot, [impossible.diagnostic, ...(impossible.diagnostic.related ?? [])]),
    },
  };
}

export function sceneOf(snapshot: Snapshot, known: SceneKeys): Scene {
  const { compilation, findings } = snapshot;
  const errors = remarksOf(snapshot, compilation.errors.slice(0, MAX_ERRORS));
  if (errors.length > 0) return { errors, keys: {}, maps: [], isAnalyzing: false };
  const keys = { rules: rulesKey(compilation), art: artKey(compilation) };
  return {
    title: compilation.title,
    errors,
    keys,
    rules: keys.rules === known.rules ? undefined : rulesToJson(compilation.adjacency.rules),
    art: keys.art === known.art ? undefined : sceneArt(compilation),
    maps:
      compilation.catalog.tileCount > 0
        ? compilation.maps.map((map, index) => sceneMap(snapshot, map, findings.maps[index]))
        : [],
    isAnalyzing: findings.next !== undefined,
  };
}

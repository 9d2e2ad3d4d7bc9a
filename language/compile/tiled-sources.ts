import { stackOf, variantNameOf } from '../../formats/art.js';
import type { Drawn } from '../../formats/samples/drawn-map.js';
import { type CellSource, sourcesOfCell } from '../../formats/tiled/cell-sources.js';
import { keyOfKind, keyOfKinds, type ObjectKind, singlyNamed } from '../../formats/tiled/objects.js';
import { VARIANT } from '../../formats/tiled/own-properties.js';
import { plainProperties, textProperty } from '../../formats/tiled/plain-properties.js';
import type { Variant } from './model.js';

/** The ways to compare two cells, the most exact first. */
const KEYS: readonly ((sources: readonly CellSource[]) => unknown[])[] = [
  (sources) => sources.map(({ layer, tile }) => [layer, tile]),
  (sources) => sources.map(({ tile }) => tile),
  (sources) => sources.flatMap(({ isHidden, tile }) => (isHidden ? [] : tile)),
];

/** Likewise for objects. Godot and LDtk keep no shape, and change the names and the order of properties. */
const OBJECT_KEYS: readonly (typeof keyOfKind)[] = [
  keyOfKind,
  (kind) => {
    const { name, properties } = singlyNamed(kind);
    const values = Object.values(plainProperties(properties)).map((value) => JSON.stringify(value));
    return JSON.stringify([kind.layer.name, name, values.sort()]);
  },
  (kind) => JSON.stringify([kind.layer.name, singlyNamed(kind).name]),
  (kind) => JSON.stringify(kind.layer.name),
];

/** Undefined unless all that it shows comes from Tiled. */
function sourcesOfVariant({ art }: Variant): CellSource[] | undefined {
  const parts = stackOf(art);
  if (art.object || parts.some(({ invisible, tiled }) => invisible || !tiled)) return undefined;
  return parts.flatMap(({ orientation, tiled }) =>
    tiled ? sourcesOfCell(tiled.frame, tiled.gids, orientation) : [],
  );
}

/** The first of some lists that is not empty. */
const firstFilled = <Item>(...lists: (readonly Item[] | undefined)[]): readonly Item[] =>
  lists.find((list) => list?.length) ?? [];

/** Finds the tiles of a Tiled map's cell by where its pictures come from, since different tiles may look alike. */
export class TiledSources {
  private readonly byKey = KEYS.map(() => new Map<string, Variant[]>());
  private readonly byObject = new Map<string, Variant[]>();
  /** Those that some tile has something in. Of the others, the rules know nothing. */
  private readonly layers = new Set<string>();

  constructor(variants: readonly Variant[]) {
    const file = (map: Map<string, Variant[]>, key: string, variant: Variant): unknown =>
      map.get(key)?.push(variant) ?? map.set(key, [variant]);
    for (const variant of variants) {
      const { art } = variant;
      if (art.object)
        for (const name of new Set([art.object, variantNameOf(art)])) file(this.byObject, name, variant);
      const sources = sourcesOfVariant(variant);
      if (sources) KEYS.forEach((keyOf, at) => file(this.byKey[at], JSON.stringify(keyOf(sources)), variant));
      for (const { layer } of sources ?? []) this.layers.add(layer);
      for (const { layer } of art.objects ?? []) this.layers.add(layer.name);
    }
  }

  /** The tiles that are one of these objects. */
  objectsAmong(objects: readonly ObjectKind[]): readonly Variant[] {
    const names = objects.flatMap((kind) => [textProperty(kind.properties, VARIANT), kind.class, kind.name]);
    return firstFilled(...names.map((name) => this.byObject.get(name ?? '')));
  }

  showing({ objects = [], sources = [] }: Drawn): readonly Variant[] {
    const known = sources.filter(({ isHidden, layer }) => !isHidden || this.layers.has(layer));
    const alike = firstFilled(
      ...KEYS.map((keyOf, at) =>
        keyOf(known).length > 0 || objects.length > 0 ? this.byKey[at].get(JSON.stringify(keyOf(known))) : [],
      ),
    );
    const wanted = objects.filter(({ layer }) => this.layers.has(layer.name));
    // An export names the tiles that have properties, and this cell had no name.
    const unnamed = alike.filter(({ art }) => !art.properties);
    for (const keyOf of OBJECT_KEYS) {
      const key = keyOfKinds(wanted, keyOf);
      const same = unnamed.filter(({ art }) => keyOfKinds(art.objects, keyOf) === key);
      if (same.length > 0) return same;
    }
    return alike;
  }
}

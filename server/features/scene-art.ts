import type { CellLook, TileArt } from '../../formats/art.js';
import { modelsGlb } from '../../formats/export/glb.js';
import { characterOf } from '../../formats/export/text-level.js';
import { LIMITS } from '../../formats/limits.js';
import type { Model } from '../../formats/models/model.js';
import type { Picture } from '../../formats/pictures/picture.js';
import { bearerOf, drawPlan, drawPortrait, triangleCountOf } from '../../formats/solids/portrait.js';
import { stagingOf } from '../../formats/tiled/staging.js';
import { memoized } from '../../language/base/memoized.js';
import type { Compilation } from '../../language/compile/compile.js';
import { variantText } from '../../language/compile/tiles.js';
import { fingerprint } from '../../language/fingerprint.js';
import { toBase64 } from '../../solver/index.js';
import type { SceneArt, SceneLook } from '../protocol.js';

const PORTRAIT_SIDE = 64;

/** Numbers things in order of first sight. */
class Numbering<T> extends Map<T, number> {
  numberOf(item: T): number {
    return this.get(item) ?? this.set(item, this.size).size - 1;
  }
}

const isDeep = ({ maps }: Compilation): boolean => maps.some(({ problem }) => problem.size[2] > 1);
const assetKey = memoized((asset: Picture | Model) => fingerprint(asset));
const stagingFor = memoized(({ art }: Compilation) => stagingOf(art));

export const artKey = memoized((compilation: Compilation) => {
  const lookKey = ({ color, picture, value }: Partial<CellLook> = {}): string =>
    [color, picture && assetKey(picture), value].join();
  const patchKeys = memoized((look: CellLook) => fingerprint(lookKey(look)));
  const tiles = compilation.art.map((tile) =>
    [
      tile.name,
      lookKey(tile),
      tile.invisible,
      tile.model && assetKey(tile.model),
      tile.patch?.map((look) => look && patchKeys(look)),
    ].join(),
  );
  const staging = stagingFor(compilation);
  const stamps = staging?.layers.map((layer) =>
    layer.stamps.map((stamp) => stamp && [stamp.left, stamp.top, assetKey(stamp.picture)]).join(),
  );
  return fingerprint([tiles.join('\n'), staging?.grid, stamps, isDeep(compilation)]);
});

/** By tile: its pictures if the file has models, for as many as can be drawn without holding up the editor. */
function solidPicturesOf(compilation: Compilation): { portrait?: Picture; plan?: Picture }[] {
  const { art } = compilation;
  if (!art.some(({ model }) => model)) return [];
  const portraits = new Map<TileArt, Picture>();
  let triangles = 0;
  return art.map((tile, id) => {
    const bearer = bearerOf(art, id);
    if (tile.invisible || tile.picture || !(tile.model || isDeep(compilation))) return {};
    if (triangles + triangleCountOf(bearer) > LIMITS.portrayedTriangles) return {};
    triangles += triangleCountOf(bearer);
    if (!portraits.has(bearer)) portraits.set(bearer, drawPortrait(bearer, PORTRAIT_SIDE));
    return {
      portrait: portraits.get(bearer),
      plan: isDeep(compilation) && tile.model ? drawPlan(tile, bearer) : undefined,
    };
  });
}

export function sceneArt(compilation: Compilation): SceneArt {
  const { art, catalog } = compilation;
  const [pictures, swatches] = [new Numbering<Picture>(), new Numbering<CellLook>()];
  const sceneLook = ({ color, picture }: CellLook): SceneLook => ({
    color,
    picture: picture && pictures.numberOf(picture),
  });
  const staging = stagingFor(compilation);
  const solids = solidPicturesOf(compilation);
  const numberOf = (picture?: Picture): number | undefined => picture && pictures.numberOf(picture);
  return {
    tiles: art.map((tile, id) => ({
      ...sceneLook(tile),
      grid: tile.grid,
      name: tile.name,
      reference: variantText(catalog.variants[id]),
      hasValue: tile.value !== undefined,
      character: characterOf(tile),
      orientation: tile.orientation,
      invisible: tile.invisible,
      model: tile.model && true,
      portrait: numberOf(solids[id]?.portrait),
      plan: numberOf(solids[id]?.plan),
      piece: tile.piece,
      patch: tile.patch?.map((look) => (look ? swatches.numberOf(look) : -1)),
    })),
    swatches: [...swatches.keys()].map(sceneLook),
    staging: staging && {
      grid: staging.grid,
      layers: staging.layers.map(({ offset, stamps }) => ({
        offset,
        stamps: stamps.map((stamp) =>
          stamp ? { ...stamp, picture: pictures.numberOf(stamp.picture) } : null,
        ),
      })),
    },
    pictures: [...pictures.keys()].map(({ width, height, data }) => ({
      width,
      height,
      data: toBase64(data),
    })),
    models: art.some(({ model }) => model) ? toBase64(modelsGlb(art)) : undefined,
  };
}

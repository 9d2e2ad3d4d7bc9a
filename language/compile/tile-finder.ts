import { valueText } from '../../formats/art.js';
import { drawTile } from '../../formats/pictures/draw-map.js';
import { type Picture, pixelsOf } from '../../formats/pictures/picture.js';
import { tableValue, withoutPadding } from '../../formats/samples/csv-rows.js';
import type { Drawn } from '../../formats/samples/drawn-map.js';
import { hashTiles } from '../../solver/index.js';
import type { Catalog } from './catalog.js';
import type { Variant } from './model.js';
import { TiledSources } from './tiled-sources.js';

const pictureKey = ({ width, height, data }: Picture): string =>
  `${width} ${height} ${hashTiles(pixelsOf({ width, height, data }).map((pixel) => (pixel >>> 24 === 0 ? 0 : pixel)))}`;

/** The most exact first. An export puts a quote before a name that a spreadsheet would take for a formula. */
const spellingsOf = (text: string): string[] =>
  [text, text.replace(/^\s*'/, '')].flatMap((each) => [each, withoutPadding(each), tableValue(each)]);

/** Finds the tiles that a cell of a drawn map stands for: by object, by tile set and gid, by name, by sample value, else by picture. */
export class TileFinder {
  private readonly variants: readonly Variant[];
  private readonly byText = new Map<string, Variant[]>();
  private readonly byPicture = new Map<string, Map<string, Variant[]>>();

  private knownSources?: TiledSources;

  constructor(catalog: Catalog) {
    this.variants = catalog.variants.slice(0, catalog.tileCount);
    const spellings: ((variant: Variant) => string | undefined)[] = [
      ({ art }) => art.name,
      ({ art }) => art.family,
      ({ art, tile }) => (art.piece ? undefined : tile.name),
      ({ art }) => (art.value === undefined ? undefined : valueText(art.value)),
    ];
    // An exact spelling comes before one that a spreadsheet may have made of it.
    for (const respell of [String, tableValue]) {
      for (const spell of spellings) {
        const taken = new Set(this.byText.keys());
        for (const variant of this.variants) {
          const written = spell(variant);
          const text = written === undefined ? undefined : respell(written);
          if (text !== undefined && !taken.has(text) && !this.byText.get(text)?.push(variant))
            this.byText.set(text, [variant]);
        }
      }
    }
  }

  get names(): Iterable<string> {
    return this.byText.keys();
  }

  find(drawn: Drawn): readonly Variant[] {
    const { isNamed, objects, orientation, picture, sources, started = [], text } = drawn;
    const fromTiled =
      (objects ?? sources) ? (this.knownSources ??= new TiledSources(this.variants)) : undefined;
    const firstCells = fromTiled?.objectsAmong(started).filter(({ art }) => art.piece?.index === 0) ?? [];
    if (firstCells.length > 0) return firstCells;
    const placed = fromTiled?.objectsAmong(objects ?? []) ?? [];
    const same = placed.length > 0 || isNamed ? placed : (fromTiled?.showing(drawn) ?? []);
    if (same.length > 0) return same;
    const spellings = text === undefined ? [] : spellingsOf(text);
    const named = spellings.map((spelling) => this.byText.get(spelling)).find(Boolean) ?? [];
    if (!picture || !orientation) return named;
    const turned = named.filter(
      ({ art }) =>
        art.orientation.degrees === orientation.degrees && art.orientation.mirrored === orientation.mirrored,
    );
    if (turned.length > 0) return turned;
    // Where flags cannot turn a tile, each variant has a picture of its own, under its whole name.
    const exact =
      orientation.degrees === 0 && !orientation.mirrored && named.filter(({ art }) => art.name === text);
    if (exact && exact.length > 0) return exact;
    const alike = this.showing(picture);
    return (
      [alike.filter((variant) => named.includes(variant)), alike, named].find(({ length }) => length > 0) ??
      []
    );
  }

  private showing(picture: Picture): readonly Variant[] {
    const size = `${picture.width} ${picture.height}`;
    let known = this.byPicture.get(size);
    if (!known) {
      this.byPicture.set(size, (known = new Map<string, Variant[]>()));
      for (const variant of this.variants) {
        const key = pictureKey(drawTile(variant.art, picture));
        known.set(key, [...(known.get(key) ?? []), variant]);
      }
    }
    return known.get(pictureKey(picture)) ?? [];
  }
}

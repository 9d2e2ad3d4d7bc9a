import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { openDocument } from '../../formats/document.js';
import { readMapHeader } from '../../formats/tiled/map-header.js';
import { Tileset } from '../../formats/tiled/tileset.js';
import { corpusPath, imported } from '../support/corpus.js';
import { compileIn } from '../support/disk.js';

const files = { read: readFileSync, exists: () => true };

function tilesetIn(name) {
  const path = corpusPath('tiled', name);
  const document = openDocument(readFileSync(path));
  return name.endsWith('.tmx')
    ? readMapHeader(document, path, files).tilesets[0].read()
    : new Tileset(document, path, files);
}

/** Reads a Wang set's pictures with one `like` for each colour, and compares that with the set. */
function reading(name, kind) {
  const { sheet, wangSets } = tilesetIn(name);
  const places = kind === 'both' ? [7, 0, 1, 2, 3, 4, 5, 6] : [7, 1, 3, 5];
  const all = wangSets[0].wangtiles.map(({ tileid, wangid }) => ({
    key: `${tileid % sheet.columns}:${Math.floor(tileid / sheet.columns)}`,
    labels: places.map((place) => `c${wangid[place]}`),
  }));
  const place = ({ key }) => `art(${key.replace(':', ', ')})`;
  const likes = [...new Set(all.flatMap(({ labels }) => labels))].flatMap((label) => {
    const plain = all.find(({ labels }) => labels.every((each) => each === label));
    return plain ? `${label} like ${place(plain)}` : label === 'c0' ? 'c0 like transparent' : [];
  });
  const text = `sheet art "${name}"\nterrain t from ${all.map(place).join(' ')} { by ${kind}  ${likes.join('  ')} }`;
  const { catalog, errors } = compileIn(corpusPath('tiled'), text);
  expect(errors).toEqual([]);
  const [{ tiles }] = catalog.terrains.values();
  const read = all.map(({ key, labels }) => ({
    isRight: tiles.get(key)?.readings.every(({ label }, at) => label === labels[at]),
    isSure: tiles.get(key)?.readings.every(({ rival }) => !rival),
  }));
  const share = (test) => read.filter(test).length / read.length;
  return {
    right: share(({ isRight }) => isRight),
    unsure: share(({ isSure }) => !isSure),
    silentlyWrong: share(({ isRight, isSure }) => isSure && !isRight),
  };
}

test.each([
  ['desert.tsx', 'corners', 1],
  ['orthogonal-outside.tmx', 'corners', 0.98],
  ['wangblob.tsx', 'both', 1],
  ['isometric_staggered_grass_and_water.tmx', 'corners', 1],
])('the pictures of %s give its Wang set by %s', (name, kind, least) => {
  const { right, silentlyWrong, unsure } = reading(name, kind);
  expect(right).toBeGreaterThanOrEqual(least);
  expect(unsure).toBeLessThan(0.15);
  expect(silentlyWrong).toBeLessThan(0.02);
});

describe('import', () => {
  test.each([
    ['sheets/platformer.png', 'tile 18'],
    ['sheets/roguelike.png', 'tile 16 spacing 1'],
    ['sheets/tiny-dungeon.png', 'tile 16'],
    ['tiled/buch-outdoor.png', 'tile 16'],
    ['tiled/hexmini.png', 'tile 18'],
    ['tiled/isometric_grass_and_water.png', 'tile 64'],
    ['tiled/tmw_desert_spacing.png', 'tile 32 margin 1 spacing 1'],
    ['tiled/wangblob.png', 'tile 32'],
  ])('takes %s for a sheet, with %s', (name, layout) => {
    const { errors, text } = imported(corpusPath(name));
    expect(text).toContain(`.png" ${layout}\n`);
    expect(errors).toEqual([]);
  });
});

import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readPng } from '../../formats/pictures/png.js';
import { readVox } from '../../formats/voxels/read-vox.js';
import { formatSource } from '../../language/editor/formatter.js';
import { countPairs } from '../../solver/model/rules.js';
import { countTiles } from '../../solver/base/tile-set.js';
import { corpusPath, imported, POMS_SETS, pomsFile, readJson } from '../support/corpus.js';
import { compileIn } from '../support/disk.js';
import { exported, difference, drawnByTiled } from '../support/exports.js';
import { solveMap } from '../support/tiles.js';

const counts = ({ adjacency: { rules }, errors }) =>
  errors.length > 0 ? errors[0].message : [rules.tileCount, countPairs(rules, 0), countPairs(rules, 2)];
const learn = (path, options, rest = '') =>
  compileIn(corpusPath(), `learn s from "${path}" { ${options} } ${rest}`);

const SAMPLES = [
  ['pill-mortal/pill_mortal_map0.png', 8, 'window 2', [189, 712, 1013], [14, 16, 4, 7]],
  ['forest-micro/thkaspar_forestmicro.png', 16, 'window 2', [158, 577, 431], [10, 15, 13, 16]],
  ['metroidvania/2bit_micro_metroidvania.png', 24, 'window 2', [1806, 39182, 38079], [34, 21, 9, 2]],
  ['overworld/lunarsignals_oarpgo.png', 16, 'window 3  border wrap', [2955, 24718, 28451]],
  ['minirogue/kingel_minirogue.png', 8, 'border wrap', [1384, 46694, 49803]],
] as const;

test.each([
  ['turret', 38],
  ['wall', 50],
  ['wall_top', 13],
])('%s.vox has %i voxels, and is a model and a sample', (name, count) => {
  const { size, cells } = readVox(readFileSync(corpusPath('voxels', `${name}.vox`)), []);
  expect([size, cells.filter(Boolean).length]).toEqual([[5, 5, 5], count]);
  expect(learn(`voxels/${name}.vox`, 'window 2', `tile t { model "voxels/${name}.vox" }`).errors).toEqual([]);
});

describe('learn', () => {
  test.each(SAMPLES)('%s gives the known counts', (path, tile, options, expected, atBorder?) => {
    const compilation = learn(
      `poms/${path}`,
      `tile ${tile} ${options}`,
      Array.isArray(atBorder) ? 'map m { boundary s.border }' : '',
    );
    expect(counts(compilation)).toEqual(expected);
    if (Array.isArray(atBorder))
      expect(compilation.maps[0].problem.boundaries.slice(0, 4).map(({ fits }) => countTiles(fits))).toEqual(
        atBorder,
      );
  });

  test.each(SAMPLES)('%s with a wrong tile size is told the right one', (path, tile) => {
    expect(counts(learn(`poms/${path}`, 'tile 37'))).toContain(`write \`tile ${tile}\``);
  });

  test.each([
    ['Flowers', [92, 103, 258]],
    ['Skyline', [153, 170, 305]],
    ['Knot', [57, 57, 65]],
    ['Rooms', [61, 70, 84]],
  ])('%s, plain, mirrored and turned', (name, expected) => {
    expect(
      ['', 'mirror', 'rotate mirror'].map(
        (more) => counts(learn(`wfc/samples/${name}.png`, `window 3 border wrap ${more}`))[0],
      ),
    ).toEqual(expected);
  });

  test.each(['hexagonal-mini.tmx', 'isometric_staggered_grass_and_water.tmx'])(
    '%s needs `grid hex`, and then Tiled draws its maps as we do',
    async (name) => {
      expect(counts(learn(`tiled/${name}`, ''))).toContain('which is `grid hex`');
      const { path, read } = await exported(
        `grid hex learn s from "${corpusPath('tiled', name)}" { window 1  border none } map m { size 24x24 }`,
        ['m.png', 'm.tmx'],
      );
      expect(difference(drawnByTiled(path('m.tmx')), readPng(read('m.png')))).toBeLessThanOrEqual(2);
    },
  );
});

describe('import', () => {
  test.each(Object.keys(POMS_SETS))(
    '%s keeps every pair and weight, in formatted text without a line for each pair',
    (set) => {
      const json = readJson(pomsFile(set));
      const {
        adjacency: { rules },
        art,
        sources,
        text,
      } = imported(pomsFile(set));
      const first = json.size[2] > 1 ? 0 : 1;
      const pairs = (direction) =>
        new Set(
          json.rule
            .filter(([a, b, dir, value]) => dir === direction && value > 0.5 && Math.min(a, b) >= first)
            .map(String),
        ).size;
      expect([0, 2, ...(first ? [] : [4])].map((side) => countPairs(rules, side))).toEqual(
        (first ? [0, 2] : [0, 4, 2]).map(pairs),
      );
      expect(art.map(({ name }) => name)).toEqual(json.name.slice(first));
      expect([...rules.weights]).toEqual(
        json.weight.slice(first).map((weight) => expect.closeTo(weight ?? 1, 9)),
      );
      expect(formatSource(sources.main)).toBe(text);
      expect(text.split('\n').length).toBeLessThan(rules.tileCount + 250);
    },
  );

  test.each([
    ['Summer', undefined, 40, 153],
    ['Castle', undefined, 29, 170],
    ['Circuit', undefined, 40, 448],
    ['Circuit', 'Turnless', 36, 340],
    ['Knots', undefined, 13, 89],
    ['Knots', 'Standard', 9, 41],
  ])('%s %s', (name, subset, tiles, pairs) => {
    const compilation = imported(corpusPath(`wfc/tilesets/${name}.xml`), { subset });
    expect([counts(compilation), compilation.importWarnings]).toEqual([[tiles, pairs, pairs], []]);
    expect(formatSource(compilation.sources.main)).toBe(compilation.text);
  });

  test.each([
    ['tiles.png', 47, 158],
    ['wangTiles_adjusted_for_wave.png', 32, 95],
  ])('%s', (name, tiles, variants) => {
    const { catalog } = imported(corpusPath('wang-sheets', name));
    expect([catalog.declared.size, catalog.tileCount]).toEqual([tiles, variants]);
  });

  test.each([
    ['desert.tsx', undefined, 48],
    ['wangblob.tsx', undefined, 49],
    // With the empty tile that its unset places border on.
    ['wangblob.tsx', 'Blob (only Yellow)', 46 + 1],
  ])('%s %s', (name, subset, tiles) => {
    const compilation = imported(corpusPath('tiled', name), { subset });
    expect([counts(compilation)[0], solveMap(compilation.maps[0]).status]).toEqual([tiles, 'solved']);
  });
});

import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { generate } from '../../library/generate.js';
import { compile } from '../../library/index.js';
import { openRules } from '../../library/rules-file.js';
import { createRandom, pickFrom } from '../../solver/base/random.js';

const stored = (text) => JSON.parse(JSON.stringify(compile(text, { folder: 'test/fixtures/release-2' })));
const TILES = 'tile a { edges g  weight 4 } tile b { edges g } tile c { edges g }\n';

/** Between them they have every field of the format. */
const SAMPLES = {
  settings: `tile a { edges g } tile b { edges g  east: h  rotate }  boundary tile o { edges g }
    map m { size 6x6  boundary o  pin a at 1, 1  hold a at 4, 4  ban b at 2, *  permit b at 2, 2  weight a 3 at 0..2, *
      solver poms { block 4  soften 1..2  schedule sweep  erosion 0.1..0.5  inner bms  cells scan } }`,
  requirements: `${TILES} map m { size 6x6  count c 2  count b 20%  keep c 2 from c  keep b within 3 of a  run b 1..4 along x
      connect c through [a b] { steps 2..*  routes 2 } }`,
  symmetry: `${TILES} map m { size 4x4  boundary wrap  symmetry rotate 2  connect c { loops none } }`,
  wishes: `${TILES} map m { size 6x6  match weights  clump b 3  weight c 0..2 from "sketch.png"
      retouch { reroll 5 at 0..2, 0..2  pin c at 3, 3 } }`,
  frozen: `${TILES} map m { size 3x3  retouch 2 { pin c at 1, 1  erase pin at 1, 1 } }`,
  layers: `${TILES} map m { over low  ban b at a in low }  map low { size 4x4 }`,
  pieces: `grid hex  tile a { edges g }  tile house { size 2x1  edges g }  map m { size 6x6  keep house 2 from house  count house 2  connect house through a { steps 2..* } }`,
  endless: `${TILES} map m { size endless  pin c at -2..1, 0  keep b 2 from b  solver poms { block 32 } }`,
};

/** Fields that only files beside the text would give. */
const EXTRAS = {
  frozen: ({ maps: [map] }) => {
    map.frozen = { size: [2, 1, 1], kinds: [[0], [1, 2]], cells: btoa('\x01\0\x02\0') };
  },
  settings: ({ maps: [{ setup }], values }) => {
    setup[2].region.push({ kind: 'runs', runs: [0, 1, 3, 4] });
    setup[3].region = [[0, -1], [0, -1], [0, -1], { kind: 'bits', size: [2, 2, 1], bits: btoa('\x05') }];
    values.splice(0, 2, 'grass', [1, 2]);
  },
  wishes: ({ maps: [{ retouching, weightSteps }] }) => {
    retouching.loosePins = [
      {
        tiles: [0],
        region: [
          [5, 5],
          [5, 5],
          [0, -1],
        ],
      },
    ];
    weightSteps[0].shading.picture = { size: [2, 1, 1], runs: [0, 1, 16, 1] };
  },
};

function sample(name) {
  const rules = stored(SAMPLES[name]);
  EXTRAS[name]?.(rules);
  return rules;
}

const pathsIn = (value, path = []) =>
  typeof value === 'object' && value !== null
    ? Object.keys(value).flatMap((key) => [[...path, key], ...pathsIn(value[key], [...path, key])])
    : [];

/** A copy with one field changed. Undefined takes it out. */
function withField(rules, path, change) {
  const copy = structuredClone(rules);
  const [holder, key] = [path.slice(0, -1).reduce((value, step) => value[step], copy), path.at(-1)];
  const value = change(holder[key]);
  if (value !== undefined) holder[key] = value;
  else if (Array.isArray(holder)) holder.splice(Number(key), 1);
  else delete holder[key];
  return copy;
}

const CHANGES = [
  ...[undefined, null, true, 'x', 'wrap', 'm', [], {}, -1, 0, 0.5, 1e9, -1e9, 1e300].map(
    (value) => () => value,
  ),
  (value) => (typeof value === 'number' ? value + 1 : Array.isArray(value) ? [...value, ...value] : !value),
  (value) => (typeof value === 'number' ? value - 1 : Array.isArray(value) ? value.toReversed() : [value]),
];

/** Of the changes that leave sound rules, so many of each sample are also solved. */
const SOLVED = 25 * Number(process.env.TILEWRIGHT_FUZZ ?? 1);

test.each(Object.keys(SAMPLES))(
  'any change to a field of the %s sample is refused, or can be run',
  async (name) => {
    const rules = sample(name);
    const size = rules.maps[0].isEndless && ([8, 8] as const);
    expect((await generate(rules, { size })).status).toBe('solved');
    const accepted = new Map();
    for (const path of pathsIn(rules)) {
      for (const change of CHANGES) {
        const changed = withField(rules, path, change);
        const label = `${path.join('.')} = ${JSON.stringify(path.reduce((value, step) => value?.[step], changed))}`;
        try {
          accepted.set(label, openRules(changed));
        } catch (error) {
          const wanted =
            path[0] === 'format'
              ? /format|not compiled/
              : /damaged in "(grid|tiles|values|weights|sides|pieces|maps)"|not compiled/;
          expect(`${label}: ${String(error)}`).toMatch(new RegExp(`: TypeError: .*(${wanted.source})`));
        }
      }
    }
    const random = createRandom(1, name);
    for (let count = 0; count < SOLVED && accepted.size > 0; count++) {
      const label = pickFrom([...accepted.keys()], random);
      // Sound rules may be ones that cannot go on for ever.
      const ending = await generate(accepted.get(label), { size }).then(({ status }) => status, String);
      expect(ending, label).toMatch(/^(solved|unsatisfiable|gave-up|RangeError: not-endless: .*)$/);
      accepted.delete(label);
    }
  },
);

test.each([
  [
    'settings',
    'maps.0.settings.block.1',
    null,
    'maps[0].settings.block[1] is null, and must be a whole number of at least 1.',
  ],
  ['settings', 'maps.0.seed', undefined, 'maps[0].seed is missing'],
  [
    'layers',
    'maps.0.setup.0.region.3.kind',
    0.5,
    'region[3].kind is 0.5, and must be "bits" or "runs" or "map"',
  ],
  ['endless', 'maps.0.requirements.0.distance', 1e9, 'maps[0].requirements[0] reaches 999999999 cells'],
  ['endless', 'maps.0.settings.block.0', 60_000, 'A block of this endless map has 3,600,000,000 cells'],
  ['layers', 'maps.1.over', 'm', 'circle'],
  ['layers', 'sides.0.fits.0.1', 1, 'sides[0] and sides[1] must allow the same pairs'],
  ['settings', 'maps.0.boundaries.0', 'wrap', 'both ends'],
  ['settings', 'maps.0.size.0', 2, 'maps[0] does not suit its own size'],
  ['pieces', 'maps.0.requirements.0.others.1', undefined, 'all the cells of a piece'],
  ['pieces', 'pieces.1.joints', 0, 'pieces[1] does not fit'],
])('%s with %s = %s names the cause', async (name, path, value, cause) => {
  const run = generate(withField(sample(name), path.split('.'), () => value));
  await expect(run).rejects.toThrow(TypeError);
  await expect(run).rejects.toThrow(cause);
});

test('all that a release has compiled still opens, and so does each example', () => {
  const inFolder = (folder, ending) =>
    readdirSync(folder, { encoding: 'utf8', recursive: true })
      .filter((file) => ending.test(file))
      .map((file) => readFileSync(`${folder}/${file}`, 'utf8'));
  const all = [
    ...inFolder('test/fixtures', /(\.tiles|rules-format-.{1,12})\.json$/).map((text) => JSON.parse(text)),
    ...inFolder('examples', /^[\w-]+\.tiles$/).map((text) => compile(text, { folder: 'examples' })),
  ];
  expect(all.length).toBeGreaterThan(40);
  for (const rules of all) expect(openRules(rules)).toBe(rules);
});

import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { allDiagnostics, quickDiagnostics, workingFixes } from '../../language/analyze.js';
import { applyEdits } from '../../language/base/diagnostic.js';
import { complete } from '../../language/editor/completion.js';
import { hoverAt } from '../../language/editor/hover.js';
import { tokenize } from '../../language/syntax/tokens.js';
import { createRandom } from '../../solver/base/random.js';
import { encodePng } from '../support/pictures.js';
import {
  COAST,
  compileText,
  expectDiagnostic,
  expectDiagnostics,
  generated,
  isHint,
  MAIN,
  neighbors,
  compileValid,
} from '../support/tiles.js';

const ROADS = `tile grass { edges land  weight 12 }
tile road { edges land  north south: tarmac  rotate 2  weight 4 }
tile bend { edges land  north east: tarmac  rotate }
tile fork { edges tarmac  south: land  rotate  weight 0.4 }
tile house { edges land  north: tarmac  rotate }
`;
const findings = (text, files?) =>
  allDiagnostics(compileText(text, files)).filter(({ code }) => !isHint(code));
const wordAt = (text, { span }) => text.slice(span.start, span.end);

describe('near-miss', () => {
  test('comes first, and the proof that it explains points to it and has its fix', () => {
    const text = `map m { size 8x8  pin tree at 1, 1  pin grass at 2, 1 }\n${ROADS}tile tree { edges lnad }`;
    const [miss, proof, ...others] = findings(text);
    expect([miss.code, wordAt(text, miss), proof.code, others]).toEqual([
      'near-miss',
      'lnad',
      'unsatisfiable',
      [],
    ]);
    expect(proof.message).toMatch(
      /^The likely cause is the label lnad, which is nearly land\. The map m is impossible/,
    );
    expect(proof.related[0].span).toEqual(miss.span);
    for (const { fixes } of [miss, proof]) expect(findings(applyEdits(text, fixes[0].edits))).toEqual([]);
  });

  test('a proof that it does not explain does not point to it', () => {
    const text = `${ROADS}tile tree { edges lnad } map m { size 8x8  pin road@0 at 1, 1  pin grass at 1, 2 }`;
    expect(findings(text).map(({ message }) => message.slice(0, 18))).toEqual([
      'Did you mean land?',
      'The map m is impos',
    ]);
  });

  test.each(['Land', 'lan', 'lannd', 'kand', 'la-nd'])('%s is nearly land', (label) =>
    expectDiagnostic(`${ROADS}tile tree { edges «${label}» }`, 'near-miss', {
      besides: ['unbounded-correlation'],
    }),
  );

  test.each([
    ['h1', 'h2'],
    ['grass', 'grass2'],
    ['x12', 'y12'],
    ['wall-l', 'wall-r'],
    ['wallL', 'wallR'],
    ['road_ne', 'road_nw'],
    ['ab', 'ba'],
    ['ggg', 'ggw', 'gww'],
    ['northeast', 'northwest'],
    ['hall', 'wall'],
  ])('%s and %s differ on purpose', (common, ...rare) => {
    const tiles = rare.map((label, index) => `tile ${index ? 'other' : 'wall'} { edges ${label} }`);
    const text = `tile a { edges ${common} } tile b { edges ${common} } ${tiles.join(' ')}`;
    expect(quickDiagnostics(compileValid(text))).toEqual([]);
  });

  test('a rhyme is meant where an allow joins its tile to the others', () =>
    expect(
      quickDiagnostics(compileValid(`${ROADS}tile beach { edges sand } allow beach beside grass`)),
    ).toEqual([]));

  test('once ignored, nothing points to it', () => {
    const found = findings(`${ROADS}// tilewright-ignore near-miss\ntile tree { edges land  east: lnad }`);
    expect(found.map(({ message }) => message.slice(0, 12))).toEqual(['Nothing fits']);
  });

  test('stands on a declaration that is spelt unlike its uses', () => {
    const text = COAST.replace('tile sand', 'tile snad');
    const [miss, ...errors] = findings(text);
    expect([miss.code, wordAt(text, miss), applyEdits(text, miss.fixes[0].edits)]).toEqual([
      'near-miss',
      'snad',
      COAST,
    ]);
    expect(errors.map(({ message }) => message)).toEqual(
      Array(3).fill(expect.stringMatching(/^The likely cause is the declaration of snad/)),
    );
  });
});

describe('edges from art loosely', () => {
  const GREYS = `palette { "." #50a050  "a" #606060  "b" #606061 }
tile lawn { pixels "..." "..." "..."  edges from art }
tile road { pixels "..." "aaa" "..."  edges from art  rotate 2 }
tile fork { pixels ".a." "aaa" "..."  edges from art  rotate }
tile bend { pixels ".b." ".bb" "..."  «edges from art»  rotate }
`;

  test('is the fix for edges that nearly match', () => {
    const [fixed] = expectDiagnostic(GREYS, 'near-miss').fixed;
    expectDiagnostics(fixed, []);
    expect(neighbors(compileValid(fixed), 'bend@0', 'east')).toEqual(
      expect.arrayContaining(['road@0', 'fork@0']),
    );
  });

  test('fits an exact tile too', () => {
    const text = GREYS.replace('«edges from art»', 'edges from art loosely');
    expect(neighbors(compileValid(text), 'road@0', 'east')).toContain('bend@180');
  });

  test.each([1, 2, 3, 4, 5])(
    'sees through noise and soft lines, and finds the pairs of the clean art: seed %i',
    (seed) => {
      const random = createRandom(seed);
      const stripes = [[], [5, 6, 7, 8, 9, 10], [2, 3, 4], [7, 8]];
      const edges = Array.from({ length: 6 }, () =>
        [0, 1].map(() => stripes[Math.floor(random() * stripes.length)]),
      );
      const compiled = (noise, how) => {
        const picture = ([north, south]) =>
          encodePng(
            Array.from({ length: 16 }, (_, y) =>
              Array.from({ length: 16 }, (_, x) => {
                const stripe = y < 8 ? north : south;
                const share = stripe.includes(x) ? 1 : noise && stripe.includes(x - 1) ? 0.4 * random() : 0;
                return [
                  ...[40, 60, 50].map((base) => Math.round(base + 150 * share + noise * random())),
                  255,
                ];
              }),
            ),
          );
        const files = Object.fromEntries(edges.map((pair, tile) => [`${tile}.png`, picture(pair)]));
        const text = edges.map(
          (_, tile) => `tile t${tile} { image "${tile}.png"  edges from art ${how}  rotate  mirror }`,
        );
        const compilation = compileValid(text.join('\n'), files);
        return compilation.art.map(({ name }) =>
          ['north', 'east'].map((side) => neighbors(compilation, name, side)),
        );
      };
      expect(compiled(6, 'loosely')).toEqual(compiled(0, ''));
    },
  );
});

describe('misspelt keywords', () => {
  test.each([
    ['allow sand «besid» sand', 'beside'],
    ['map m { pin sand «att» 1, 2 }', 'at'],
    ['map m { connect sand «alnog» s }', 'along'],
    ['tile t { north «eats»: s }', 'east'],
    ['map m { boundary «warp» }', 'wrap'],
    ['map m { boundary «nroth»: sand }', 'north'],
    ['map m { ban «anny» at 0, 0 }', 'any'],
    ['group g = [any «excpet» sand]', 'except'],
    ['map m { pin «form» "a.csv" }', 'from'],
    ['grid «hxe» flat', 'hex'],
  ])('%s', (marked, keyword) => {
    const text = `${COAST}${marked.replace(/[«»]/g, '')}`;
    const compilation = compileText(text);
    const [first] = quickDiagnostics(compilation);
    expect(workingFixes(compilation, first).map(({ edits }) => applyEdits(text, edits))).toEqual([
      `${COAST}${marked.replace(/«.*»/, keyword)}`,
    ]);
  });

  test.each(['allow sand 3 sand', 'tile t { north 3 4 5: s }', 'tile t { north "s" }', 'tile t { zzz }'])(
    '%s does not list the sides of hexagons',
    (line) => expect(compileText(COAST + line).errors[0].message).not.toContain('northeast'),
  );
});

describe('fixes of a proof', () => {
  const proofIn = (text) => findings(text).find(({ code }) => code === 'unsatisfiable');

  test('a pin in a corner gets a rule for both its sides', () => {
    const text = `${COAST}map m { boundary water  pin grass at 0, 0 }`;
    const { fixes } = proofIn(text);
    expect(fixes.map(({ title }) => title)).toEqual([
      'Remove: pin grass at 0, 0',
      'Remove: boundary water',
      'Add: allow water beside grass',
    ]);
    for (const { edits } of fixes) expect(proofIn(applyEdits(text, edits))).toBeUndefined();
  });

  test('removing one of two causes is not offered', () => {
    const { fixes } = proofIn(`${COAST}map m { pin water at 0, 1  pin water at 2, 1  pin grass at 1, 1 }`);
    expect(fixes.map(({ title }) => title)).toEqual([
      'Remove: pin grass at 1, 1',
      'Add: allow water beside grass',
    ]);
  });

  test('each of two independent clashes can be mended in turn', () => {
    const { fixes } = proofIn(
      `${COAST}map m { pin water at 0, 1  pin grass at 1, 1  pin water at 8, 1  pin grass at 9, 1 }`,
    );
    expect(fixes).toHaveLength(3);
  });

  const TOWN = `${ROADS}map town { size 24x24  boundary grass  connect any except grass along tarmac  «count house 80»  keep house 5 from house }`;
  test.each([
    ['80', 'unsatisfiable', /no more than 60 cells of house in the 576 cells with `keep house 5 from house`/],
    ['55', 'no-solution-found', /too few/],
  ])('count house %s is lowered to what a trial reached', (count, code, words) => {
    const { message, fixed } = expectDiagnostic(TOWN.replace('80', count), code);
    const reached = Number(/count house (\d+)/.exec(fixed[0])[1]);
    expect(message).toMatch(words);
    expect([
      reached > 25,
      generated(fixed[0]).names.filter((name) => name.startsWith('house')).length,
    ]).toEqual([true, reached]);
  });

  test('a count that allows too few is raised', () => {
    const { fixed } = expectDiagnostic(
      `${COAST}map m { size 6x6  pin sand at *, 0  «count sand 0..3» }`,
      'unsatisfiable',
    );
    expect(fixed[0]).toContain('count sand 0..6');
  });
});

describe('unbounded-correlation', () => {
  const RIVER = 'tile grass { edges land  weight 5 }\ntile river { edges land  north south: flow }\n';

  test.each([
    ['size 24x24', 'At 24×24 this does no harm'],
    ['size 400x400', 'This matters at 400×400'],
    ['size 24x24  solver poms { block 8 }', 'This matters, since the stated block is smaller'],
    ['size endless', 'This matters: an endless map'],
  ])('says whether it matters with %s', (statements, verdict) =>
    expect(expectDiagnostic(`${RIVER}map «m» { ${statements} }`, 'unbounded-correlation').message).toContain(
      verdict,
    ),
  );

  test.each([
    ['squares', RIVER, '', 1],
    [
      'hexagons',
      'grid hex tile grass { edges land  weight 5 } tile road { edges land  east west: way  rotate 3 }\n',
      '',
      1,
    ],
    ['two structures', `${RIVER}tile rail { edges land  east west: steel }\n`, '', 2],
    [
      'columns',
      'tile air { edges a  up down: a  weight 5 } tile pole { edges a  up down: wood }\n',
      'size 6x6x6',
      2,
    ],
  ])('its fix adds the tiles that end it, on %s', (_, tiles, size, count) => {
    const { fixed } = expectDiagnostic(`${tiles}map «m» { ${size} }`, 'unbounded-correlation');
    expect(fixed[0].match(/tile \w+-end/g)).toHaveLength(count);
    expectDiagnostics(fixed[0], []);
  });

  test('offers no tile where none is known to end it', () => {
    const { fixed } = expectDiagnostic(
      'tile a { } tile b { } allow a beside b\nmap «m» { }',
      'unbounded-correlation',
    );
    expect(fixed).toEqual([expect.stringContaining('tilewright-ignore')]);
  });
});

describe('taccl', () => {
  test('measures the tiles of a floor in their own layer', () => {
    const floor = COAST.replaceAll(' }', '  up: sky  down: rock }');
    const text = `${floor}tile air { edges air  up down: sky } boundary tile bed { up: rock } map «m» { size 9x9x3  boundary down: bed }`;
    const { message } = expectDiagnostic(text, 'taccl');
    expect([message.slice(0, 11), message.includes('not measured')]).toEqual(['TACCL 3×3×1', false]);
  });

  test('names the tiles that stand only at an edge', () => {
    const text =
      'tile sky { edges air } tile soil { edges air  south: rock } boundary tile bed { north: rock } map «m» { boundary south: bed }';
    expect(expectDiagnostic(text, 'taccl').message).toMatch(/not measured: soil\.$/);
  });
});

describe('help with keywords', () => {
  test.each(['}', ''])(
    '`boundary` at the start of a line in a map completes to what lies outside (%s)',
    (end) => {
      const before = `${COAST}map m {\n  size 4x4\n  boundary `;
      const { items } = complete(compileText(`${before}\n${end}`), {
        file: MAIN,
        start: before.length,
        end: before.length,
      });
      expect(items.map(({ label }) => label)).toEqual(
        expect.arrayContaining(['water', 'north:', 'open', 'wrap']),
      );
    },
  );

  test('every keyword has a sentence', () => {
    const text = `tileset T grid hex flat use "a" palette { }
      sheet s "p" tile 8 margin 0 spacing 0 transparent #000 set "s"
      boundary tile t { weight 1 size 1 color #000 image "a" pixels "a" model "a" invisible edges from art loosely north east: a  up down: b rotate mirror on t object properties { a: true b: false } }
      group g = any except l.border where a  param p = 1 in 0..2
      allow t beside t rotated  forbid t northwest of t  allow t above t  allow t below t
      learn l from "a" { tile 1 window 1 depth 1 layer "a" border wrap weights a hide "a" level "a" objects "a" }
      terrain r from s(0, 0) { by a  a like transparent  s(0, 0): none }
      mover v { through t on t climb t jump 1 up 1 across height 1 key t opens t }
      map m { size endless x 2  boundary open  boundary south west: wrap  over n  pin from "a" at 0, 0 loosely  hold t at t in n  permit t  ban t
        weight t 0..1 from "a"  match weights  clump t 2  seed 1  solver poms { block 1 soften 1 erosion 1 schedule a inner a cells a }
        frozen "a"  retouch { reroll 1 at 0, 0  erase pin at 0, 0  erase ban at 0, 0 }  count t 1  connect t through t along a { loops a routes 2 steps 1 }
        keep t 1 from t  keep t within 1 of t  run t 1 along y  symmetry mirror y  symmetry rotate 2  match sample  fewest t
        reach one of t from t by v { traps a needs t steps 1 }  parts t along a with t without t { number 1 size 1 count t 1 beside t 1 } }`;
    const input = { compilation: compileText(text), findings: [], placeOf: () => '' };
    const keywords = tokenize(text).filter(({ kind }) => /^[a-z]/.test(kind.name));
    const unexplained = keywords.filter(({ start }) => !hoverAt(input, { file: MAIN, start, end: start }));
    expect(unexplained.map((token) => token.text)).toEqual([]);
    const all = readFileSync('language/tiles.langium', 'utf8').match(/(?<=')[a-z]+(?=')/g);
    expect(
      all.filter(
        (word) => !/^(north|south)(east|west)$/.test(word) && !keywords.some((token) => token.text === word),
      ),
    ).toEqual([]);
  });
});

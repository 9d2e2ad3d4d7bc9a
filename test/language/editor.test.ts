import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { disk } from '../../host/disk.js';
import { Analyzer } from '../../language/analyze.js';
import { applyEdits } from '../../language/base/diagnostic.js';
import { complete, pathCompletions } from '../../language/editor/completion.js';
import { formatSource } from '../../language/editor/formatter.js';
import { hoverAt } from '../../language/editor/hover.js';
import { definitionOf, occurrenceAt, rename } from '../../language/editor/occurrences.js';
import { selectionAt } from '../../language/editor/selection.js';
import { Source } from '../../language/syntax/source.js';
import { compileIn } from '../support/disk.js';
import { scratchFolder } from '../support/scratch.js';
import { COAST, compileText, MAIN } from '../support/tiles.js';

const TILES =
  'tile road { edges land  north south: tarmac  rotate 2 }\ntile `tall grass` { edges land }\ngroup ground = any\n';
/** ‸ marks the cursor. */
function atCursor(marked, files = {}) {
  const compilation = compileText(marked.replace('‸', ''), files);
  return [compilation, compilation.sources.main.span(marked.indexOf('‸'))] as const;
}

describe('completion', () => {
  const labels = (marked) => complete(...atCursor(TILES + marked)).items.map(({ label }) => label);

  test.each([
    ['‸', ['tile', 'map', 'allow'], ['road', 'weight']],
    ['allow ‸', ['road', '`tall grass`', 'ground', 'any'], ['tile', 'land']],
    ['allow road ‸', ['beside', 'north of', 'except'], ['road']],
    ['allow road north ‸', ['of'], ['road']],
    ['allow road north of [road gr‸', ['ground'], ['rotated']],
    ['allow road beside road ‸', ['rotated', 'tile'], ['road']],
    ['allow road@‸', ['@0', '@90'], ['@180']],
    ['tile x { ‸ }', ['weight', 'north', 'edges', 'size'], ['seed', 'tile']],
    ['tile x { weight 2 ed‸', ['edges'], ['land']],
    ['tile x { east west: ‸ }', ['land', 'tarmac'], ['road', 'weight']],
    ['tile x { edges ‸', ['land', 'from art'], ['road']],
    ['map m {\n  size 4x4\n  ‸\n}', ['pin', 'seed', 'solver'], ['color']],
    ['map m { boundary ‸', ['open', 'wrap', 'road', 'north:'], ['pin']],
    ['map m { pin road ‸', ['at'], ['seed']],
    ['map m { pin road at 1, 2 ban ‸', ['road'], ['seed']],
    ['map m { solver ‸', ['poms', 'spheres'], ['road']],
    ['map m { solver poms { block 8 schedule ‸', ['center-out'], ['block']],
    ['map m { solver poms { } ‸', ['pin'], ['block']],
    ['learn x from "a.png" { border ‸', ['hard', 'wrap'], ['window']],
    ['// allow ‸', [], ['road', 'tile']],
    ['/* allow\n‸', [], ['road', 'tile']],
    ['sheet s "a.png" ‸', ['tile', 'margin', 'set', 'map'], ['road']],
    ['sheet s "a.png" tile 8 tile x { image ‸', ['s'], ['road']],
    ['map m {\n  pin road at oops\n  ban ‸', ['road'], ['seed']],
    ['map m {\n  banana\n  ‸', ['pin'], ['road']],
  ])('%s', (marked, offered, withheld) => {
    expect(labels(marked)).toEqual(expect.arrayContaining(offered));
    expect(labels(marked).filter((label) => withheld.includes(label))).toEqual([]);
  });

  test('paths are the files that suit the property', async () => {
    const folder = scratchFolder({
      'art/a.png': '',
      'art/b.obj': '',
      'art/c.tiles': '',
      'art/more/d.png': '',
    });
    const offered = async (text) => {
      const compilation = compileIn(folder, text);
      const { listing } = complete(compilation, compilation.sources.main.span(text.length));
      return listing
        ? pathCompletions(await disk.list(listing.folder), listing.endings).map(({ label }) => label)
        : [];
    };
    expect(
      await Promise.all(
        ['tile x { image "art/', 'tile x { model "art/b', 'use "art/', 'tile x { pixels "'].map(offered),
      ),
    ).toEqual([['a.png', 'more/'], ['b.obj', 'more/'], ['c.tiles', 'more/'], []]);
  });

  test("a sample's values are offered, with or without the quote", () => {
    const values = (typed) =>
      complete(
        ...atCursor(`learn s from "s.csv"\nmap m {\npin s(${typed}‸\n}`, { 's.csv': 'a,b\nb,a' }),
      ).items.map(({ label }) => label);
    expect([values(''), values('"')]).toEqual([
      ['"a"', '"b"'],
      ['a', 'b'],
    ]);
  });
});

describe('hover', () => {
  function hover(marked) {
    const [compilation, offset] = atCursor(marked);
    const placeOf = ({ start }) => `line ${compilation.sources.main.text.slice(0, start).split('\n').length}`;
    return hoverAt(
      { compilation, findings: [...new Analyzer().analyze(compilation)][0].maps, placeOf },
      offset,
    )?.markdown;
  }

  test('a tile shows its pictures, its share, its neighbours with their lines, and its reach', () => {
    const markdown = hover(`${COAST}forbid water north of water\nmap m { pin wa‸ter at 0, 0 }`);
    expect(markdown).toContain('![](data:image/png;base64,');
    expect(markdown).toContain('33.3% of the total');
    expect(markdown).toContain('| east | water and sand *(allow, line 4)* |');
    expect(markdown).toContain('| north | sand *(allow, line 4)*; *less what line 7 forbids* |');
    expect(markdown).toMatch(/affects 3×\d cells/);
  });

  test('sockets, variants, groups and keywords have one too', () => {
    expect(hover(`${TILES}allow road@9‸0 beside any`)).toContain('; road\\@90 *(socket tarmac, line 1)* |');
    expect(hover(TILES.replace('tarmac', 'tar‸mac'))).toContain('north side of road\\@0');
    expect(hover(TILES.replace('ground', 'gro‸und'))).toContain('3 tiles');
    expect(hover(TILES.replace('rotate', 'rot‸ate'))).toContain('turned variants');
  });

  test('a name is never Markdown or HTML', () => {
    expect(hover('tile `‸[x](command:y) <b>|*` { edges s }')).not.toMatch(/(?<!\\)(\[x|<b)/);
  });
});

describe('names', () => {
  const renamed = (marked, name) => {
    const [compilation, offset] = atCursor(marked);
    const edits = rename([compilation], occurrenceAt(compilation, offset), name);
    return typeof edits === 'string' ? edits : applyEdits(compilation.sources.main.text, edits);
  };

  test('a use leads to its declaration', () => {
    const [compilation, offset] = atCursor(`${TILES}allow ro‸ad@90 beside any`);
    expect(definitionOf(compilation, occurrenceAt(compilation, offset))).toMatchObject({ start: 5, end: 9 });
  });

  test('renaming keeps tiles and socket labels apart, and adds backticks', () => {
    expect(renamed('tile ‸a { edges [a b] rotate } allow a@90 beside `a`', 'any')).toBe(
      'tile `any` { edges [a b] rotate } allow `any`@90 beside `any`',
    );
    expect(renamed('tile a { edges [‸a b] north: a }', 'sea')).toBe('tile a { edges [sea b] north: sea }');
    expect(renamed('tile ‸a { } tile b { }', 'b')).toBe('b is already in use.');
  });

  test('the cursor selects tiles or a region', () => {
    expect(selectionAt(...atCursor(`${TILES}allow ro‸ad beside any`))).toEqual({ tiles: [0, 1] });
    expect(selectionAt(...atCursor(`${TILES}map m { weight road 2 at 1..‸3, -1 }`))).toEqual({
      map: 'm',
      region: [
        [1, 3],
        [-1, -1],
        [0, -1],
      ],
    });
  });
});

describe('formatter', () => {
  const format = (text) => formatSource(new Source(MAIN, text));

  test('sets spaces and indentation, and keeps comments where they are', () => {
    const messy =
      '\n\n// top\ntile a{color #fff edges[ x ,y ]north south :s}tile b { } // why\n\n\n\nmap m\n{ size 4 x 4 /* small */\n        // inner\npin a @0 at 1 .. 2 , * }';
    expect(format(messy)).toBe(
      '// top\ntile a { color #fff  edges [x, y]  north south: s }\ntile b { } // why\n\nmap m {\n  size 4x4 /* small */\n  // inner\n  pin a@0 at 1..2, *\n}\n',
    );
  });

  test('keeps CRLF, and refuses broken text', () => {
    expect([format('tile a {\r\nedges s }'), format('tile a {'), format('// only'), format('')]).toEqual([
      'tile a {\r\n  edges s\r\n}\r\n',
      undefined,
      '// only\n',
      '',
    ]);
  });

  test('is idempotent and loses nothing, whatever stands between the tokens', () => {
    const tokens =
      'sheet s "a" tile 2 palette { "." #000 } tile a { pixels "." "." east west : [ x , y ] image s ( 1 , 2 ) rotate 2 } allow a @0 north of [ a m . border ] except a map m { pin a at 1 .. 2 , -1 solver poms { erosion 0.1 .. 0.5 } }'.split(
        ' ',
      );
    const gap = fc.constantFrom(
      ' ',
      ' ',
      '   ',
      '\n',
      '\n\n\n',
      ' // c }\n',
      '\n// d\n',
      ' /* e */ ',
      '\n/* f\n g */\n',
    );
    fc.assert(
      fc.property(fc.array(gap, { minLength: tokens.length, maxLength: tokens.length }), (gaps) => {
        const text = tokens.map((token, index) => token + gaps[index]).join('');
        const formatted = format(text);
        expect(formatted.replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
        expect(format(formatted)).toBe(formatted);
      }),
      { seed: 9, numRuns: 300 },
    );
  });
});

import fc from 'fast-check';
import { GrammarAST } from 'langium';
import { expect, test } from 'vitest';
import { entryRule } from '../../language/syntax/grammar.js';
import { parseText } from '../../language/syntax/parse.js';
import { Scan } from '../../language/syntax/scan.js';
import { Source } from '../../language/syntax/source.js';
import { createRandom, pickFrom } from '../../solver/base/random.js';

const NAMES = [
  'a',
  '`b c`',
  'é-1',
  'tile',
  'at',
  'in',
  'from',
  'art',
  'north',
  'x',
  'size',
  'pin',
  'rotate',
  'through',
  'flat',
  'loosely',
  'boundary',
  'within',
];
const TERMINALS = {
  ID: NAMES,
  NUMBER: ['1', '-2', '.5', '1e3'],
  SIZE: ['2x3', '2 × 3x4'],
  STRING: ['"s"', "'//'"],
  COLOR: ['#fff'],
  VARIANT: ['@90'],
};

function sentence(element, random, depth = 0) {
  const once = () => {
    if (GrammarAST.isKeyword(element)) return [element.value];
    if (GrammarAST.isCrossReference(element)) return [pickFrom(NAMES, random)];
    if (GrammarAST.isGroup(element)) return element.elements.flatMap((each) => sentence(each, random, depth));
    if (GrammarAST.isAlternatives(element))
      return sentence(pickFrom(element.elements, random), random, depth);
    if (GrammarAST.isAssignment(element)) return sentence(element.terminal, random, depth);
    const rule = element.rule?.ref;
    return !rule
      ? []
      : TERMINALS[rule.name]
        ? [pickFrom(TERMINALS[rule.name], random)]
        : sentence(rule.definition, random, depth + 1);
  };
  const [least, most] = { '?': [0, 1], '*': [0, 3], '+': [1, 3] }[element.cardinality] ?? [1, 1];
  return Array.from(
    { length: depth > 9 ? least : least + Math.floor(random() * (most - least + 1)) },
    once,
  ).flat();
}

function walkTakes(text) {
  const scan = new Scan(text);
  scan.finish();
  return scan.faults.length === 0;
}

test('Langium takes every sentence of the grammar, with keywords for names, and just what the grammar walk takes', () => {
  fc.assert(
    fc.property(fc.noBias(fc.nat()), (seed) => {
      const random = createRandom(seed);
      const words = sentence(entryRule().definition, random);
      const text = words
        .map((word) => word + pickFrom([' ', ' ', '\n', ' /* c */ ', ' // d\n'], random))
        .join('');
      expect([text, parseText(text)?.$type]).toEqual([text, 'TilesFile']);
      const at = Math.floor(random() * words.length);
      for (const changed of [
        words.toSpliced(at, 1),
        words.toSpliced(at, 0, pickFrom([...NAMES, ','], random)),
      ]) {
        const other = changed.join(' ');
        expect([other, parseText(other) !== undefined]).toEqual([other, walkTakes(other)]);
      }
    }),
    { seed: 1, numRuns: 2000 * Number(process.env.TILEWRIGHT_FUZZ ?? 1) },
  );
});

test('a word or a comma that could go on with a statement starts the next one if it must', () => {
  const [map] = parseText('map m { pin from "a.csv" at 1, 2, seed 3 }').statements;
  expect(map.statements).toMatchObject([{ corner: [1, 2] }, { $type: 'Seed', value: 3 }]);
  expect(parseText('sheet s "a.tsx" tile t { } sheet u "a.png" tile 8').statements).toMatchObject([
    { $type: 'Sheet', name: 's' },
    { $type: 'Tile', name: 't' },
    { $type: 'Sheet', tile: { side: 8 } },
  ]);
});

test('the labels of a picture end where the next line of the terrain starts', () => {
  const linesOf = (text) =>
    parseText(`terrain t from s(0, 0) { ${text} }`).statements[0].lines.map(
      (line) => line.labels?.length ?? line.$type,
    );
  expect(linesOf('s(0, 0): none  sea like s(1, 0)')).toEqual([0, 'Like']);
  expect(linesOf('s(0, 0): none  sea like transparent')).toEqual([0, 'Like']);
  expect(linesOf('s(0, 0): none a a none  s(1, 0): a a a a b b b b')).toEqual([4, 8]);
  expect(linesOf('s(0, 0): a a a a  rotate mirror by corners')).toEqual([4, 'Rotate', 'Mirror', 'TerrainBy']);
});

test('a very long run of comments is read', () => {
  const source = new Source('/a.tiles', `tile a {\n${'// x\n'.repeat(200_000)}weight 2 }`);
  expect([source.errors, source.statements[0].properties[0].value]).toEqual([[], 2]);
});

import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { CstUtils, GrammarAST } from 'langium';
import { expect, test } from 'vitest';
import { entryRule } from '../../language/syntax/grammar.js';
import { parseText } from '../../language/syntax/tree.js';
import { createRandom, pickFrom } from '../../solver/random.js';
import { langiumParser } from '../support/langium-parser.js';

function outline(value) {
  if (Array.isArray(value)) return value.map(outline);
  if (typeof value !== 'object') return value;
  if ('$refText' in value) return [value.$refText, value.$refNode.offset];
  const { $type, $cstNode, $container, $containerProperty, $containerIndex, ...properties } = value;
  return {
    $type,
    place: $container && [
      $cstNode.offset,
      $cstNode.end,
      $container.$type,
      $containerProperty,
      $containerIndex,
    ],
    ...Object.fromEntries(Object.entries(properties).map(([name, child]) => [name, outline(child)])),
  };
}

const leavesOf = (file) =>
  CstUtils.flattenCst(file.$cstNode.root)
    .map(({ offset, text, hidden, tokenType }) => [offset, text, hidden, tokenType.name])
    .toArray();

/** Returns whether Langium took the text. */
function expectSameTree(text) {
  const { value, lexerErrors, parserErrors } = langiumParser.parse(text);
  if (lexerErrors.length + parserErrors.length > 0) return false;
  const { file } = parseText(text);
  expect([text, file && outline(file), file && leavesOf(file)]).toEqual([
    text,
    outline(value),
    leavesOf(value),
  ]);
  return true;
}

test.each(['examples', 'examples/art', 'test/fixtures/release-1'])(
  'the files in %s get the trees that Langium gives',
  (folder) => {
    for (const name of readdirSync(folder).filter((each) => each.endsWith('.tiles')))
      expect(expectSameTree(readFileSync(`${folder}/${name}`, 'utf8'))).toBe(true);
  },
);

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

test('every sentence of the grammar is read, with keywords for names, and as Langium reads it', () => {
  let compared = 0;
  fc.assert(
    fc.property(fc.noBias(fc.nat()), (seed) => {
      const random = createRandom(seed);
      const words = sentence(entryRule().definition, random);
      const text = words
        .map((word) => word + pickFrom([' ', ' ', '\n', ' /* c */ ', ' // d\n'], random))
        .join('');
      expect([text, parseText(text).file?.$type]).toEqual([text, 'TilesFile']);
      compared += Number(expectSameTree(text));
      expectSameTree(words.toSpliced(Math.floor(random() * words.length), 1).join(' '));
    }),
    { seed: 1, numRuns: 2000 * Number(process.env.TILEWRIGHT_FUZZ ?? 1) },
  );
  expect(compared).toBeGreaterThan(1800);
});

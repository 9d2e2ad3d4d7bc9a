import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseJson } from '../../formats/json.js';
import { readRows } from '../../formats/samples/csv-rows.js';
import { tableOf } from '../../formats/samples/csv-sample.js';
import { encodeText, inspectText } from '../../formats/text.js';
import { element, parseXml, xmlText } from '../../formats/xml.js';
import { compileValid } from '../support/tiles.js';

const TEXT = 'tile café { }\u00a0map m { size 3×2 } // “€”';

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16LE', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['UTF-16 without a mark', Buffer.from(TEXT, 'utf16le')],
  ['Windows-1252', Buffer.from(TEXT.replace('“€”', '\x93\x80\x94'), 'latin1')],
])('%s is read, and written back the same', (_, bytes) => {
  const decoded = inspectText(bytes);
  expect(decoded.text).toBe(TEXT);
  expect(Buffer.from(encodeText(decoded))).toEqual(bytes);
});

test('no-break spaces, × and decomposed accents mean what they show', () => {
  const { art, maps } = compileValid(`${TEXT}\nallow cafe\u0301 beside café`);
  expect([art[0].name, maps[0].problem.size]).toEqual(['café', [3, 2, 1]]);
});

const table = (text) => tableOf(readRows(text), 1, []);

test.each([
  'a,7,a\n7,b,b\n',
  'a|7|a\r\r\n7|b|b\r\r\n',
  'a;7;a\r\n7;b;b',
  'sep=;\na;7;a\n7;b;b',
  'a\t7\ta\r7\tb\tb',
  ',,\n"a","7","a"\n\n7.0, b ,\u00a0b\n\n',
  ',a,07,a,\n,7,b,b,',
  'a,7E+00,a\n７,b,b',
])('the table %j', (text) => {
  expect(table(text)).toEqual({ size: [3, 2, 1], values: [...'a7a7bb'] });
});

test.each([
  ['1;2\n1,5;2', 'Line 2 has "1,5", which is a decimal comma'],
  ['My map\na,b\nb,a', 'Line 1 has 1 values, but line 2 has 2'],
  ['My map,,\na,b,a\nb,a,b', 'Line 1 has only "My map", like a title'],
  ['a,"b\nb,a', 'not valid CSV'],
])('the table %j is refused', (text, cause) => expect(() => table(text)).toThrow(cause));

test('any separator may be a value of a table that another one separates', () => {
  const separators = fc.shuffledSubarray([',', ';', '|'], { minLength: 2, maxLength: 2 });
  const rows = fc.array(fc.array(fc.nat(2), { minLength: 3, maxLength: 3 }), { minLength: 2, maxLength: 5 });
  fc.assert(
    fc.property(separators, rows, ([separator, other], drawn) => {
      const values = drawn.map((row) => ['a', ...row.map((index) => ['a', 'bb', other][index])]);
      expect(table(values.map((row) => row.join(separator)).join('\n')).values).toEqual(values.flat());
    }),
    { seed: 3, numRuns: 200 },
  );
});

test.each([
  ['{\n"first": [1, 2, 3],\n"second": [4, 5,],\n"third": [6, 7, 8]\n}', 3],
  ['{\n"first": 1\n"second": 2\n}', 3],
  ['[\nNaN]', 2],
])('the fault in the JSON %j is on line %i', (text, line) =>
  expect(() => parseJson(text)).toThrow(`on line ${line}:`),
);

test('any text survives XML as text', () => {
  const value = '<a href="x">&amp;\n\'';
  expect(parseXml(xmlText(element('a', { value }))).attributes.value).toBe(value);
});

test('XML names the line of a fault, and expands no entity of its own', () => {
  expect(() => parseXml('<a>\n<b>\n</a>')).toThrow('line 3');
  expect(parseXml('<!DOCTYPE a [<!ENTITY x "boom">]><a v="&x;"/>').attributes.v).toBe('&x;');
});

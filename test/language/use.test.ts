import { expect, test } from 'vitest';
import { withFiles } from '../../formats/loading.js';
import { allDiagnostics } from '../../language/analyze.js';
import { compiling } from '../../language/compile/compile.js';
import { letterPng } from '../support/pictures.js';
import { TILED_FILES } from '../support/tiled.js';
import {
  compileText,
  expectDiagnostic,
  expectDiagnostics,
  MAIN,
  memoryFiles,
  compileValid,
} from '../support/tiles.js';

const FILES = {
  'parts/terrain.tiles':
    'tileset Terrain\nuse "colors.tiles"\nsheet art "art.png" tile 1\ntile grass { image art(0, 0)  edges land }\ngroup green = grass\nmap ignored { size oops }',
  'parts/colors.tiles':
    'use "../parts/./terrain.tiles"\nuse "../main.tiles"\npalette { "~" #00f }\nforbid sea beside grass',
  'parts/art.png': letterPng('a'),
};
const TEXT = 'use "parts/terrain.tiles"\nuse "parts\\colors.tiles"\ntile sea { pixels "~"  edges land }\n';

test('a used file brings its statements and those of its own, once, with paths from its folder and no maps', () => {
  const { art, maps, sources } = compileValid(`${TEXT}map m { ban green }`, FILES);
  expect([
    art.map(({ name, color }) => `${name} ${color}`),
    maps.map(({ name }) => name),
    [...sources.byFile.keys()],
  ]).toEqual([
    ['grass 97,0,0,255', 'sea 0,0,255,255'],
    ['m'],
    [MAIN, '/files/parts/terrain.tiles', '/files/parts/colors.tiles'],
  ]);
});

test('a proof stands in the file of its map, and points into the others', () => {
  const compilation = compileValid(`${TEXT}map m { pin sea at 0, 0  pin grass at 1, 0 }`, FILES);
  const [{ span, related, fixes }] = allDiagnostics(compilation).filter(
    ({ code }) => code === 'unsatisfiable',
  );
  expect([
    span.file,
    related.map((remark) => remark.span.file),
    fixes.map(({ edits }) => edits[0].span.file),
  ]).toEqual([MAIN, ['/files/parts/colors.tiles', MAIN], [MAIN, '/files/parts/colors.tiles', MAIN]]);
});

test('a file that cannot be used is one error, and its names are no more', () => {
  expectDiagnostic('use «"gone.tiles"» allow a beside b tile c { pixels "x" }', 'missing-file');
  expect(expectDiagnostic('use «"parts/art.png"»', 'bad-value', { files: FILES }).message).toContain(
    'not a text file',
  );
});

test('a name is declared once in all the files, and a comment silences a warning in its own', () => {
  const files = { 'a.tiles': 'tile a { edges s }\n// tilewright-ignore no-effect\nallow a beside a' };
  expectDiagnostics('use "a.tiles" map m { }', [], { files });
  const [{ related }] = compileText('use "a.tiles" tile a { }', files).errors;
  expect(related[0].span).toEqual({ file: '/files/a.tiles', start: 5, end: 6 });
});

test('a chain of files is bounded', () => {
  const files = Object.fromEntries(
    Array.from({ length: 1100 }, (_, index) => [
      `${index}.tiles`,
      index === 0 ? Array.from({ length: 1099 }, (_, next) => `use "${next + 1}.tiles"`).join('\n') : '',
    ]),
  );
  expect(compileText('use "0.tiles"', files).errors[0]).toMatchObject({ code: 'too-large' });
});

test('loading asks for each file once, in rounds, and the result is that of compiling at once', async () => {
  const files = { ...TILED_FILES, 'a.tiles': 'learn s from "map.tmx"' };
  const asked = [];
  const load = async (file) => (asked.push(file.slice('/files/'.length)), memoryFiles(files)(file));
  const { art } = await withFiles({ load }, compiling(MAIN, 'use "a.tiles"'));
  expect(art.map(({ picture }) => picture)).toEqual(
    compileValid('use "a.tiles"', files).art.map(({ picture }) => picture),
  );
  expect(asked.toSorted()).toEqual(Object.keys(files).sort());
});

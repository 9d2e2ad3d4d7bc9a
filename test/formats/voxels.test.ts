import { describe, expect, test } from 'vitest';
import { formatColor } from '../../formats/pictures/color.js';
import { readVox } from '../../formats/voxels/read-vox.js';
import { pointOf } from '../../solver/base/geometry.js';
import { exported } from '../support/exports.js';
import { compileText, compileValid } from '../support/tiles.js';
import { voxFile, voxPalette, voxScene, voxShape, voxTransform } from '../support/voxels.js';

function listed(bytes, warnings = []) {
  const { size, cells, palette } = readVox(bytes, warnings);
  return [...cells].flatMap((index, cell) =>
    index ? `${pointOf(cell, size)} ${formatColor(palette[index])}` : [],
  );
}

const PALETTE = voxPalette([255, 0, 0], [0, 255, 0], [0, 0, 255]);
/** Red in the west and green in the east. */
const BAR = voxShape(
  [2, 1, 1],
  [
    [0, 0, 0, 1],
    [1, 0, 0, 2],
  ],
);
const DOT = voxShape([1, 1, 1], [[0, 0, 0, 3]]);

describe('reading', () => {
  test("the file's y runs north", () =>
    expect(
      listed(
        voxFile(
          voxShape(
            [1, 2, 2],
            [
              [0, 1, 0, 1],
              [0, 0, 1, 2],
            ],
          ),
          PALETTE,
        ),
      ),
    ).toEqual(['0,0,0 #ff0000', '0,1,1 #00ff00']));

  test.each([
    [1, '#ffffff'],
    [2, '#ffffcc'],
    [7, '#ffccff'],
    [215, '#000033'],
    [216, '#ee0000'],
    [226, '#00ee00'],
    [255, '#111111'],
  ])('colour %i of the default palette is %s', (index, color) =>
    expect(listed(voxFile(voxShape([1, 1, 1], [[0, 0, 0, index]])))).toEqual([`0,0,0 ${color}`]),
  );

  test('a scene places and turns its models, and says what it hides', () => {
    const warnings = [];
    // The rows 0 -1 0, 1 0 0 and 0 0 1 turn east to north.
    const scene = voxScene([0, { _r: '17' }], [1, { _t: '2 0 1' }], [1, { _t: '9 9 9' }, { _hidden: '1' }]);
    expect(listed(voxFile(BAR, DOT, scene, PALETTE), warnings)).toEqual([
      '0,0,0 #00ff00',
      '0,1,0 #ff0000',
      '3,0,1 #0000ff',
    ]);
    expect(warnings).toEqual([expect.stringContaining('Hidden')]);
  });

  test.each([
    ['cut short', voxFile(BAR).subarray(0, -2)],
    ['outside its model', voxFile(voxShape([1, 1, 1], [[1, 0, 0, 1]]))],
    ['holds itself', voxFile(BAR, voxTransform(0, 0))],
    ['position or rotation', voxFile(BAR, voxScene([0, { _r: '0' }]))],
    ['no model', voxFile()],
    ['box round the scene', voxFile(DOT, voxScene([0], [0, { _t: '9000 9000 9000' }]))],
  ])('refuses a file: %s', (cause, file) => {
    for (const text of ['learn s from "a.vox"', 'tile t { model "a.vox" }'])
      expect(compileText(text, { 'a.vox': file }).errors[0].message).toContain(cause);
  });

  test('a sample has a tile for each colour, and air', () => {
    const tower = voxFile(
      voxShape(
        [1, 1, 3],
        [
          [0, 0, 0, 1],
          [0, 0, 1, 2],
        ],
      ),
      PALETTE,
    );
    const { art } = compileValid('learn s from "a.vox" { window 1 }', { 'a.vox': tower });
    expect(art.map(({ value }) => value).slice(0, 3)).toEqual(['#ff0000', '#00ff00', '']);
  });
});

describe('writing', () => {
  test('a cell is a voxel, also past the 256 that one model holds', async () => {
    const { read } = await exported(
      'tile air { color #00000000 }  tile a { color #f00 }  tile b { color #0f0 }  allow any beside any  allow any above any\n' +
        'map m { size 301x3x2  pin air at *, *, *  pin a at 0, 0, 0  pin b at 255..256, 1, 1  pin a at 300, 2, 1 }',
      ['m.vox'],
    );
    expect(listed(read('m.vox'))).toEqual([
      '0,0,0 #ff0000',
      '255,1,1 #00ff00',
      '256,1,1 #00ff00',
      '300,2,1 #ff0000',
    ]);
  });

  test.each([
    [0, '2x1x1', ['0,0,0 #ff0000', '1,0,0 #00ff00']],
    [90, '1x2x1', ['0,0,0 #ff0000', '0,1,0 #00ff00']],
    [180, '2x1x1', ['0,0,0 #00ff00', '1,0,0 #ff0000']],
  ])("a piece's model is kept whole, turned by %i", async (turn, size, expected) => {
    const { read } = await exported(
      `tile bar { size 2x1x1  model "bar.vox"  edges s  rotate }  map m { size ${size}  pin bar@${turn} at 0, 0, 0 }`,
      ['m.vox', 'm.glb', 'm.png', 'm.stl'],
      { 'bar.vox': voxFile(BAR, PALETTE) },
    );
    expect(listed(read('m.vox'))).toEqual(expected);
    // Ten faces show, once.
    expect(read('m.stl').readUInt32LE(80)).toBe(20);
  });
});

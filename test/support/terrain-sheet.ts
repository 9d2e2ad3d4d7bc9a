import { encodePng } from './pictures.js';

const COLORS = { g: [90, 170, 70, 255], w: [60, 130, 210, 255], m: [75, 150, 140, 255], '.': [0, 0, 0, 0] };

/** A sheet of 8-pixel tiles. Each is given by the letters of its quarters, clockwise from the north-west. */
export const quarterSheet = (...rows) =>
  encodePng(
    rows.flatMap((row) =>
      Array.from({ length: 8 }, (_, y) =>
        row
          .split(' ')
          .flatMap((tile) =>
            Array.from({ length: 8 }, (__, x) => COLORS[tile[y < 4 ? x >> 2 : 3 - (x >> 2)]]),
          ),
      ),
    ),
  );

/** A lake, an island and plain grass, with no diagonals. Then an empty place, and a corner that is neither ground. */
export const SHORE_FILES = {
  'art.png': quarterSheet(
    'ggwg ggww gggw wwgw wwwg gggg',
    'gwwg wwww wggw wgww gwww ....',
    'gwgg wwgg wggg .... .... mggg',
  ),
};
export const SHEET = 'sheet art "art.png" tile 8\n';
export const shoreWith = (lines = '', area = '0..5, 0..2') =>
  `${SHEET}terrain shore from art(${area}) {\n  water like art(1, 1)\n  grass like art(5, 0)\n${lines && `  ${lines}\n`}}\n`;
export const SHORE = shoreWith('art(5, 2): none');

/** The words of the language, explained for completion and hovers. A test holds them equal to the grammar's. */
import { endingsFor } from '../../formats/registry.js';
import {
  ALGORITHMS,
  CELL_ORDERS,
  GRID_NAMES,
  INNER_SOLVERS,
  latticeOf,
  SCHEDULES,
} from '../../solver/index.js';
import { SOLVERS } from '../words/solving.js';

/** A word that starts a statement or an item. */
export interface Word {
  readonly word: string;
  readonly doc: string;
  /** In the snippet syntax of the language server protocol. */
  readonly snippet: string;
  /** What its `Choice` may be, each with its explanation if it has one. */
  readonly choices?: readonly (readonly [value: string, doc?: string])[];
  /** The endings of the files that it can name. */
  readonly endings?: readonly string[];
}

const SIDE_NAMES = [...new Set(GRID_NAMES.flatMap((grid) => latticeOf({ grid }).sideNames))];

export const CHOICES = {
  schedule: SCHEDULES,
  inner: INNER_SOLVERS,
  cells: CELL_ORDERS,
  border: ['hard', 'wrap', 'none'],
  weights: ['sample', 'uniform'],
} as const;

const AXIS_CHOICES = [
  ['x', 'West to east.'],
  ['y', 'North to south.'],
  ['z', 'Bottom to top.'],
] as const;

/** What a region may come from. */
const SOURCES = { endings: endingsFor('region') };

/** What `pin from` reads. */
export const DRAWN_MAPS = endingsFor('drawn');

function word(snippet: string, doc: string, more?: Pick<Word, 'choices' | 'endings'>): Word {
  return { word: /^[a-z]+/.exec(snippet)?.[0] ?? snippet, doc, snippet, ...more };
}

function choice(option: keyof typeof CHOICES, doc: string): Word {
  return word(`${option} \${1|${CHOICES[option].join()}|}`, doc, {
    choices: CHOICES[option].map((value) => [value]),
  });
}

export const wordsOf = (itemRule: string | undefined): readonly Word[] => WORDS[itemRule ?? ''] ?? [];

/** For a message. Which sides there are depends on the grid, which a statement alone does not tell. */
export const firstWordsOf = (itemRule: string | undefined): string[] => [
  ...(itemRule === 'TerrainLine' ? ['a label and `like`', 'a picture and its labels'] : []),
  ...new Set(
    wordsOf(itemRule).map(({ word }) => (SIDE_NAMES.some((side) => side === word) ? 'a side' : word)),
  ),
];

/** By the grammar's rule for the items of a block, the most useful first. */
const WORDS: Readonly<Record<string, readonly Word[] | undefined>> = {
  Statement: [
    word('tile ${1:name} { color ${2:#5fae4e}  edges ${3:land} }', 'Declares a tile.'),
    word('map ${1:name} {\n  size ${2:32x32}\n  $0\n}', 'Declares a map to generate.'),
    word('allow ${1} beside ${2}', 'Lets two sets of tiles touch.'),
    word('forbid ${1} beside ${2}', 'Keeps two sets of tiles apart, whatever their sockets say.'),
    word('group ${1:name} = [$0]', 'Names a set of tiles.'),
    word('boundary tile ${1:name} { edges ${2} }', 'Declares a tile that only stands outside the map.'),
    word(
      'sheet ${1:name} "${2}" tile ${3:16}',
      'Names a picture that holds a grid of tile pictures, or a tile set of Tiled, Godot or LDtk.',
      { endings: endingsFor('sheet') },
    ),
    word(
      'terrain ${1:name} from ${2:art}(${3:0..2}, ${4:0..2}) {\n  ${5:grass} like ${2:art}(${6:0}, ${7:0})\n}',
      'Makes a tile of each picture in some areas of a sheet, and reads its sockets from its art.',
    ),
    word('palette { "${1:.}" ${2:#5fae4e} }', 'Gives colours to the characters in `pixels`.'),
    word('learn ${1:name} from "${2}" { tile ${3:16} }', 'Learns tiles and rules from one or more samples.', {
      endings: endingsFor('sample'),
    }),
    word(
      'mover ${1:hero} { through ${2}  on ${3}  jump ${4:3} up ${5:4} across }',
      'Says how a player or a creature moves, for `reach`.',
    ),
    word(
      'use "${1}"',
      "Brings in another file's tiles, groups, sheets, palettes, rules and samples, but not its maps.",
      { endings: ['tiles'] },
    ),
    word(
      'grid ${1|hex,hex flat|}',
      'The shape of the cells, if not square. `hex` has pointed tops and its odd rows shifted east; `hex flat` has its odd columns shifted south.',
      {
        choices: [
          ['hex', 'Hexagons.'],
          ['square', 'The default.'],
        ],
      },
    ),
    word(
      'param ${1:name} = ${2:3} in ${3:0..10}',
      'A number that the game or the preview can change. In a map, `$name` stands for it.',
    ),
    word('tileset ${1:Title}', 'Gives the file a title.'),
  ],
  TileProperty: [
    word(
      'weight ${1:1}',
      'The relative chance, shared among the variants. 0: only where pinned or nothing else fits.',
    ),
    word(
      'size ${1:2x2}',
      'Makes the tile a piece of several cells, which is always whole. `south 1:` then names one cell of a side.',
    ),
    word('color ${1:#5fae4e}', 'A flat colour.'),
    word('image ', 'A PNG file in quotes, or a place on a sheet: `sheet(column, row)`.', {
      endings: endingsFor('image'),
    }),
    word('pixels "${1}"', 'A picture, row by row, in the characters of the palette.'),
    word('model "${1}"', 'An OBJ, GLB or glTF file: y up, one unit a cell, centred. Or a MagicaVoxel file.', {
      endings: endingsFor('model'),
    }),
    word('invisible', 'Draws nothing.'),
    word('edges ', 'One socket for all horizontal sides, or `from art`, or `from art loosely`.'),
    ...SIDE_NAMES.map((side) =>
      word(`${side}: `, `The ${side} socket. Facing sides fit when their sockets are equal.`),
    ),
    word(
      'rotate',
      'Adds the turned variants: four in all, or six on hexagons. `rotate 2` gives the first two, and on hexagons `rotate 3` the first three.',
    ),
    word('mirror', 'Adds the variants mirrored west to east.'),
    word(
      'properties { ${1:solid}: ${2:true} }',
      'Facts for the game: numbers, text, `true` and `false`. Exports carry them, and `where` chooses by them.',
    ),
    word('on ', "Draws the tile on another tile's picture. Layered exports put the two in two layers."),
    word('object', 'Exports the tile as an object with its properties, such as a spawn point or a coin.'),
  ],
  TerrainLine: [
    word('by ${1|corners,edges,both|}', 'Which spots of a tile have labels.', {
      choices: [
        ['corners', 'The four corners, as shores need. The default.'],
        ['edges', 'The four sides, as roads and fences need.'],
        ['both', 'All eight, as blob sets need.'],
      ],
    }),
    word('rotate', 'Adds each tile turned.'),
    word('mirror', 'Adds each tile mirrored west to east.'),
  ],
  Ability: [
    word('through ', 'The tiles that it can be in. With nothing else, it steps to any neighbour.'),
    word('on ', 'Gives it gravity. It stands on top of these tiles, and otherwise falls.'),
    word('climb ', 'It holds on in these tiles, and steps up and down from them.'),
    word(
      'jump ${1:3} up ${2:4} across',
      'It rises up to so many cells, and then goes up to so many sideways.',
    ),
    word('height ${1:2}', 'It needs so many cells: its own and those above.'),
    word('key ${1} opens ${2}', 'The second tiles are closed until it has been on one of the first.'),
  ],
  MapStatement: [
    word(
      'size ${1:32x32}',
      'Width x height, or width x height x depth. `endless`, or `endless x 8`, has no edge: any window of it can be asked for.',
    ),
    word('boundary ', 'What lies outside: tiles, `open` or `wrap`. `boundary north: …` sets one side.'),
    word(
      'pin ${1} at ${2:0}, ${3:0}',
      'These cells hold one of these tiles. A region may be `#3060ff in "sketch.png"`, `wall in "plan.csv"` or `SET in MAP`. `pin from "level.csv"` pins all that a table or a map has.',
      SOURCES,
    ),
    word('over ', "Makes this map a layer above another, of that one's size."),
    word('ban ', 'Takes tiles away, everywhere or `at` a region.', SOURCES),
    word('permit ', 'Gives banned tiles back, everywhere or `at` a region.', SOURCES),
    word(
      'hold ${1} at ${2:0}, ${3:0}',
      'Pins cells that constrain their neighbours but are not themselves checked.',
      SOURCES,
    ),
    word(
      'weight ${1} ${2:1}',
      'Replaces the weight of tiles, everywhere or `at` a region. `weight SET 0..9 from "f.png"` follows a picture, from black to white.',
      SOURCES,
    ),
    word(
      'match ${1|weights,sample|}',
      "`match weights` brings each tile's share of the map near to its share of the weight. `match sample` does that for the 2×2 patches of a sample too.",
    ),
    word('clump ${1} ${2:8}', 'Gathers these tiles in natural patches about so many cells across.'),
    word(
      'frozen "${1}"',
      'The map begins as this file has it, and changes as little as it can until all its lines hold. Weights and the seed change nothing.',
    ),
    word(
      'retouch {\n  $0\n}',
      'Changes the finished map line by line, and keeps as much of it as it can. With layers, a number after it says in which turn.',
    ),
    word(
      'count ${1} ${2:1}',
      'How many cells hold these tiles: `3`, `3..5`, `3..*` or `30%..40%`, everywhere or `at` a region.',
      SOURCES,
    ),
    word(
      'connect ',
      'All cells with these tiles reach each other. They may step `through` other tiles, or only `along` some sockets.',
    ),
    word(
      'keep ${1} ${2:4} from ${3}',
      '`keep A 6 from B` keeps tiles apart, and `keep A within 2 of B` together.',
    ),
    word('run ${1} ${2:2..6} along ${3|x,y,z|}', 'How long every unbroken line of these tiles is.', {
      choices: AXIS_CHOICES,
    }),
    word(
      'symmetry ${1|mirror x,mirror y,rotate 2,rotate 4|}',
      'The map equals its mirror image, or itself turned.',
      { choices: AXIS_CHOICES.slice(0, 2) },
    ),
    word(
      'reach ${1} from ${2} by ${3}',
      'A mover can get from a start to each of these tiles, or with `one of` to one.',
      SOURCES,
    ),
    word(
      'parts ${1} { $0 }',
      'How many connected parts a set has, such as rooms or lakes, and what each must have.',
    ),
    word('fewest ', 'As few of these tiles as all else allows. With `connect`, it makes direct roads.'),
    word('seed ${1:1}', 'The same seed gives the same map.'),
    word('solver ', 'The algorithm and its options. Left out, all is chosen automatically.', {
      choices: ALGORITHMS.map((name) => [name, `${SOLVERS[name].title}. ${SOLVERS[name].sentence}`]),
    }),
  ],
  RetouchLine: [
    word('pin ${1} at ${2:0}, ${3:0}', 'Puts one of these tiles in these cells, and changes little else.'),
    word('ban ${1} at ${2:0}, ${3:0}', 'Takes these tiles out of these cells, and changes little else.'),
    word(
      'erase ${1|pin,ban|} at ${2:0}, ${3:0}',
      'Frees these cells of the earlier pins, or bans, that name a place.',
    ),
    word('reroll ${1:1} at ${2:0..7}, ${3:0..7}', 'Draws a region again, with its own seed.'),
  ],
  ConnectOption: [
    word('loops none', 'The steps form no circuit, as in a maze.', { choices: [['none']] }),
    word('routes 2', 'No single cell parts the tiles that are connected.'),
    word('steps ${1:20..*}', 'How long the shortest walk between any two of the connected cells is.'),
  ],
  ReachOption: [
    word('steps ${1:100..*}', 'The fewest steps to each target. A move counts its columns and its rows.'),
    word('traps none', 'Wherever the mover can come to stand, it can still reach a target.', {
      choices: [['none']],
    }),
    word('needs ', 'With these tiles closed, no target can be reached.'),
  ],
  PartsOption: [
    word('number ${1:8..12}', 'How many such parts there are.'),
    word('size ${1:16..60}', 'The cells of each part.'),
    word('count ${1} ${2:1..3}', 'How many cells of each part hold these tiles.'),
    word('beside ${1} ${2:1}', 'How many cells with these tiles each part touches.'),
  ],
  SolverOption: [
    word('block ${1:32}', 'The size of the blocks that are solved at a time.'),
    word('soften ${1:4..12}', 'How far from a contradiction cells are reset.'),
    choice('schedule', 'The order of the blocks.'),
    word(
      'erosion ${1:0.1..0.9}',
      'The chance that a cell beside undecided ones is cleared after a failed block.',
    ),
    choice('inner', 'The solver inside a block.'),
    choice('cells', 'The order in which cells are decided.'),
  ],
  LearnOption: [
    word('level "${1}"', 'Learns only these levels of an LDtk project.'),
    word('tile ${1:16}', 'The size of one picture in the sample, in pixels.'),
    word('window ${1:2}', 'The side of the patches that become tiles.'),
    word(
      'depth ${1:2}',
      'Reads a table or a text level as this many layers, bottom first, with an empty line between them.',
    ),
    choice('border', 'What lies outside the sample.'),
    choice('weights', 'Weigh tiles by how often they occur, or equally.'),
    word('layer "${1}"', 'Learn from these layers of a Tiled map, in place of all visible ones.'),
    word('hide "${1}"', 'Learn and export these layers of a Tiled map, but do not draw them.'),
    word('objects "${1}"', 'Learn these object layers too. A cell holds the objects that cover its centre.'),
    word('rotate', 'Also learn from the sample turned.'),
    word('mirror', 'Also learn from the sample mirrored.'),
  ],
};

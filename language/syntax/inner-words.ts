/** The keywords inside statements, explained for hovers and completion. A test fails until each has a sentence. */
import { AstUtils, GrammarAST } from 'langium';
import type { Expected } from './follow.js';

/** By keyword. One with several meanings has them under the name of its grammar rule and itself. */
const SENTENCES: Readonly<Record<string, string | undefined>> = {
  above: 'The first tiles stand in the layer above the second ones.',
  'Connect along': 'Steps cross only the sides whose socket has one of these labels.',
  'Run along': 'The axis of the lines: `x`, `y` or `z`.',
  across: 'The cells that it may go sideways at the top of a jump.',
  'Parts along': 'Cells are one part only across the sides whose socket has one of these labels.',
  any: 'Every tile but the boundary tiles.',
  art: "Each side's socket is its outermost line of pixels, so tiles fit where their pictures do.",
  at: 'Where: a cell such as `4, 7`, ranges such as `0..5, *`, or a region from a picture, a table or a map.',
  'PinFrom at': "The cell of the map on which the file's north-west corner lies.",
  below: 'The first tiles stand in the layer below the second ones.',
  beside: 'On any horizontal side.',
  border: 'The boundary tile that stands for what lies outside the sample.',
  by: 'The mover that is to get there.',
  endless: 'The map has no edge, and any window of it can be asked for. Negative coordinates are places.',
  except: 'The set before it, without the tiles after it.',
  'Erase ban': 'The earlier bans that name a place no longer hold in these cells.',
  'Erase pin': 'The earlier pins that name a place no longer hold in these cells, which are drawn again.',
  false: 'A property that is not set.',
  true: 'A property that is set.',
  where: 'Keeps the tiles whose property has this value. Without a value, any but `false`, 0 and "".',
  'Param in': 'The least and the greatest value that it may have.',
  flat: 'Hexagons with flat tops, whose odd columns are shifted south.',
  'Edges from': "`edges from art`: the sockets are read from the tile's picture.",
  'Keep from': 'No tile of the first set is nearer than so many steps to one of the second.',
  'Learn from': 'The samples: pictures, Tiled maps, tables, text levels or voxel files.',
  'Terrain from': 'The areas of a sheet whose pictures become tiles.',
  'MapWeight from':
    'The picture that the weight follows: the first number where it is black, the second where it is white.',
  'PinFrom from': 'Pins every cell that this table or map has.',
  'Reach from': 'Where the mover starts. There must be such a cell.',
  in: 'The cells where a picture has this colour, a table this value, or another map one of these tiles.',
  'Edges loosely':
    'Edges also fit when they differ only as anti-aliasing, scaling or noise make them differ.',
  'PinFrom loosely': 'The map starts as this file has it, and `retouch` may change it.',
  like: 'What this label looks like: a picture of nothing else, or `transparent`.',
  margin: 'The pixels round the grid of pictures.',
  mirror: 'The map is its own mirror image: `x` from west to east, or `y` from north to south.',
  none: 'Leaves this picture out of the terrain.',
  'Keep of': 'Every tile of the first set has one of the second at most so many steps away.',
  'Relation of': 'The first tiles stand on that side of the second ones.',
  one: 'One target will do, and there must be one.',
  'Reach of': 'One target will do, and there must be one.',
  opens: 'The tiles that are closed until it has the key.',
  open: 'Nothing lies outside, so any tile may stand at this edge.',
  rotate: 'The map is the same after a half turn (`2`) or a quarter turn (`4`).',
  rotated: 'Repeats the rule under each turn of both tiles and the side between them.',
  sample: "Brings the shares of the map's 2×2 patches as near to those of the sample as the rules allow.",
  set: 'Which of the tile sets of a Tiled map to take.',
  spacing: 'The pixels between two pictures.',
  through: 'Other tiles that a walk may cross. They need not be connected themselves.',
  'Sheet tile': 'The size of one picture, in pixels.',
  'Tile tile': 'Declares a tile. After `boundary`, it only stands outside the map.',
  'Like transparent': 'The label stands for where a picture is empty.',
  transparent: 'The colour that counts as transparent.',
  'Jump up': 'The cells that it may rise.',
  with: 'Only the parts that hold one of these tiles.',
  without: 'Only the parts that hold none of these tiles.',
  weights: "Brings each tile's share of the map as near to its share of the weight as the rules allow.",
  within: 'Every tile of the first set has one of the second at most so many steps away.',
  wrap: 'This edge joins the opposite one, so the result repeats without a seam.',
  x: 'The number of layers of an endless map follows.',
};

export function sentenceFor({ element, token }: Expected): string | undefined {
  const rule = AstUtils.getContainerOfType(element, GrammarAST.isParserRule)?.name;
  if (rule === 'Direction' || rule === 'SideName')
    return `The ${token} side. x grows east, y south and z up.`;
  return GrammarAST.isKeyword(element) ? (SENTENCES[`${rule} ${token}`] ?? SENTENCES[token]) : undefined;
}

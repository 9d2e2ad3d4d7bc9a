import {
  FACE_NAMES,
  GRID_NAMES,
  type Lattice,
  latticeOf,
  type Side,
  SQUARE,
  UP,
} from '../../solver/index.js';
import { replaceWith } from '../base/fixes.js';
import { joinWords } from '../base/wording.js';
import type * as ast from '../generated/ast.js';
import type { Context, Place } from './context.js';

/** The grid of a file, and the names of its sides. */

export function compileGrid(context: Context): Lattice {
  let first: { node: ast.Grid; lattice: Lattice } | undefined;
  for (const node of context.statements('Grid')) {
    const words = `${node.kind}${node.isFlat ? ' flat' : ''}`;
    const lattices = GRID_NAMES.map((grid) => latticeOf({ grid }));
    const lattice = lattices.find((known) => known.words === words);
    if (!lattice) {
      const kinds = lattices.map((known) => known.words);
      if (context.choice([node, 'kind'], 'The grid', node.kind, kinds))
        context.report('bad-value', [node, 'isFlat'], 'Only `hex` can be `flat`.');
    } else if (first && lattice !== first.lattice)
      context.report(
        'bad-value',
        node,
        `A file and all that it uses have one grid, and that is already \`${first.lattice.words}\`.`,
        {
          related: [{ span: context.spanOf(first.node), message: 'It is stated here.' }],
        },
      );
    else first ??= { node, lattice };
  }
  return first?.lattice ?? SQUARE;
}

/** Undefined, with an error, for a side that the cells do not have. */
export function sideNamed(context: Context, lattice: Lattice, name: string, place: Place): Side | undefined {
  const side = lattice.sideNamed(name);
  if (
    side !== undefined ||
    context.lacksStatements ||
    context.sources.errorSpans.some(({ words }) => words[0] === 'grid')
  )
    return side;
  const own = lattice.clockwise.map((each) => lattice.sideNames[each]);
  const grids = GRID_NAMES.map((grid) => latticeOf({ grid })).filter((other) =>
    other.sideNames.includes(name),
  );
  context.report(
    'bad-value',
    place,
    `On \`grid ${lattice.words}\` a cell has no ${name} side, only ${joinWords(own, 'and', Infinity)}. It has one on ${joinWords(
      grids.map(({ words }) => `\`grid ${words}\``),
      'or',
    )}.`,
    {
      fixes: own
        .filter((other) => other.includes(name) || name.includes(other))
        .map((other) => replaceWith(context.spanOf(place), other)),
    },
  );
  return undefined;
}

/** The exits that a name in `boundary` means: a whole face of the map, or else a side where it looks at one. */
export function exitsNamed(lattice: Lattice, name: string): number[] {
  const isFace = FACE_NAMES.some((face) => face === name);
  return [...lattice.exits.keys()].filter((exit) => {
    const { face, side } = lattice.exits[exit];
    return isFace
      ? FACE_NAMES[face] === name
      : lattice.sideNames[side] === name && lattice.faceOf(side) === face;
  });
}

/** Without a name, all round the map. */
export const exitsOf = (lattice: Lattice, { sides }: ast.MapBoundary): number[] =>
  (sides.length > 0 ? sides : FACE_NAMES.slice(0, UP)).flatMap((name) => exitsNamed(lattice, name));

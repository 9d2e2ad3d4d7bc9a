import { LIMITS, tooLarge } from '../../formats/limits.js';
import { listTiles, type Mover, type Tiles } from '../../solver/index.js';
import { removal } from '../base/fixes.js';
import * as ast from '../generated/ast.js';
import type { Catalog } from './catalog.js';
import type { Context, Place } from './context.js';
import type { Names } from './names.js';
import type { Sets } from './sets.js';

/** The file's movers. Repeating `through`, `on` or `climb` adds to it. */
export function compileMovers(
  context: Context,
  names: Names,
  catalog: Catalog,
  sets: Sets,
): Map<ast.Mover, Mover> {
  const tilesOf = (...expressions: ast.TileSetExpression[]): Tiles => [
    ...new Set(expressions.flatMap((expression) => listTiles(catalog.inside(sets.of(expression))))),
  ];
  const limited = (place: Place, what: string, value: number, least: number, most: number): number => {
    if (value > most) context.report('too-large', place, tooLarge(what, value, most, 'cells'));
    return Math.min(most, context.wholeNumber(place, what, value, least));
  };
  const compileMover = (node: ast.Mover): Mover => {
    const { abilities } = node;
    const [through, on, climb] = ['through', 'on', 'climb'].map((wanted) =>
      abilities.filter(ast.isFooting).flatMap(({ kind, tiles }) => (kind === wanted ? tiles : [])),
    );
    const [jump, height, keys] = [
      abilities.findLast(ast.isJump),
      abilities.findLast(ast.isHeight),
      abilities.filter(ast.isKey),
    ];
    const isWhole = context.brokenWordsIn(node).length === 0;
    if (through.length === 0 && isWhole)
      context.report(
        'bad-value',
        [node, 'name'],
        'A mover needs `through`, with the tiles that it can be in.',
      );
    if (jump && on.length === 0 && isWhole)
      context.warnings.push({
        code: 'no-effect',
        span: context.spanOf(jump),
        message:
          'This `jump` changes nothing: without `on` there is no gravity, and the mover steps to any neighbour.',
        fixes: [
          { title: 'Remove it', edits: [removal(context.sources.sourceOf(jump), context.spanOf(jump))] },
        ],
      });
    if (keys.length > LIMITS.keys)
      context.report('too-large', keys[LIMITS.keys], tooLarge('The mover', keys.length, LIMITS.keys, 'keys'));
    const reachOf = (way: 'up' | 'across'): number =>
      jump ? limited([jump, way], 'A jump', jump[way], 0, LIMITS.jump) : 0;
    return {
      through: tilesOf(...through),
      ...(on.length > 0 && { on: tilesOf(...on) }),
      climb: tilesOf(...climb),
      jump: [reachOf('up'), reachOf('across')],
      height: height ? limited([height, 'value'], 'The height', height.value, 1, LIMITS.height) : 1,
      keys: keys
        .slice(0, LIMITS.keys)
        .map(({ key, opens }) => ({ key: tilesOf(key), opens: tilesOf(opens) })),
    };
  };
  return new Map([...names.scope('Mover').values()].map((node) => [node, compileMover(node)]));
}

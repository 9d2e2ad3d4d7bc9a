import { isEmpty, opposite, type Side } from '../../solver/index.js';
import type { Diagnostic } from '../base/diagnostic.js';
import { nearestName, replaceWith } from '../base/fixes.js';
import { joinWords } from '../base/wording.js';
import type { Compilation } from '../compile/compile.js';
import type { Socket, Variant } from '../compile/model.js';
import { describeSocket } from '../compile/sockets.js';
import { variantText } from '../compile/tiles.js';
import type * as ast from '../generated/ast.js';
import { quoteName } from '../syntax/names.js';

const MAX_WARNINGS = 200;

/** The sides that some map of the file has. */
export const sidesInUse = ({ maps, catalog: { lattice } }: Compilation): readonly Side[] =>
  maps.some(({ relaxed: problem }) => problem.size[2] > 1) ? lattice.sides : lattice.horizontal;

/** A socket that a facing side has, and that this one is almost. */
function nearMiss(socket: Socket, facing: readonly Socket[]): Socket | undefined {
  const byText = new Map(facing.map((other) => [other.join(' '), other]));
  const text = socket.join(' ');
  if (byText.has(text)) return undefined;
  const oneLabelOff = facing.find(
    (other) =>
      socket.length > 1 &&
      other.length === socket.length &&
      other.filter((label, at) => label !== socket[at]).length === 1,
  );
  return (
    byText.get(socket.toReversed().join(' ')) ??
    byText.get(nearestName(text, byText.keys()) ?? '') ??
    oneLabelOff
  );
}

function warning(
  compilation: Compilation,
  node: ast.Tile,
  variant: Variant,
  sides: readonly Side[],
): Diagnostic {
  const { catalog, sources } = compilation;
  const [side] = sides;
  const property = variant.socketOrigins[side];
  const socket = variant.sockets[side];
  const span = property ? sources.spanOf(property.socket ?? property) : sources.spanOf(node, 'name');
  const names = joinWords(
    sides.map((lonely) => catalog.lattice.sideNames[lonely]),
    'and',
    Infinity,
  );
  const start = `Nothing fits the ${names} side${sides.length > 1 ? 's' : ''} of ${variantText(variant)}`;
  const facing = catalog.variants.filter(({ sockets }) => sockets[opposite(side)]);

  if (!socket)
    return {
      code: 'no-neighbor',
      span,
      message: `${start}: there is no socket, and no \`allow\` takes effect there.`,
    };
  if (facing.some(({ socketKeys }) => socketKeys[opposite(side)] === variant.socketKeys[side])) {
    return { code: 'no-neighbor', span, message: `${start}: every tile with its socket is forbidden there.` };
  }

  const intended = nearMiss(
    socket,
    facing.flatMap(({ sockets }) => [sockets[opposite(side)] ?? []]),
  );
  const missing = `${start}: no ${catalog.lattice.sideNames[opposite(side)]} side has`;
  if (!property?.socket) {
    const owner = intended && facing.find(({ sockets }) => sockets[opposite(side)] === intended);
    return {
      code: 'no-neighbor',
      span,
      message: `${missing} these pixels.${owner ? ` Those of ${variantText(owner)} come nearest.` : ''}`,
    };
  }
  // The fix goes into the unturned tile, where a list may read the other way.
  const written =
    intended && (socket.join() === property.socket.labels.join() ? intended : intended.toReversed());
  const guess = written
    ? ` Did you mean ${describeSocket(written)}?`
    : side >= catalog.lattice.up || node.properties.some(({ $type }) => $type === 'Rotate')
      ? ''
      : ` Perhaps ${quoteName(node.name)} should \`rotate\`.`;
  const fixes = written ? [replaceWith(span, describeSocket(written))] : [];
  return {
    code: 'no-neighbor',
    span,
    message: `${missing} the socket ${describeSocket(socket)}.${guess}`,
    fixes,
  };
}

/** One warning for each property that leaves a side without a neighbour, and one for the sides that have none. */
export function checkNeighbors(compilation: Compilation): Diagnostic[] {
  const sides = sidesInUse(compilation);
  const warnings: Diagnostic[] = [];
  for (const [node, tile] of compilation.catalog.declared) {
    if (tile.isBoundary || warnings.length >= MAX_WARNINGS) continue;
    const byProperty = new Map<ast.TileProperty | undefined, { variant: Variant; sides: Side[] }>();
    for (const variant of tile.variants) {
      for (const side of sides.filter((candidate) =>
        isEmpty(compilation.adjacency.neighbors(variant.id, candidate)),
      )) {
        const property = variant.socketOrigins[side];
        const found = byProperty.get(property) ?? { variant, sides: [] };
        if (found.variant === variant) found.sides.push(side);
        byProperty.set(property, found);
      }
    }
    for (const found of byProperty.values())
      warnings.push(warning(compilation, node, found.variant, found.sides));
  }
  return warnings;
}

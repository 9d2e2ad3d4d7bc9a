import { goesOn, opposite, type Side } from '../../solver/index.js';
import type { TextSpan } from '../base/diagnostic.js';
import type { Compilation } from '../compile/compile.js';
import type { Variant } from '../compile/model.js';
import { describeSocket } from '../compile/sockets.js';
import { textOf } from '../syntax/source.js';

export interface Reason {
  readonly text: string;
  readonly span: TextSpan;
}

const LONGEST_QUOTE = 60;

function socketReason(
  { sources }: Compilation,
  { tile, art, sockets, socketOrigins }: Variant,
  side: Side,
): Reason {
  if (tile.node.$type === 'Learn')
    return { text: 'overlap in the sample', span: sources.spanOf(tile.node, 'name') };
  if (goesOn(art.piece, side)) return { text: 'one piece', span: sources.spanOf(tile.node, 'name') };
  const property = socketOrigins[side];
  return {
    text:
      property && !property.socket ? 'equal edge pixels' : `socket ${describeSocket(sockets[side] ?? [])}`,
    span: property ? sources.spanOf(property) : sources.spanOf(tile.node, 'name'),
  };
}

/** What lets `neighbor` stand on this side of `variant`: the first reason is the variant's own socket, if that fits. */
export function reasonsForPair(
  compilation: Compilation,
  variant: Variant,
  side: Side,
  neighbor: Variant,
): Reason[] {
  const { adjacency, sources } = compilation;
  const { socketsFit, allowedBy } = adjacency.reasons(variant.id, side, neighbor.id);
  return [
    ...(socketsFit
      ? [socketReason(compilation, variant, side), socketReason(compilation, neighbor, opposite(side))]
      : []),
    ...allowedBy.map(({ node }) => {
      const text = node.$type === 'Learn' ? 'seen together in the sample' : textOf(node);
      return {
        text: text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text,
        span: sources.spanOf(node),
      };
    }),
  ];
}

import { FormatError } from '../../formats/format-error.js';
import { LIMITS, tooLarge } from '../../formats/limits.js';
import { parseColor, TRANSPARENT } from '../../formats/pictures/color.js';
import { groupLikeEdges } from '../../formats/pictures/like-edges.js';
import type * as ast from '../generated/ast.js';
import type { Assets } from './assets.js';
import type { Context } from './context.js';
import type { Socket, Variant } from './model.js';
import { socketKey } from './sockets.js';

/** A side whose socket is its pixels. */
export interface ArtEdge {
  readonly variant: Variant;
  readonly side: number;
  readonly origin: ast.Edges;
  readonly socket: Socket;
}

const keyOf = (socket: Socket): string => socket.join();

export function artEdgesOf(variants: readonly Variant[]): ArtEdge[] {
  const edges: ArtEdge[] = [];
  for (const variant of variants)
    variant.socketOrigins.forEach((origin, side) => {
      const socket = variant.sockets[side];
      if (socket && origin?.$type === 'Edges' && origin.fromArt)
        edges.push({ variant, side, origin, socket });
    });
  return edges;
}

/**
 * Gives each edge a number that it shares with those that are like it, also when it is read backwards. Returns the
 * number of different edges instead if they are too many to compare.
 */
export function likenessOf(edges: readonly ArtEdge[], assets: Assets): ((socket: Socket) => number) | number {
  const distinct = new Map(edges.map(({ socket }) => [keyOf(socket), socket]));
  if (distinct.size > LIMITS.looseEdges) return distinct.size;
  for (const socket of [...distinct.values()]) distinct.set(keyOf(socket.toReversed()), socket.toReversed());
  const keys = [...distinct.keys()];
  const groups = assets.get(`edges ${keys.join(' ')}`, () =>
    groupLikeEdges(
      [...distinct.values()].map((socket) => socket.map((text) => parseColor(text) ?? TRANSPARENT)),
    ),
  );
  if (groups instanceof FormatError) throw groups;
  const byKey = new Map(keys.map((key, index) => [key, groups[index]]));
  return (socket) => byKey.get(keyOf(socket)) ?? -1;
}

const firstHalfMirrored = (socket: Socket): Socket =>
  socket.map((_, at) => socket[Math.min(at, socket.length - 1 - at)]);

/** Gives the sides with `edges from art loosely` one socket for each group of like edges. */
export function loosenEdges(context: Context, variants: readonly Variant[]): void {
  const edges = artEdgesOf(variants);
  const loose = edges.find(({ origin }) => origin.isLoose);
  if (!loose) return;
  const groupOf = likenessOf(edges, context.assets);
  if (typeof groupOf === 'number') {
    context.report(
      'too-large',
      loose.origin,
      tooLarge('The art', groupOf, LIMITS.looseEdges, 'different edges'),
    );
    return;
  }
  // An exact edge stands for its group, so that the loose ones fit it too.
  const standsFor = new Map<number, Socket>();
  for (const { socket } of edges.toSorted((a, b) => Number(a.origin.isLoose) - Number(b.origin.isLoose))) {
    const [forwards, backwards] = [groupOf(socket), groupOf(socket.toReversed())];
    if (standsFor.has(forwards)) continue;
    standsFor.set(backwards, socket.toReversed());
    standsFor.set(forwards, forwards === backwards ? firstHalfMirrored(socket) : socket);
  }
  for (const { variant, side, socket } of edges.filter(({ origin }) => origin.isLoose)) {
    const common = standsFor.get(groupOf(socket));
    variant.sockets[side] = common;
    variant.socketKeys[side] = socketKey(common);
  }
}

import type { NearMiss } from '../base/diagnostic.js';
import { artEdgesOf, likenessOf, type ArtEdge } from '../compile/art-edges.js';
import type { Compilation } from '../compile/compile.js';
import { variantText } from '../compile/tiles.js';
import { quoteName } from '../syntax/names.js';

const pixelsOf = ({ socket }: ArtEdge): string => socket.join();

/** One warning for all the `edges from art` that would fit more with `loosely`. It stands on the rarest edge. */
export function checkNearEdges({ assets, catalog, sources }: Compilation): NearMiss[] {
  const edges = artEdgesOf(catalog.variants).filter(({ origin }) => !origin.isLoose);
  const groupOf = edges.length > 0 ? likenessOf(edges, assets) : 0;
  if (typeof groupOf === 'number') return [];
  const tilesWith = new Map<string, Set<unknown>>();
  const groups = new Map<number, ArtEdge[]>();
  for (const edge of edges) {
    tilesWith.set(pixelsOf(edge), (tilesWith.get(pixelsOf(edge)) ?? new Set()).add(edge.variant.tile));
    if (!groups.get(groupOf(edge.socket))?.push(edge)) groups.set(groupOf(edge.socket), [edge]);
  }
  const mixed = [...groups.values()].filter((group) =>
    group.some((edge) => pixelsOf(edge) !== pixelsOf(group[0])),
  );
  const usersOf = (edge: ArtEdge): number => tilesWith.get(pixelsOf(edge))?.size ?? 0;
  const [odd] = mixed.flat().sort((a, b) => usersOf(a) - usersOf(b));
  const like = odd && groups.get(groupOf(odd.socket))?.find((edge) => pixelsOf(edge) !== pixelsOf(odd));
  if (!like) return [];
  const nameOf = ({ side, variant }: ArtEdge): string =>
    `${catalog.lattice.sideNames[side]} edge of ${variantText(variant)}`;
  const edits = [...new Set(mixed.flat().map(({ origin }) => origin))].map((origin) => {
    const span = sources.spanOf(origin);
    return { span: { ...span, start: span.end }, text: ' loosely' };
  });
  return [
    {
      code: 'near-miss',
      span: sources.spanOf(odd.origin),
      isCause: true,
      slip: `the ${nameOf(odd)}, which is nearly like another`,
      message: `The ${nameOf(odd)} is nearly the ${nameOf(like)}, as after anti-aliasing or scaling, but only equal pixels fit. With \`edges from art loosely\` such edges do.`,
      related: [
        {
          span: sources.spanOf(like.origin),
          message: `${quoteName(like.variant.tile.name)} has the other edge.`,
        },
      ],
      fixes: [{ title: 'Match these edges loosely', edits }],
    },
  ];
}

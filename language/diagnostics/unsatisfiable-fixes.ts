/** What might end a proof. Each is tried before it is offered: see analysis/impossible.ts. */
import {
  exitsAt,
  type Proof,
  regionContains,
  relationOf,
  type Side,
  type TileSet,
} from '../../solver/index.js';
import type { Fix } from '../base/diagnostic.js';
import { removal, statementAfter } from '../base/fixes.js';
import type { Compilation } from '../compile/compile.js';
import type { CompiledMap } from '../compile/model.js';
import { variantText } from '../compile/tiles.js';
import * as ast from '../generated/ast.js';
import type { Restriction } from './restrictions.js';
import { brief } from './unsatisfiable.js';

export const removing = ({ sources }: Compilation, node: Restriction): Fix => ({
  title: `Remove: ${brief(node)}`,
  edits: [removal(sources.sourceOf(node), sources.spanOf(node))],
});

/** A rule for that side alone, then one for all sides. */
function allowing(
  { adjacency, catalog, sources: { main } }: Compilation,
  tiles: TileSet,
  side: Side,
  neighbors: TileSet,
): Fix[] {
  const [[tile], [neighbor]] = [catalog.variantsIn(tiles), catalog.variantsIn(neighbors)];
  if (!tile || !neighbor || tile.art.piece || neighbor.art.piece) return [];
  const { socketsFit, allowedBy, forbiddenBy } = adjacency.reasons(tile.id, side, neighbor.id);
  const after =
    main.statements.findLast(({ $type }) => $type === 'Rule') ??
    main.statements.findLast(({ $type }) => ['Tile', 'Terrain', 'Learn', 'Use'].includes($type));
  if (!after || socketsFit || allowedBy.length + forbiddenBy.length > 0) return [];
  return [relationOf(catalog.lattice, side), ...(side < catalog.lattice.up ? ['beside'] : [])].map(
    (relation) => {
      const rule = `allow ${variantText(neighbor)} ${relation} ${variantText(tile)}`;
      return { title: `Add: ${rule}`, edits: [statementAfter(main, main.spanOf(after), [rule])] };
    },
  );
}

/** The pair that the proof found missing: between two cells, or between a pinned cell and the boundary. */
export function missingRules(
  compilation: Compilation,
  { origins, relaxed: problem }: CompiledMap,
  proof: Proof,
): Fix[] {
  if (proof.method !== 'propagation') return [];
  const [victim, cause] = [proof.clash.victim.at(-1), proof.clash.cause.at(-1)];
  if (!victim) return [];
  if (cause) return allowing(compilation, cause.tiles, proof.clash.side, victim.tiles);
  const pin = problem.setup.findLast(
    ({ kind, region }) => kind === 'pin' && regionContains(region, problem.size, victim.point),
  );
  return exitsAt(problem, victim.point).flatMap((exit) => {
    const outside = origins.boundaries[exit]?.outside;
    return pin && outside
      ? allowing(compilation, pin.tiles, compilation.catalog.lattice.exits[exit].side, outside)
      : [];
  });
}

/** The weight, against the heaviest tile's, at which a map follows a drawing closely but may still put a shore in. */
const SOFT_PIN = 200;

/** Hard pins on both sides of a drawn line leave no room for what must stand between. */
export function softerDrawing(
  { catalog, sources }: Compilation,
  { origins }: CompiledMap,
  restrictions: readonly Restriction[],
): Fix[] {
  const isDrawn = (node: Restriction): node is ast.Setup =>
    node.$type === 'Setup' &&
    node.kind === 'pin' &&
    node.region?.path !== undefined &&
    !ast.isRetouch(node.$container);
  const paths = restrictions.filter(isDrawn).map(({ region }) => region?.path);
  const weight = Number(
    (SOFT_PIN * catalog.variants.reduce((most, { tile }) => Math.max(most, tile.weight), 0)).toPrecision(2),
  );
  const edits = [...new Set(origins.setup)]
    .filter(isDrawn)
    .filter(({ region }) => paths.includes(region?.path))
    .map((node) => ({
      span: sources.spanOf(node),
      text: `weight ${node.tiles.$cstNode?.text} ${weight} at ${node.region?.$cstNode?.text}`,
    }));
  return edits.length > 0 ? [{ title: 'Follow the drawing by weights, in place of pins', edits }] : [];
}

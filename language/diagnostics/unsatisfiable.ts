import type { Clash } from '../../solver/analysis/chain.js';
import type { Proof } from '../../solver/analysis/prove.js';
import { coverWithBoxes } from '../../solver/cell-boxes.js';
import { pointOf, type Box, type Point, type Side, type Size } from '../../solver/geometry.js';
import { relationOf } from '../../solver/lattice/words.js';
import { exitsAt } from '../../solver/neighbors.js';
import { regionContains } from '../../solver/regions.js';
import { hasTile, listTiles, type TileSet } from '../../solver/tile-set.js';
import type { Diagnostic, Fix, Related, TextSpan } from '../base/diagnostic.js';
import { insertion, lineBreakOf, removal } from '../base/fixes.js';
import type { Compilation } from '../compile/compile.js';
import type { CompiledMap } from '../compile/model.js';
import { variantText } from '../compile/tiles.js';
import * as ast from '../generated/ast.js';
import { quoteName } from '../syntax/names.js';
import { textOf } from '../syntax/source.js';
import { ProofStory } from './proof-story.js';
import type { Restriction, ShrunkProof } from './restrictions.js';

export interface Clue {
  readonly point: Point;
  readonly tiles: readonly number[];
}

const MAX_INVOLVED = 12;
const MAX_SHOWN = 20_000;
const MAX_REMOVALS = 4;

/** Where a diagnostic about a whole map stands. A file without a map has its title or first statement stand in. */
export function spanOfMap({ sources: { main } }: Compilation, { node }: CompiledMap): TextSpan {
  const stand =
    node ?? main.statements.find(({ $type }) => ['Title', 'Use', 'Tile', 'Learn'].includes($type));
  return stand ? main.spanOf(stand, stand.$type === 'Title' ? 'title' : 'name') : main.span(0);
}

const clashIn = (proof: Proof): Clash | undefined =>
  proof.method === 'propagation' ? proof.clash : proof.method === 'cell' ? proof.example : undefined;

/** The cells that a proof is about, the contradicted ones first. */
export function cellsOfProof(proof: Proof, size: Size): Box[] {
  if (proof.method === 'search' || proof.method === 'counting') return [proof.box];
  if (proof.method === 'requirement') {
    const { cells, shown = [] } = proof.evidence;
    return [
      ...cells.flatMap((cell) => coverWithBoxes([cell], size)),
      ...coverWithBoxes(shown.slice(0, MAX_SHOWN), size),
    ];
  }
  const { victim = [], cause = [] } = clashIn(proof) ?? {};
  const points =
    proof.method !== 'propagation'
      ? [proof.point]
      : [...victim.toReversed(), ...cause].map(({ point }) => point);
  return points.map((origin) => ({ origin, size: [1, 1, 1] }));
}

/** What the cells at the two ends of each line of reasoning could hold, for showing as pictures. */
export function cluesOfProof(proof: Proof, size: Size): Clue[] {
  if (proof.method === 'requirement') {
    const clues = proof.evidence.cells.map((cell, at) => ({
      point: pointOf(cell, size),
      tiles: listTiles(proof.holds[at]),
    }));
    return clues.filter(({ tiles }) => tiles.length > 0);
  }
  const { victim = [], cause = [] } = clashIn(proof) ?? {};
  const ends = new Set(
    [victim, cause].flatMap((chain) => chain.filter((_, step) => step === 0 || step === chain.length - 1)),
  );
  return [...ends]
    .map(({ point, tiles }) => ({ point, tiles: listTiles(tiles) }))
    .filter(({ tiles }) => tiles.length > 0);
}

/**
 * A requirement asks the most. A placement is more often the slip than a rule or a boundary, and a later statement more
 * often than an earlier one.
 */
function mostLikelyAtFault(restrictions: readonly Restriction[]): Restriction | undefined {
  return (
    restrictions.findLast((node) => ast.isRequirement(node) || ast.isConnectOption(node)) ??
    restrictions.findLast(({ $type }) => $type === 'Setup' || $type === 'PinFrom') ??
    restrictions.findLast(({ $type }) => $type === 'Rule') ??
    restrictions.at(-1)
  );
}

/** With no statement to blame, the tiles and rules themselves are the reason. */
function involved({ adjacency, catalog, sources }: Compilation, proof: Proof): Related[] {
  const clash = clashIn(proof);
  const ids = clash
    ? [...clash.victim, ...clash.cause].flatMap(({ tiles }) => listTiles(tiles))
    : [...Array(catalog.tileCount).keys()];
  const tiles = [...new Set(ids.map((id) => catalog.variants[id].tile.node))].slice(0, MAX_INVOLVED);
  const rules = adjacency.statements.filter(
    ({ kind, node, clauses }) =>
      kind === 'allow' &&
      node.$type === 'Rule' &&
      clauses.some((clause) => ids.some((id) => hasTile(clause.tiles, id))),
  );
  return [
    ...tiles.map((node) => ({
      span: sources.spanOf(node, 'name'),
      message: `${quoteName(node.name)} is involved.`,
    })),
    ...rules
      .slice(0, MAX_INVOLVED)
      .map(({ node }) => ({ span: sources.spanOf(node), message: 'This rule is involved.' })),
  ];
}

function allowFix(
  { adjacency, catalog, sources: { main: source } }: Compilation,
  tiles: TileSet,
  side: Side,
  neighbors: TileSet,
): Fix[] {
  const [[tile], [neighbor]] = [catalog.variantsIn(tiles), catalog.variantsIn(neighbors)];
  if (!tile || !neighbor || tile.art.piece || neighbor.art.piece) return [];
  const { socketsFit, allowedBy, forbiddenBy } = adjacency.reasons(tile.id, side, neighbor.id);
  if (socketsFit || allowedBy.length + forbiddenBy.length > 0) return [];
  const rule = `allow ${variantText(neighbor)} ${relationOf(catalog.lattice, side)} ${variantText(tile)}`;
  const after =
    source.statements.findLast(({ $type }) => $type === 'Rule') ??
    source.statements.findLast(({ $type }) => $type === 'Tile' || $type === 'Learn' || $type === 'Use');
  if (!after) return [];
  const { end } = source.spanOf(after);
  const comment = /^[ \t]*\/\/[^\r\n]*/.exec(source.text.slice(end))?.[0] ?? '';
  return [
    {
      title: `Add: ${rule}`,
      edits: [insertion(source, end + comment.length, lineBreakOf(source.text) + rule)],
    },
  ];
}

/** The pair that the proof found missing: between two cells, or between a pinned cell and the boundary. */
function missingRule(compilation: Compilation, { origins, problem }: CompiledMap, proof: Proof): Fix[] {
  if (proof.method !== 'propagation') return [];
  const [victim, cause] = [proof.clash.victim.at(-1), proof.clash.cause.at(-1)];
  if (!victim) return [];
  if (cause) return allowFix(compilation, cause.tiles, proof.clash.side, victim.tiles);
  const pin = problem.setup.findLast(
    ({ kind, region }) => kind === 'pin' && regionContains(region, problem.size, victim.point),
  );
  return exitsAt(problem, victim.point).flatMap((exit) => {
    const outside = origins.boundaries[exit]?.outside;
    return pin && outside
      ? allowFix(compilation, pin.tiles, compilation.catalog.lattice.exits[exit].side, outside)
      : [];
  });
}

/** The weight, against the heaviest tile's, at which a map follows a drawing closely but may still put a shore in. */
const SOFT_PIN = 200;

/** Hard pins on both sides of a drawn line leave no room for what must stand between. */
function softerDrawing(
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
  const edits = origins.setup
    .filter(isDrawn)
    .filter(({ region }) => paths.includes(region?.path))
    .map((node) => ({
      span: sources.spanOf(node),
      text: `weight ${node.tiles.$cstNode?.text} ${weight} at ${node.region?.$cstNode?.text}`,
    }));
  return edits.length > 0 ? [{ title: 'Follow the drawing by weights, in place of pins', edits }] : [];
}

export function unsatisfiable(compilation: Compilation, map: CompiledMap, shrunk: ShrunkProof): Diagnostic {
  const { sources } = compilation;
  // A used file may serve other maps well, so the error stands in the map's own file.
  const culprit = mostLikelyAtFault(
    shrunk.restrictions.filter((node) => sources.sourceOf(node) === sources.main),
  );
  const caveat = sources.damages.some(({ statement }) => statement === map.node)
    ? ' Its lines with syntax errors are left out.'
    : '';
  const others = shrunk.restrictions.filter((node) => node !== culprit);
  const brief = (node: Restriction): string => textOf(node).replace(/(?<=^.{60}).+/, '…');
  const story =
    compilation.catalog.tileCount === 0
      ? 'There is no tile to fill it with.'
      : new ProofStory(compilation, map, shrunk).tell();
  return {
    code: 'unsatisfiable',
    span: culprit ? sources.spanOf(culprit) : spanOfMap(compilation, map),
    message: `${map.node ? `The map ${quoteName(map.name)}` : 'The map'} is impossible. ${story}${caveat}`,
    related:
      shrunk.restrictions.length > 0
        ? others.map((node) => ({
            span: sources.spanOf(node),
            message: `The proof also needs: ${brief(node)}`,
          }))
        : involved(compilation, shrunk.proof),
    fixes: [
      ...softerDrawing(compilation, map, shrunk.restrictions),
      ...(culprit ? [culprit, ...others] : others).slice(0, MAX_REMOVALS).map((node) => ({
        title: `Remove: ${brief(node)}`,
        edits: [removal(sources.sourceOf(node), sources.spanOf(node))],
      })),
      ...missingRule(compilation, map, shrunk.proof),
    ],
  };
}

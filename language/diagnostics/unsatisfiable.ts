import {
  type Box,
  type Clash,
  coverWithBoxes,
  hasTile,
  listTiles,
  type Point,
  pointOf,
  type Proof,
  type Size,
} from '../../solver/index.js';
import type { Diagnostic, Related, TextSpan } from '../base/diagnostic.js';
import type { Compilation } from '../compile/compile.js';
import type { CompiledMap } from '../compile/model.js';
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

/** Where a diagnostic about a whole map stands. A file without a map has its title or first statement stand in. */
export function spanOfMap({ sources: { main } }: Compilation, { node }: CompiledMap): TextSpan {
  const stand =
    node ?? main.statements.find(({ $type }) => ['Title', 'Use', 'Tile', 'Terrain', 'Learn'].includes($type));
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
    restrictions.findLast((node) => ast.isRequirement(node) || ast.isRequirement(node.$container)) ??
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

export const brief = (node: Restriction): string => textOf(node).replace(/(?<=^.{60}).+/, '…');

/** The statement that the error stands on, and the others that the proof needs. */
export function blame(
  { sources }: Compilation,
  { origins, relaxed: problem }: CompiledMap,
  { proof, restrictions }: ShrunkProof,
): { culprit?: Restriction; others: Restriction[] } {
  const refuted =
    proof.method === 'requirement' ? proof.requirement : proof.method === 'counting' && proof.count;
  // A used file may serve other maps well, so the error stands in the map's own file.
  const culprit =
    origins.requirements.find((_, index) => problem.requirements[index] === refuted) ??
    mostLikelyAtFault(restrictions.filter((node) => sources.sourceOf(node) === sources.main));
  return { culprit, others: restrictions.filter((node) => node !== culprit) };
}

/** Without fixes: see unsatisfiable-fixes.ts. */
export function unsatisfiable(compilation: Compilation, map: CompiledMap, shrunk: ShrunkProof): Diagnostic {
  const { sources } = compilation;
  const { culprit, others } = blame(compilation, map, shrunk);
  const caveat = sources.errorSpans.some(({ statement }) => statement === map.node)
    ? ' Its lines with syntax errors are left out.'
    : '';
  const story =
    compilation.catalog.tileCount === 0
      ? 'There is no tile to fill it with.'
      : new ProofStory(compilation, map, shrunk, others.map(brief)).tell();
  return {
    code: 'unsatisfiable',
    span: culprit ? sources.spanOf(culprit) : spanOfMap(compilation, map),
    message: `${map.node ? `The map ${quoteName(map.name)}` : 'The map'} is impossible. ${story}${caveat}`,
    related:
      shrunk.restrictions.length > 0
        ? others.map((node) => ({
            span: sources.spanOf(node),
            message: `The proof also needs: ${brief(node)}`,
            fixes: [],
          }))
        : involved(compilation, shrunk.proof),
  };
}

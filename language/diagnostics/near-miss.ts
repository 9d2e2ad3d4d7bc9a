import type { AstNode } from 'langium';
import { hasTile } from '../../solver/index.js';
import type { Fix, NearMiss, TextSpan } from '../base/diagnostic.js';
import { withoutIgnored } from '../base/ignore.js';
import { memoized } from '../base/memoized.js';
import { joinWords, plural } from '../base/wording.js';
import type { Compilation } from '../compile/compile.js';
import * as ast from '../generated/ast.js';
import { quoteName } from '../syntax/names.js';
import { mentionsOf } from '../syntax/mentions.js';
import { checkNearEdges } from './near-edges.js';
import { isWorded, MAX_WARNINGS, nearLabelsAmong, wordsIn } from './near-labels.js';
import { checkNearProperties } from './near-properties.js';

const socketsOf = ({ properties }: ast.Tile): ast.Socket[] =>
  properties.flatMap((property) => ('socket' in property && property.socket) || []);

interface WrittenLabel {
  readonly label: string;
  readonly place: readonly [node: AstNode, property: string, index?: number];
}

const listedLabels = (node: ast.Socket | ast.StatedLabels): WrittenLabel[] =>
  node.labels.map((label, index) => ({ label, place: [node, 'labels', index] }));

const labelsInTerrain = ({ lines }: ast.Terrain): WrittenLabel[] =>
  lines.flatMap((line) =>
    ast.isLike(line)
      ? [{ label: line.label, place: [line, 'label'] }]
      : ast.isStatedLabels(line)
        ? listedLabels(line)
        : [],
  );

/** An edit keeps the nodes of all other tiles. */
const labelsOf = memoized((tile: ast.Tile) =>
  [...new Set(socketsOf(tile).flatMap(({ labels }) => labels))].filter(isWorded),
);

/** The labels of a file, with the tiles that use each, in the order of the text. */
class Labels {
  readonly users = new Map<string, (ast.Tile | ast.Terrain)[]>();
  private knownWords?: ReadonlySet<string>;

  constructor(private readonly compilation: Compilation) {
    for (const tile of compilation.catalog.declared.keys())
      for (const label of labelsOf(tile))
        if (!this.users.get(label)?.push(tile)) this.users.set(label, [tile]);
    for (const terrain of compilation.catalog.terrains.keys())
      for (const { label } of labelsInTerrain(terrain).filter(({ label: each }) => isWorded(each)))
        if (!this.users.get(label)?.push(terrain)) this.users.set(label, [terrain]);
  }

  tilesWith(label: string): readonly (ast.Tile | ast.Terrain)[] {
    return this.users.get(label) ?? [];
  }

  spansOf(label: string): TextSpan[] {
    return [...new Set(this.tilesWith(label))]
      .flatMap((node) => (ast.isTile(node) ? socketsOf(node).flatMap(listedLabels) : labelsInTerrain(node)))
      .filter((written) => written.label === label)
      .map(({ place }) => this.compilation.sources.spanOf(...place));
  }

  changing(label: string, to: string): Fix {
    const edits = this.spansOf(label).map((span) => ({ span, text: quoteName(to) }));
    return { title: `Change ${quoteName(label)} to ${quoteName(to)}`, edits };
  }

  /** A label is spelt as meant if it is also a word in the name of a tile or a group, or if a `like` or a `connect` names it. */
  isDeliberate(label: string): boolean {
    const { catalog, maps, names } = this.compilation;
    this.knownWords ??= new Set([
      ...[...names.scope('TileName').keys()].flatMap((name) => [name, ...wordsIn(name)]),
      ...[...catalog.terrains.keys()].flatMap(({ lines }) =>
        lines.filter(ast.isLike).map(({ label }) => label),
      ),
      ...maps.flatMap(({ origins }) =>
        origins.requirements.filter(ast.isConnect).flatMap(({ along }) => along?.labels ?? []),
      ),
    ]);
    return this.knownWords.has(label);
  }

  /** Words that rhyme, as `sand` and `land` do, are mostly both meant. Without an `allow`, the tile is cut off even so. */
  isRhyme(label: string, other: string): boolean {
    const { adjacency, catalog } = this.compilation;
    if (label.slice(1) !== other.slice(1) || label.toLowerCase() === other.toLowerCase()) return false;
    const id = catalog.variants.find(({ tile }) => tile.node === this.tilesWith(label)[0])?.id ?? 0;
    return adjacency.statements.some(
      ({ kind, clauses }) => kind === 'allow' && clauses.some(({ tiles }) => hasTile(tiles, id)),
    );
  }

  /** Positive if `a` is more likely than `b` to be the right spelling. The later of two equals is the slip. */
  compare(a: string, b: string): number {
    const { sources } = this.compilation;
    const order = (label: string): number => [...this.users.keys()].indexOf(label);
    return (
      this.tilesWith(a).length - this.tilesWith(b).length ||
      Number(this.isDeliberate(a)) - Number(this.isDeliberate(b)) ||
      mentionsOf(a, sources) - mentionsOf(b, sources) ||
      order(b) - order(a)
    );
  }
}

function nearMiss(labels: Labels, label: string, intended: readonly string[]): NearMiss {
  const [likeliest] = intended;
  const [tile] = labels.tilesWith(label);
  const others = labels.tilesWith(likeliest);
  const owners =
    others.length === 1 ? `${quoteName(others[0].name)} has` : `${plural(others.length, 'tile')} have`;
  // Where each spelling has one tile, either may be the slip.
  const reverse =
    others.length === 1 && !labels.isDeliberate(likeliest) ? [labels.changing(likeliest, label)] : [];
  return {
    code: 'near-miss',
    span: labels.spansOf(label)[0],
    isCause: true,
    slip: `the label ${quoteName(label)}, which is nearly ${quoteName(likeliest)}`,
    message: `Did you mean ${joinWords(intended.map(quoteName), 'or')}? Only ${quoteName(tile.name)} has the label ${quoteName(label)}, and ${owners} ${quoteName(likeliest)}.`,
    related: [{ span: labels.spansOf(likeliest)[0], message: `${quoteName(likeliest)} is first used here.` }],
    fixes: [...intended.map((other) => labels.changing(label, other)), ...reverse],
  };
}

/** Labels that only one tile uses and that are nearly another, and likewise properties and edges. */
export function checkNearMisses(compilation: Compilation): NearMiss[] {
  const labels = new Labels(compilation);
  const nearTo = nearLabelsAmong([...labels.users.keys()]);
  const misses: NearMiss[] = [];
  for (const [label, users] of labels.users) {
    const near = users.length === 1 && misses.length < MAX_WARNINGS ? nearTo(label) : [];
    if (near.length === 0 || labels.isDeliberate(label)) continue;
    const intended = near
      .filter((other) => !labels.isRhyme(label, other) && labels.compare(other, label) > 0)
      .sort((a, b) => labels.compare(b, a));
    if (intended.length > 0) misses.push(nearMiss(labels, label, intended));
  }
  return withoutIgnored(compilation.sources, [
    ...misses,
    ...checkNearProperties(compilation),
    ...checkNearEdges(compilation),
  ]);
}

import { drawPiece } from '../../formats/pictures/draw-map.js';
import { propertiesOf } from '../../formats/properties.js';
import { bearerOf } from '../../formats/solids/portrait.js';
import { describeSize, hasTile, type Side, UPRIGHT } from '../../solver/index.js';
import type { MapFindings } from '../analyze.js';
import type { TextSpan } from '../base/diagnostic.js';
import { lineStart } from '../base/fixes.js';
import { joinWords, plural } from '../base/wording.js';
import type { Compilation } from '../compile/compile.js';
import type { Variant } from '../compile/model.js';
import { cellsOfPiece } from '../compile/pieces.js';
import { variantText } from '../compile/tiles.js';
import { propertyValueText } from '../compile/where.js';
import { describeUnmeasured, tacclHeadline } from '../diagnostics/correlation.js';
import { sidesInUse } from '../diagnostics/no-neighbor.js';
import { namesOf } from '../diagnostics/tile-names.js';
import * as ast from '../generated/ast.js';
import { sentenceFor } from '../syntax/inner-words.js';
import { quoteName } from '../syntax/names.js';
import { type Source, textOf } from '../syntax/source.js';
import { TACCL_EXPLAINED } from '../words/taccl.js';
import { cursorContext } from './cursor.js';
import { escaped, inlinePicture } from './markdown.js';
import { type Occurrence, occurrenceAt } from './occurrences.js';
import { reasonsForPair } from './pair.js';
import { variantsNamedBy } from './selection.js';
import { describeSheet } from './sheet-hover.js';

const LARGE_PICTURE = 48;
const SMALL_PICTURE = 16;
const MAX_PICTURES = 24;
/** Neighbours per side that are traced to their lines. */
const MAX_TRACED = 200;
const MAX_REASONS = 4;

export interface Hover {
  readonly span: TextSpan;
  readonly markdown: string;
}

export interface HoverInput {
  readonly compilation: Compilation;
  readonly findings: readonly MapFindings[];
  /** Such as "line 4", or "terrain.tiles, line 4" in another file than the hovered one. */
  placeOf(span: TextSpan): string;
}

const pictures = (variants: readonly Variant[], side: number, most = MAX_PICTURES): string =>
  variants
    .slice(0, most)
    .map(({ art }) => inlinePicture(art, side))
    .join(' ');
const listed = (variants: readonly Variant[], most: number): string =>
  escaped(joinWords(namesOf(variants), 'and', most));

/** A piece in one picture. */
function wholePicture(variant: Variant, side: number): string {
  const { art } = variant;
  if (!art.piece) return inlinePicture(art, side);
  const cells = cellsOfPiece(variant).map((cell) => cell.art);
  if (art.model && !art.picture) return inlinePicture(bearerOf(cells, 0), side);
  const picture = drawPiece(cells, art.piece.size);
  return inlinePicture({ ...art, grid: undefined, orientation: UPRIGHT, picture }, side);
}

function weightLine({ adjacency, catalog }: Compilation, variants: readonly Variant[]): string {
  const { weights } = adjacency.rules;
  const inside = variants.filter(({ id }) => id < catalog.tileCount);
  if (inside.length === 0) return 'Stands only outside the map.';
  const own = inside.reduce((sum, { id }) => sum + weights[id], 0);
  const share = (100 * own) / weights.reduce((sum, weight) => sum + weight, 0) || 0;
  return `Weight ${Number(own.toPrecision(4))}: ${Number(share.toPrecision(3))}% of the total.`;
}

function sideRow({ compilation, placeOf }: HoverInput, variant: Variant, side: Side): string {
  const { adjacency, catalog, sources } = compilation;
  const neighbors = catalog.variantsIn(adjacency.neighbors(variant.id, side));
  const byReason = new Map<string, Variant[]>();
  for (const neighbor of neighbors.slice(0, MAX_TRACED)) {
    const [{ text, span }] = reasonsForPair(compilation, variant, side, neighbor);
    const reason = `${text.startsWith('allow') ? 'allow' : escaped(text)}, ${escaped(placeOf(span))}`;
    byReason.set(reason, [...(byReason.get(reason) ?? []), neighbor]);
  }
  const fitting = [...byReason].slice(0, MAX_REASONS).map(([reason, some]) => {
    const shown = some[0].tile.node.$type === 'Learn' ? `${pictures(some, SMALL_PICTURE, 6)} ` : '';
    return `${shown}${listed(some, 5)} *(${reason})*`;
  });
  const forbidding = adjacency.statements
    .filter(
      ({ kind, clauses }) =>
        kind === 'forbid' &&
        clauses.some((clause) => clause.side === side && hasTile(clause.tiles, variant.id)),
    )
    .map(({ node }) => escaped(placeOf(sources.spanOf(node))));
  const isCut = byReason.size > MAX_REASONS || neighbors.length > MAX_TRACED;
  const notes = [
    ...fitting,
    ...(isCut ? [`${neighbors.length} in all`] : []),
    ...(forbidding.length > 0 ? [`*less what ${forbidding.slice(0, MAX_REASONS).join(', ')} forbids*`] : []),
  ];
  return `| ${catalog.lattice.sideNames[side]} | ${neighbors.length > 0 ? notes.join('; ') : ['**nothing**', ...notes].join('; ')} |`;
}

function reachLines({ compilation, findings }: HoverInput, variants: readonly Variant[]): string[] {
  const ids = new Set(variants.map(({ id }) => id));
  return compilation.maps.flatMap(({ name, relaxed: problem }, index) => {
    const taccl = findings.at(index)?.taccl;
    const box = taccl?.reach.find(([id]) => ids.has(id))?.[1];
    if (!taccl || !box) return [];
    return `In ${escaped(quoteName(name))}, placing it affects ${describeSize(box, problem.size)} cells.`;
  });
}

function factLines([first]: readonly (Variant | undefined)[]): string[] {
  const entries = Object.entries(first ? propertiesOf(first.art) : {});
  return [
    ...(first?.art.object ? ['It is exported as an object.'] : []),
    ...(entries.length > 0
      ? [entries.map(([name, value]) => `- ${escaped(`${name}: ${propertyValueText(value)}`)}`).join('\n')]
      : []),
  ];
}

function describeVariants(input: HoverInput, title: string, variants: readonly Variant[]): string[] {
  const [first] = variants;
  const heading = `**${escaped(title)}**`;
  if (!first) return [`${heading}: no tiles`];
  const isOneTile = variants.every(({ tile }) => tile === first.tile);
  const wholes = variants.filter(({ art }) => !art.piece?.index);
  const piece =
    isOneTile && first.art.piece ? `, a piece of ${describeSize(first.art.piece.size)} cells` : '';
  const count =
    piece + (wholes.length > 1 ? `: ${plural(wholes.length, isOneTile ? 'variant' : 'tile')}` : '');
  const lines = [
    heading + count,
    wholes
      .slice(0, MAX_PICTURES)
      .map((variant) => wholePicture(variant, isOneTile ? LARGE_PICTURE : LARGE_PICTURE / 2))
      .join(' '),
    weightLine(input.compilation, wholes),
    ...factLines(isOneTile ? wholes : []),
  ];
  if (!isOneTile || piece) return [...lines, listed(variants, 12), ...reachLines(input, variants)];
  const rows = sidesInUse(input.compilation).map((side) => sideRow(input, first, side));
  return [
    ...lines,
    [`| Side of ${escaped(variantText(first))} | May have |`, '|:--|:--|', ...rows].join('\n'),
    ...reachLines(input, variants),
  ];
}

function describe(input: HoverInput, occurrence: Occurrence): string[] {
  const { compilation, findings } = input;
  const { namespace, name, node } = occurrence;
  const heading = `**${escaped(quoteName(name))}**`;
  if (namespace === 'TileName') {
    const title = ast.isTileReference(node) ? textOf(node) : quoteName(name);
    return compilation.names.scope('TileName').has(name)
      ? describeVariants(input, title, variantsNamedBy(compilation, occurrence))
      : [];
  }
  if (namespace === 'Socket') {
    const { sides, sideNames } = compilation.catalog.lattice;
    const rows = sides.flatMap((side) => {
      const owners = compilation.catalog.variants.filter(({ sockets }) => sockets[side]?.includes(name));
      return owners.length > 0 ? `- ${sideNames[side]} side of ${listed(owners, 8)}` : [];
    });
    return [`${heading}: socket label`, rows.join('\n')];
  }
  if (namespace === 'Sheet') return describeSheet(compilation, occurrence);
  const parameter = namespace === 'Param' && compilation.parameters.find((each) => each.name === name);
  if (parameter)
    return [
      `${heading}: parameter, ${parameter.value} by default${parameter.range ? `, from ${parameter.range.join(' to ')}` : ''}`,
    ];
  const mover = namespace === 'Mover' ? compilation.names.scope('Mover').get(name) : undefined;
  if (mover) {
    const gravity = mover.abilities.some((each) => ast.isFooting(each) && each.kind === 'on')
      ? 'with'
      : 'without';
    return [
      `${heading}: mover, ${gravity} gravity`,
      mover.abilities.map((each) => `- ${escaped(textOf(each))}`).join('\n'),
    ];
  }
  const index = compilation.maps.findIndex((map) => map.node === node);
  if (index < 0) return [];
  const [{ problem, seed }, taccl] = [compilation.maps[index], findings.at(index)?.taccl];
  const farthest = taccl?.reach.slice(0, 5).map(([id]) => compilation.catalog.variants[id]) ?? [];
  return [
    `${heading}: ${problem.isEndless ? 'endless' : describeSize(problem.size)} map, seed ${seed}`,
    ...(taccl
      ? [
          `${tacclHeadline(taccl, problem.size)}. Farthest reach: ${pictures(farthest, SMALL_PICTURE)} ${listed(farthest, 5)}.`,
          ...describeUnmeasured(compilation, taccl).map(escaped),
          TACCL_EXPLAINED,
        ]
      : []),
  ];
}

const isLineStart = (text: string, offset: number): boolean =>
  text.slice(lineStart(text, offset), offset).trim() === '';

function keywordHover(source: Source, offset: number): Hover | undefined {
  const { text } = source;
  const start = offset - (/[a-z]{0,16}$/.exec(text.slice(Math.max(0, offset - 16), offset))?.[0].length ?? 0);
  const [word] = /^[\w-]*/.exec(text.slice(start, start + 32)) ?? [''];
  const { expected, words, word: item } = cursorContext(text, start);
  const readings = expected.filter(({ token }) => token === word);
  // A word may go on with one statement or start the next, as `tile` after a sheet does.
  const startsItem =
    readings.some((each) => each.item) && (readings.every((each) => each.item) || isLineStart(text, start));
  const doc = startsItem
    ? words.find((candidate) => candidate.word === word)?.doc
    : (item?.choices?.find(([choice]) => choice === word)?.[1] ??
      readings
        .filter((each) => !each.item)
        .map(sentenceFor)
        .find(Boolean));
  return doc ? { span: source.span(start, start + word.length), markdown: `**${word}**: ${doc}` } : undefined;
}

export function hoverAt(input: HoverInput, cursor: TextSpan): Hover | undefined {
  const occurrence = occurrenceAt(input.compilation, cursor);
  if (!occurrence) return keywordHover(input.compilation.sources.sourceAt(cursor), cursor.start);
  const paragraphs = describe(input, occurrence);
  return paragraphs.length > 0 ? { span: occurrence.span, markdown: paragraphs.join('\n\n') } : undefined;
}

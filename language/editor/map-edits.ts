import type { AstNode } from 'langium';
import { parameterProblem, type ParameterValues } from '../../formats/parameters.js';
import type { Algorithm } from '../../solver/index.js';
import type { Edit } from '../base/diagnostic.js';
import { insertion, lineBreakOf, lineStart } from '../base/fixes.js';
import type { Compilation } from '../compile/compile.js';
import { lowerMapsOf } from '../compile/maps.js';
import type { CompiledMap } from '../compile/model.js';
import * as ast from '../generated/ast.js';
import { quoteName } from '../syntax/names.js';
import type { Source } from '../syntax/source.js';

const INDENT = '  ';
export const HAS_ERRORS = 'The file has errors. Mend them first.';

/** The map that an edit from the preview is for, or why it must not be made. */
export function mapToEdit({ errors, maps }: Compilation, name: string): CompiledMap | string {
  if (errors.length > 0) return HAS_ERRORS;
  return maps.find((map) => map.name === name) ?? `The file no longer has a map named ${quoteName(name)}.`;
}

/** What separates a statement from the next: a new line like its own, or spaces where it shares its line. */
export function separatorAfter(source: Source, node: AstNode): string {
  const { start } = source.spanOf(node);
  const before = source.text.slice(lineStart(source.text, start), start);
  return before.trim() === '' ? lineBreakOf(source.text) + before : INDENT;
}

/** Adds items at the end of a block, each on its own line. */
export function appendToBlock(
  source: Source,
  block: AstNode,
  last: AstNode | undefined,
  items: readonly string[],
  depth: number,
): Edit {
  const { text } = source;
  const lineBreak = lineBreakOf(text);
  const separator = last && separatorAfter(source, last);
  const indent = separator?.includes('\n') ? separator.slice(lineBreak.length) : INDENT.repeat(depth);
  const lines = items.map((item) => indent + item + lineBreak).join('');
  const brace = source.spanOf(block).end - 1;
  const braceLine = lineStart(text, brace);
  return text.slice(braceLine, brace).trim() === ''
    ? insertion(source, braceLine, lines)
    : {
        span: source.span(text.slice(0, brace).trimEnd().length, brace),
        text: lineBreak + lines + INDENT.repeat(depth - 1),
      };
}

/** A file without a map gets one. */
export function appendToMap(
  source: Source,
  { name, node }: CompiledMap,
  statements: readonly string[],
): Edit[] {
  if (statements.length === 0) return [];
  if (node) return [appendToBlock(source, node, node.statements.at(-1), statements, 1)];
  const lines = [
    ...(source.text.endsWith('\n') ? [] : ['']),
    '',
    `map ${quoteName(name)} {`,
    ...statements.map((statement) => INDENT + statement),
    '}',
    '',
  ];
  return [insertion(source, source.text.length, lines.join(lineBreakOf(source.text)))];
}

/** Removals may have taken the spaces before a closing brace, where these additions would start. */
export function withAdditions(edits: readonly Edit[], added: readonly Edit[]): Edit[] {
  const clear = ({ span, text }: Edit): Edit => {
    const taken = edits.filter((edit) => edit.span.start < span.end).map((edit) => edit.span.end);
    return { span: { ...span, start: Math.min(span.end, Math.max(span.start, ...taken)) }, text };
  };
  return [...edits, ...added.map(clear)];
}

/** The maps that lie in a stack with this one. */
export function stackedWith({ maps }: Compilation, map: CompiledMap): CompiledMap[] {
  const stacks = maps.map((top) => [top.name, ...lowerMapsOf(top, maps).map(({ name }) => name)]);
  const names = new Set(stacks.filter((stack) => stack.includes(map.name)).flat());
  return maps.filter(({ name }) => name !== map.name && names.has(name));
}

const lastTurnOf = ({ retouching }: CompiledMap): number =>
  retouching ? (retouching.turns?.at(-1) ?? 0) : -1;

/** Whether no stroke in another layer comes after this map's last. */
export const hasLastTurn = (compilation: Compilation, map: CompiledMap): boolean =>
  stackedWith(compilation, map).every((other) => lastTurnOf(other) < Math.max(0, lastTurnOf(map)));

export const retouchBlock = (lines: readonly string[], turn?: number): string[] => [
  turn === undefined ? 'retouch {' : `retouch ${turn} {`,
  ...lines.map((line) => INDENT + line),
  '}',
];

/** Adds lines after all the strokes of the stack, in a new block if need be. `before` are statements that the map gets too. */
export function appendToRetouch(
  compilation: Compilation,
  map: CompiledMap,
  lines: readonly string[],
  before: readonly string[] = [],
): Edit[] {
  const source = compilation.sources.main;
  const block = map.node?.statements.findLast(ast.isRetouch);
  const isLast = hasLastTurn(compilation, map);
  if (block && isLast)
    return [appendToBlock(source, block, block.lines.at(-1), lines, 2), ...appendToMap(source, map, before)];
  const turn = isLast
    ? undefined
    : 1 + Math.max(...stackedWith(compilation, map).map(lastTurnOf), block?.turn ?? 0);
  return appendToMap(source, map, [...before, ...retouchBlock(lines, turn)]);
}

/** How a map is shown, where the text may say otherwise. */
export interface Shown {
  readonly map: string;
  readonly seed: number;
  readonly algorithm?: Algorithm;
}

/** What writes a seed and an algorithm into a map, where they differ: edits of its statements, and new ones. */
export function stating(
  source: Source,
  map: CompiledMap,
  { algorithm, seed }: Shown,
): { edits: Edit[]; added: string[] } {
  const [edits, added] = [new Array<Edit>(), new Array<string>()];
  const state = (type: 'Seed' | 'Solver', property: string, value: string): void => {
    const statement = map.node?.statements.findLast(({ $type }) => $type === type);
    if (statement) edits.push({ span: source.spanOf(statement, property), text: value });
    else added.push(`${type.toLowerCase()} ${value}`);
  };
  if (seed !== map.seed) state('Seed', 'value', String(seed));
  if (algorithm && algorithm !== (map.settings.algorithm ?? 'poms')) state('Solver', 'algorithm', algorithm);
  return { edits, added };
}

/** Writes the seed, and the algorithm if it is another, into the map's text. */
export function keepSeed(
  compilation: Compilation,
  name: string,
  seed: number,
  algorithm?: Algorithm,
): Edit[] | string {
  const map = mapToEdit(compilation, name);
  if (typeof map === 'string') return map;
  const source = compilation.sources.main;
  const { added, edits } = stating(source, map, { map: name, seed, algorithm });
  return [...edits, ...appendToMap(source, map, added)];
}

/** Makes these values the defaults of their parameters. */
export function keepParameters(
  { parameters, sources }: Compilation,
  values: ParameterValues,
): Edit[] | string {
  const edits = parameters.flatMap(({ name, node }) =>
    Object.hasOwn(values, name) ? { span: sources.spanOf(node, 'value'), text: String(values[name]) } : [],
  );
  const isSpread = edits.some(({ span }) => span.file !== edits[0].span.file);
  return (
    parameterProblem(parameters, values) ??
    (isSpread ? 'These parameters are declared in several files. Keep one at a time.' : edits)
  );
}

import type { AstNode } from 'langium';
import type { Algorithm } from '../../solver/index.js';
import type { Edit } from '../base/diagnostic.js';
import { insertion, lineBreakOf, lineStart, removal } from '../base/fixes.js';
import type { Compilation } from '../compile/compile.js';
import type { CompiledMap } from '../compile/model.js';
import * as ast from '../generated/ast.js';
import { quoteName, quoteString } from '../syntax/names.js';
import type { Source } from '../syntax/source.js';

const INDENT = '  ';

/** The map that an edit from the preview is for, or why it must not be made. */
export function mapToEdit({ errors, maps }: Compilation, name: string): CompiledMap | string {
  if (errors.length > 0) return 'The file has errors. Mend them first.';
  return maps.find((map) => map.name === name) ?? `The file no longer has a map named ${quoteName(name)}.`;
}

/** What separates a statement from the next: a new line like its own, or spaces where it shares its line. */
export function separatorAfter(source: Source, node: AstNode): string {
  const { start } = source.spanOf(node);
  const before = source.text.slice(lineStart(source.text, start), start);
  return before.trim() === '' ? lineBreakOf(source.text) + before : INDENT;
}

/** Adds items at the end of a block, each on its own line. */
function appendToBlock(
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

/** A map without a `retouch` gets one. */
export function appendToRetouch(source: Source, map: CompiledMap, lines: readonly string[]): Edit[] {
  const block = map.node?.statements.findLast(ast.isRetouch);
  if (lines.length === 0) return [];
  return block
    ? [appendToBlock(source, block, block.lines.at(-1), lines, 2)]
    : appendToMap(source, map, ['retouch {', ...lines.map((line) => INDENT + line), '}']);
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
  const edits: Edit[] = [];
  const added: string[] = [];
  const state = (type: 'Seed' | 'Solver', property: string, value: string): void => {
    const statement = map.node?.statements.findLast(({ $type }) => $type === type);
    if (statement) edits.push({ span: source.spanOf(statement, property), text: value });
    else added.push(`${type.toLowerCase()} ${value}`);
  };
  state('Seed', 'value', String(seed));
  if (algorithm && algorithm !== (map.settings.algorithm ?? 'poms')) state('Solver', 'algorithm', algorithm);
  return [...edits, ...appendToMap(source, map, added)];
}

/**
 * Pins a map to a file that holds it as it is now. Its retouching is part of that, so the pins and bans of it join the
 * setup and the rerolls go.
 */
export function freeze(compilation: Compilation, name: string, path: string): Edit[] | string {
  const map = mapToEdit(compilation, name);
  if (typeof map === 'string') return map;
  const source = compilation.sources.main;
  const replaced = (map.node?.statements ?? []).filter(
    (node) => ast.isRetouch(node) || (ast.isPinFrom(node) && node.isLoose),
  );
  const kept = [...new Set(map.origins.retouching)]
    .filter(ast.isSetup)
    .map((line) => line.$cstNode?.text ?? '');
  const removals = replaced.map((node) => removal(source, source.spanOf(node)));
  const free = Math.max(0, ...removals.map(({ span }) => span.end));
  const added = appendToMap(source, map, [...kept, `pin from ${quoteString(path)} loosely`]);
  return [
    ...removals,
    ...added.map(({ span, text }) => ({
      span: { ...span, start: Math.min(span.end, Math.max(span.start, free)) },
      text,
    })),
  ];
}

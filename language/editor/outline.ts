import type { AstNode } from 'langium';
import { resolveBeside, type FileId } from '../../formats/paths.js';
import { parseColor, type Color } from '../../formats/pictures/color.js';
import type { TextSpan } from '../base/diagnostic.js';
import { isDeclaration } from '../compile/names.js';
import * as ast from '../generated/ast.js';
import { isItem, pathsOf } from '../syntax/grammar.js';
import { textOf, type Source } from '../syntax/source.js';
import { endOf, isComment, lex } from '../syntax/tokens.js';
import { nodesOf } from './occurrences.js';

export interface OutlineEntry {
  readonly name: string;
  /** The node's type in the grammar. */
  readonly kind: string;
  readonly span: TextSpan;
  readonly nameSpan: TextSpan;
  readonly children: readonly OutlineEntry[];
}

const LONGEST_ENTRY = 60;

export function outlineOf(source: Source): OutlineEntry[] {
  const entry = (node: AstNode): OutlineEntry => {
    const [property, name] = isDeclaration(node)
      ? ['name', node.name]
      : ast.isTitle(node)
        ? ['title', node.title]
        : [];
    return {
      name: name?.trim() || textOf(node).slice(0, LONGEST_ENTRY),
      kind: node.$type,
      children: ast.isMapDeclaration(node) ? node.statements.map(entry) : [],
      span: source.spanOf(node),
      nameSpan: source.spanOf(node, property),
    };
  };
  return source.statements.map(entry);
}

/** Items, lists and comments. Those on one line are for the caller to drop. */
export function foldsOf(source: Source): { span: TextSpan; isComment: boolean }[] {
  const blocks = [...nodesOf(source)]
    .filter((node) => ast.isTileList(node) || (isItem(node) && !ast.isRule(node) && !ast.isGroup(node)))
    .map((node) => ({ span: source.spanOf(node), isComment: false }));
  const comments: TextSpan[] = [];
  for (const token of source.text.includes('/') ? lex(source.text).filter(isComment) : []) {
    const last = comments.at(-1);
    if (last && /^\r?\n[ \t]*$/.test(source.text.slice(last.end, token.start)))
      comments[comments.length - 1] = { ...last, end: endOf(token) };
    else comments.push(source.span(token.start, endOf(token)));
  }
  return [...blocks, ...comments.map((span) => ({ span, isComment: true }))];
}

export function colorsOf(source: Source): { span: TextSpan; color: Color }[] {
  return [...nodesOf(source)].flatMap((node) => {
    const color = 'color' in node && typeof node.color === 'string' && parseColor(node.color);
    return color ? { span: source.spanOf(node, 'color'), color } : [];
  });
}

export function linksOf(source: Source): { span: TextSpan; target: FileId }[] {
  return [...nodesOf(source)].flatMap((node) =>
    pathsOf(node).flatMap(({ written, property, index }) => {
      const { start, end } = source.spanOf(node, property, index);
      return written === ''
        ? []
        : { span: source.span(start + 1, end - 1), target: resolveBeside(source.file, written) };
    }),
  );
}

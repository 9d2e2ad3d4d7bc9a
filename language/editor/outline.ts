import { CstUtils, type AstNode } from 'langium';
import { resolveIn } from '../../formats/files.js';
import { parseColor, type Color } from '../../formats/pictures/color.js';
import type { Compilation } from '../compile/compile.js';
import type { TextSpan } from '../diagnostics/diagnostic.js';
import * as ast from '../generated/ast.js';
import { nodesOf } from './occurrences.js';

export interface OutlineEntry {
  readonly name: string;
  readonly kind: ast.Statement['$type'] | 'MapStatement';
  readonly span: TextSpan;
  readonly nameSpan: TextSpan;
  readonly children: readonly OutlineEntry[];
}

const LONGEST_ENTRY = 60;

export function outlineOf({ source }: Compilation): OutlineEntry[] {
  const entry = (
    node: AstNode,
    kind: OutlineEntry['kind'],
    children: readonly OutlineEntry[] = [],
  ): OutlineEntry => {
    const name =
      kind !== 'MapStatement' && 'name' in node && typeof node.name === 'string' ? node.name : undefined;
    const text = name?.trim() || source.textOf(node).slice(0, LONGEST_ENTRY);
    return {
      name: text,
      kind,
      children,
      span: source.spanOf(node),
      nameSpan: source.spanOf(node, name && 'name'),
    };
  };
  return source.statements.map((node) =>
    entry(
      node,
      node.$type,
      node.$type === 'MapDeclaration' ? node.statements.map((child) => entry(child, 'MapStatement')) : [],
    ),
  );
}

/** Blocks, lists and comments. Those on one line are for the caller to drop. */
export function foldsOf(compilation: Compilation): { span: TextSpan; isComment: boolean }[] {
  const { source } = compilation;
  const foldable = new Set([
    'Tile',
    'MapDeclaration',
    'Palette',
    'Learn',
    'Solver',
    'TileList',
    'PixelsLook',
  ]);
  const blocks = [...nodesOf(compilation)]
    .filter(({ $type }) => foldable.has($type))
    .map((node) => ({ span: source.spanOf(node), isComment: false }));
  const comments: TextSpan[] = [];
  for (const root of source.roots.filter(({ root: { fullText } }) => fullText.includes('/'))) {
    for (const span of CstUtils.flattenCst(root)
      .filter(({ hidden }) => hidden)
      .map((leaf) => source.spanOfCst(leaf))) {
      const last = comments.at(-1);
      if (last && /^\r?\n[ \t]*$/.test(source.text.slice(last.end, span.start)))
        comments[comments.length - 1] = { ...last, end: span.end };
      else comments.push(span);
    }
  }
  return [...blocks, ...comments.map((span) => ({ span, isComment: true }))];
}

export function colorsOf(compilation: Compilation): { span: TextSpan; color: Color }[] {
  return [...nodesOf(compilation)].flatMap((node) => {
    const color = 'color' in node && typeof node.color === 'string' && parseColor(node.color);
    return color ? { span: compilation.source.spanOf(node, 'color'), color } : [];
  });
}

export function linksOf(compilation: Compilation): { span: TextSpan; path: string }[] {
  return [...nodesOf(compilation)].flatMap((node) => {
    const [property, paths] = ast.isLearn(node)
      ? ['paths', node.paths]
      : ['path', 'path' in node ? [node.path] : []];
    return paths.flatMap((written, index) => {
      if (typeof written !== 'string' || written === '') return [];
      const { start, end } = compilation.source.spanOf(node, property, index);
      return { span: { start: start + 1, end: end - 1 }, path: resolveIn(compilation.folder, written) };
    });
  });
}

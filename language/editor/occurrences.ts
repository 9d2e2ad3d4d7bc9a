import { AstUtils, GrammarUtils, type AstNode, type CstNode } from 'langium';
import { type FileId, fileNameOf } from '../../formats/paths.js';
import { type Edit, spanContains, type TextSpan } from '../base/diagnostic.js';
import type { Compilation } from '../compile/compile.js';
import { type Namespace, namespaceOf } from '../compile/names.js';
import * as ast from '../generated/ast.js';
import { quoteName, quoteString, unquoteName } from '../syntax/names.js';
import { parameterUsesIn } from '../syntax/parameter-uses.js';
import type { Source } from '../syntax/source.js';

/** One place where a name is written. A socket label is a name that nothing declares. */
export interface Occurrence {
  readonly namespace: Namespace | 'Socket';
  readonly name: string;
  readonly span: TextSpan;
  readonly node: AstNode;
  readonly isDeclaration: boolean;
}

type Named = Pick<Occurrence, 'namespace' | 'name'>;

const known = new WeakMap<Source, Occurrence[]>();

export function* nodesOf({ statements }: Source): Generator<AstNode> {
  for (const statement of statements) yield* AstUtils.streamAst(statement);
}

/** The grammar says which words are names: its declarations and its cross-references. */
function occurrencesAmong(source: Source, nodes: Iterable<AstNode>): Occurrence[] {
  const occurrences: Occurrence[] = [];
  for (const node of nodes) {
    const add = (
      namespace: Occurrence['namespace'],
      token: CstNode | undefined,
      isDeclaration = false,
    ): unknown =>
      token &&
      occurrences.push({
        namespace,
        node,
        isDeclaration,
        name: unquoteName(token.text).normalize(),
        span: source.spanOfCst(token),
      });
    const declared = namespaceOf(node);
    if (declared) add(declared, GrammarUtils.findNodeForProperty(node.$cstNode, 'name'), true);
    if (ast.isLike(node)) add('Socket', GrammarUtils.findNodeForProperty(node.$cstNode, 'label'));
    if (ast.isSocket(node) || ast.isStatedLabels(node))
      for (const label of GrammarUtils.findNodesForProperty(node.$cstNode, 'labels')) add('Socket', label);
    for (const { name, token } of ast.isTilesFile(node.$container) ? parameterUsesIn(node) : []) {
      const span = source.spanOfCst(token);
      occurrences.push({
        namespace: 'Param',
        node,
        isDeclaration: false,
        name,
        span: { ...span, start: span.start + 1 },
      });
    }
    for (const use of AstUtils.streamReferences(node))
      add(ast.reflection.getReferenceType(use) as Namespace, use.reference.$refNode);
  }
  return occurrences.sort((a, b) => a.span.start - b.span.start);
}

export function occurrencesIn(source: Source): readonly Occurrence[] {
  const occurrences = known.get(source) ?? occurrencesAmong(source, nodesOf(source));
  known.set(source, occurrences);
  return occurrences;
}

export const occurrencesOf = ({ sources }: Compilation): Occurrence[] =>
  [...sources.byFile.values()].flatMap(occurrencesIn);

/** Looks only into the statement at hand, so that a hover in a huge file does not wait for all of it. */
export function occurrenceAt({ sources }: Compilation, cursor: TextSpan): Occurrence | undefined {
  const source = sources.sourceAt(cursor);
  const nodes = source.statements
    .filter((statement) => spanContains(source.spanOf(statement), cursor))
    .flatMap((statement) => AstUtils.streamAst(statement).toArray());
  return occurrencesAmong(source, nodes).find(({ namespace, span, node }) => {
    // The variant or place after a name counts as part of it.
    const isNear = span.start <= cursor.start && cursor.start - span.end < 32;
    const place = namespace === 'Sheet' && 'place' in node ? (node.place as ast.Place) : node;
    const hasSequel = ast.isTileReference(node) || ast.isSheetArea(node) || place !== node;
    return spanContains(isNear && hasSequel ? { ...span, end: source.spanOf(place).end } : span, cursor);
  });
}

/** Where a name is written in one file and those that it uses. Each file has its own maps. */
export function referencesTo(compilation: Compilation, { namespace, name }: Named): Occurrence[] {
  const all =
    namespace === 'MapDeclaration' ? occurrencesIn(compilation.sources.main) : occurrencesOf(compilation);
  return all.filter((other) => other.namespace === namespace && other.name === name);
}

/** A socket label has no declaration; its first use stands in. */
export function definitionOf(compilation: Compilation, { namespace, name }: Named): TextSpan | undefined {
  if (namespace === 'Socket') return referencesTo(compilation, { namespace, name }).at(0)?.span;
  const declaration = compilation.names.scope(namespace).get(name);
  return declaration && compilation.sources.spanOf(declaration, 'name');
}

/** Of these compilations, those in which a name means what it does in the first. */
export function sharing(compilations: readonly Compilation[], named: Named): Compilation[] {
  const filesOf = (compilation: Compilation): FileId[] =>
    referencesTo(compilation, named).flatMap(({ isDeclaration, namespace, span }) =>
      isDeclaration || namespace === 'Socket' ? span.file : [],
    );
  const homes = new Set(filesOf(compilations[0]));
  return compilations.filter(
    (compilation, index) => index === 0 || filesOf(compilation).some((file) => homes.has(file)),
  );
}

/** Each place once, though several compilations may share a file. */
export function allReferences(compilations: readonly Compilation[], named: Named): Occurrence[] {
  const all = sharing(compilations, named).flatMap((compilation) => referencesTo(compilation, named));
  return [
    ...new Map(
      all.map((occurrence) => [`${occurrence.span.start} ${occurrence.span.file}`, occurrence]),
    ).values(),
  ];
}

export const nameFrom = (typed: string): string => unquoteName(typed.trim()).normalize();

/** The edits that rename something in the first compilation and in the others that share it, or why it cannot have that name. */
export function rename(compilations: readonly Compilation[], named: Named, wanted: string): Edit[] | string {
  const name = nameFrom(wanted);
  if (name === '' || /[`\r\n]/.test(name))
    return 'A name cannot be empty, or hold a backtick or a line break.';
  const affected = sharing(compilations, named);
  const taken =
    name !== named.name &&
    affected.flatMap((compilation) => definitionOf(compilation, { ...named, name }) ?? []).at(0);
  const where = (file: FileId): string =>
    file === compilations[0].sources.main.file ? '' : ` in ${fileNameOf(file)}`;
  if (taken) return `${quoteName(name)} is already in use${where(taken.file)}.`;
  const broken = affected
    .flatMap(({ sources }) => [...sources.byFile.values()])
    .find(({ errorSpans }) => errorSpans.length > 0);
  if (broken)
    return `Mend the syntax errors${where(broken.file)} first: a use in a broken line would be missed.`;
  const quoted =
    named.namespace === 'Socket' ? affected.flatMap((each) => labelsInQuotes(each, named.name)) : [];
  return [
    ...allReferences(compilations, named).map(({ span }) => ({ span, text: quoteName(name) })),
    ...new Map(
      quoted.map((span) => [`${span.start} ${span.file}`, { span, text: quoteString(name) }]),
    ).values(),
  ];
}

/** Where a label chooses the plain tiles of a terrain, as in `shore("water")`. */
function labelsInQuotes(compilation: Compilation, label: string): TextSpan[] {
  const { names, sources } = compilation;
  return occurrencesOf(compilation).flatMap(({ name, node }) =>
    ast.isTileReference(node) &&
    node.shown?.text === label &&
    ast.isTerrain(names.scope('TileName').get(name))
      ? sources.spanOf(node.shown, 'text')
      : [],
  );
}

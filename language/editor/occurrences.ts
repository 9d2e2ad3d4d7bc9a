import { AstUtils, GrammarUtils, type AstNode } from 'langium';
import type { Compilation } from '../compile/compile.js';
import { spanContains, type Edit, type TextSpan } from '../diagnostics/diagnostic.js';
import * as ast from '../generated/ast.js';
import { quoteName, unquoteName } from '../syntax/names.js';

/** Tiles, groups and samples share the namespace `tile`. */
export type Namespace = 'tile' | 'sheet' | 'map' | 'socket';

/** One place where a name is written. */
export interface Occurrence {
  readonly namespace: Namespace;
  readonly name: string;
  readonly span: TextSpan;
  readonly node: AstNode;
  readonly isDeclaration: boolean;
}

const known = new WeakMap<Compilation, Occurrence[]>();

const statementsOf = ({ source }: Compilation): AstNode[] => [...source.statements, ...source.broken];

/** Every node of the text, broken statements too. */
export function* nodesOf(compilation: Compilation): Generator<AstNode> {
  for (const statement of statementsOf(compilation)) yield* AstUtils.streamAst(statement);
}

function occurrencesIn(compilation: Compilation, nodes: Iterable<AstNode>): Occurrence[] {
  const occurrences: Occurrence[] = [];
  const add = (namespace: Namespace, node: AstNode, property: string, isDeclaration: boolean): void => {
    for (const token of GrammarUtils.findNodesForProperty(node.$cstNode, property)) {
      occurrences.push({
        namespace,
        node,
        isDeclaration,
        name: unquoteName(token.text).normalize(),
        span: compilation.source.spanOfCst(token),
      });
    }
  };
  for (const node of nodes) {
    if (ast.isSocket(node)) add('socket', node, 'labels', false);
    else if (ast.isTileReference(node)) add('tile', node, 'name', false);
    else if (ast.isImageLook(node)) add('sheet', node, 'sheet', false);
    else if (ast.isTile(node) || ast.isGroup(node) || ast.isLearn(node)) add('tile', node, 'name', true);
    else if (ast.isSheet(node)) add('sheet', node, 'name', true);
    else if (ast.isMapDeclaration(node)) add('map', node, 'name', true);
  }
  return occurrences.sort((a, b) => a.span.start - b.span.start);
}

export function occurrencesOf(compilation: Compilation): readonly Occurrence[] {
  const occurrences = known.get(compilation) ?? occurrencesIn(compilation, nodesOf(compilation));
  known.set(compilation, occurrences);
  return occurrences;
}

/** Looks only into the statement at hand, so that a hover in a huge file does not wait for all of it. */
export function occurrenceAt(compilation: Compilation, offset: number): Occurrence | undefined {
  const nodes = statementsOf(compilation)
    .filter((statement) => spanContains(compilation.source.spanOf(statement), offset))
    .flatMap((statement) => AstUtils.streamAst(statement).toArray());
  return occurrencesIn(compilation, nodes).find(({ span, node }) => {
    // The variant or place after a name counts as part of it.
    const whole =
      span.start <= offset && ast.isTileReference(node) && offset - span.end < 32
        ? compilation.source.spanOf(node)
        : span;
    return spanContains(whole, offset);
  });
}

export function referencesTo(
  compilation: Compilation,
  { namespace, name }: Pick<Occurrence, 'namespace' | 'name'>,
): Occurrence[] {
  return occurrencesOf(compilation).filter((other) => other.namespace === namespace && other.name === name);
}

/** A socket label has no declaration; its first use stands in. */
export function definitionOf(compilation: Compilation, occurrence: Occurrence): Occurrence | undefined {
  return referencesTo(compilation, occurrence).find(
    ({ isDeclaration }) => isDeclaration || occurrence.namespace === 'socket',
  );
}

/** The edits that rename something, or why it cannot have that name. */
export function rename(compilation: Compilation, occurrence: Occurrence, wanted: string): Edit[] | string {
  const name = unquoteName(wanted.trim()).normalize();
  if (name === '' || /[`\r\n]/.test(name))
    return 'A name cannot be empty, or hold a backtick or a line break.';
  const taken =
    name !== occurrence.name &&
    referencesTo(compilation, { ...occurrence, name }).some(
      (other) => other.isDeclaration || other.namespace === 'socket',
    );
  if (taken) return `${quoteName(name)} is already in use.`;
  if (compilation.source.errors.length > 0)
    return 'Mend the syntax errors first: a use in a broken statement would be missed.';
  return referencesTo(compilation, occurrence).map(({ span }) => ({ span, text: quoteName(name) }));
}

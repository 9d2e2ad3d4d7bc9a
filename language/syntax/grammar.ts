/** What the grammar says of itself, by the conventions at its top. */
import { AstUtils, GrammarAST, GrammarUtils, type AstNode } from 'langium';
import { TilesGrammar } from '../generated/grammar.js';

export const grammar = (): GrammarAST.Grammar => TilesGrammar();

export const entryRule = (): GrammarAST.ParserRule =>
  GrammarUtils.getEntryRule(grammar()) as GrammarAST.ParserRule;

/** How messages name a rule or a terminal. */
export function phraseOf(rule: GrammarAST.AbstractRule | undefined): string | undefined {
  return (rule as { $comment?: string } | undefined)?.$comment?.slice('/**'.length, -'*/'.length).trim();
}

/** Whether this element lists the statements of the file, or the items between two braces. */
export function listsItems(element: AstNode): element is GrammarAST.Assignment {
  if (!GrammarAST.isAssignment(element) || element.operator !== '+=') return false;
  const { $container: repeated } = element;
  if (!repeated || repeated === entryRule()) return repeated !== undefined;
  const before =
    GrammarAST.isGroup(repeated.$container) &&
    repeated.$container.elements[(repeated.$containerIndex ?? 0) - 1];
  return GrammarAST.isKeyword(before) && before.value === '{';
}

let itemLists: ReadonlySet<string> | undefined;

/** Whether a node is a statement of the file, or an item between braces. */
export function isItem({ $container, $containerProperty }: AstNode): boolean {
  itemLists ??= new Set(
    AstUtils.streamAllContents(grammar())
      .filter(listsItems)
      .map((list) => `${AstUtils.getContainerOfType(list, GrammarAST.isParserRule)?.name}.${list.feature}`),
  );
  return itemLists.has(`${$container?.$type}.${$containerProperty}`);
}

/** The files that a node names, each with the property and the index where it stands. */
export function pathsOf(node: AstNode): { written: string; property: string; index: number }[] {
  const { path, paths } = node as { path?: string; paths?: readonly string[] };
  return (paths ?? (path === undefined ? [] : [path])).map((written, index) => ({
    written,
    index,
    property: paths ? 'paths' : 'path',
  }));
}

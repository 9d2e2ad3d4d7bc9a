import { type AstNode, CstUtils, type CstNode, GrammarUtils, isLeafCstNode } from 'langium';
import { memoized } from '../base/memoized.js';
import { PARAMETER } from './lexer.js';
import { unquoteName } from './names.js';

/** A `$name` in the text, and the property of the tree whose number it stands for. */
export interface ParameterUse {
  readonly name: string;
  readonly token: CstNode;
  readonly node: AstNode;
  readonly property: string;
  /** Where that property is a list. */
  readonly index: number;
}

export const parameterUsesIn = memoized(({ $cstNode }: AstNode): ParameterUse[] => {
  const leaves = $cstNode?.text.includes('$') ? CstUtils.flattenCst($cstNode).toArray() : [];
  return leaves
    .filter((token) => isLeafCstNode(token) && token.tokenType.name === PARAMETER)
    .map((token) => {
      const [node, property] = [token.astNode, GrammarUtils.findAssignment(token)?.feature ?? ''];
      const index = GrammarUtils.findNodesForProperty(node.$cstNode, property).indexOf(token);
      return { name: unquoteName(token.text.slice(1)).normalize(), token, node, property, index };
    });
});

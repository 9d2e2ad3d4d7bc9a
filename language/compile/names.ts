import type { AstNode, Reference } from 'langium';
import type { Diagnostic } from '../base/diagnostic.js';
import { nearestNames, replaceWith } from '../base/fixes.js';
import { joinWords } from '../base/wording.js';
import { reflection } from '../generated/ast.js';
import type * as ast from '../generated/ast.js';
import { quoteName } from '../syntax/names.js';
import type { ParameterUse } from '../syntax/parameter-uses.js';
import type { Context } from './context.js';

/** What each kind of name stands for. The keys are types of the grammar, which its cross-references name. */
export interface Namespaces {
  TileName: ast.TileName;
  Sheet: ast.Sheet;
  Mover: ast.Mover;
  Param: ast.Param;
  MapDeclaration: ast.MapDeclaration;
}
export type Namespace = keyof Namespaces;
export type Declaration = Namespaces[Namespace];

const NOUNS: Readonly<Record<Namespace, string>> = {
  TileName: 'tile or group',
  Sheet: 'sheet',
  Mover: 'mover',
  Param: 'parameter',
  MapDeclaration: 'map',
};
const NAMESPACES = Object.keys(NOUNS) as Namespace[];
/** Looking for the nearest of thousands of names is slow, and past this many errors nobody reads on. */
const MAX_SUGGESTIONS = 100;

export const namespaceOf = ({ $type }: AstNode): Namespace | undefined =>
  NAMESPACES.find((namespace) => reflection.isSubtype($type, namespace));
export const isDeclaration = (node: AstNode): node is Declaration => namespaceOf(node) !== undefined;

/** The one place where names are resolved, for the compiler and the editor alike. A file and all that it uses share them. */
export class Names {
  /** The declarations that something names. */
  readonly used = new Set<Declaration>();
  /** By error: a name that nothing declares, and the declarations that it is nearest to. */
  readonly unknown = new Map<
    Diagnostic,
    { readonly name: string; readonly nearest: readonly Declaration[] }
  >();
  private readonly scopes = new Map(
    NAMESPACES.map((namespace) => [namespace, new Map<string, Declaration>()]),
  );
  /** The first words of broken statements, among which are the names that they declare. Using one is no second error. */
  private readonly excused: ReadonlySet<string>;

  constructor(private readonly context: Context) {
    const { errorSpans, statements } = context.sources;
    this.excused = new Set(errorSpans.flatMap(({ statement, words }) => (statement ? [] : words)));
    for (const node of statements.filter(isDeclaration)) {
      const scope = this.scope(namespaceOf(node) as Namespace);
      const first = scope.get(node.name);
      if (first) context.reportDuplicate([node, 'name'], [first, 'name'], quoteName(node.name));
      else scope.set(node.name, node);
    }
  }

  /** The declarations of one kind by name, in the order of the text. Of two with one name, the first counts. */
  scope<Kind extends Namespace>(namespace: Kind): Map<string, Namespaces[Kind]> {
    return this.scopes.get(namespace) as Map<string, Namespaces[Kind]>;
  }

  resolveParameter({ name, token }: ParameterUse): ast.Param | undefined {
    return this.resolve('Param', { $refText: name, $refNode: token }, '$');
  }

  /** What a cross-reference names; undefined, with an error, if nothing has that name. */
  resolve<Kind extends Namespace>(
    namespace: Kind,
    { $refText: name, $refNode }: Pick<Reference<Namespaces[Kind]>, '$refText' | '$refNode'>,
    sigil = '',
  ): Namespaces[Kind] | undefined {
    const { context } = this;
    const scope = this.scope(namespace);
    const found = scope.get(name);
    if (found) this.used.add(found);
    if (found || !$refNode || this.excused.has(name) || context.lacksStatements) return found;
    const source = context.sources.sourceOf($refNode.astNode);
    const span = source.spanOfCst($refNode);
    const mayGuess = context.diagnostics.length < MAX_SUGGESTIONS;
    const keywords = mayGuess ? source.keywordsMeantBy($refNode) : [];
    const nearest = mayGuess ? nearestNames(name, [...scope.keys(), ...keywords]) : [];
    const guesses = nearest.map((guess) => (scope.has(guess) ? sigil + quoteName(guess) : guess));
    const error: Diagnostic = {
      code: 'unknown-name',
      span,
      message: `There is no ${NOUNS[namespace]} named ${quoteName(name)}.${guesses.length > 0 ? ` Did you mean ${joinWords(guesses, 'or')}?` : ''}`,
      fixes: guesses.map((guess) => replaceWith(span, guess)),
    };
    context.diagnostics.push(error);
    this.unknown.set(error, { name, nearest: nearest.flatMap((guess) => scope.get(guess) ?? []) });
    return undefined;
  }
}

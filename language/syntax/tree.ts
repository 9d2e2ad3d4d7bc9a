import { AstUtils, GrammarAST, GrammarUtils, type AstNode, type Mutable } from 'langium';
import { reflection, type TilesFile } from '../generated/ast.js';
import { Composite, Root, Leaf } from './concrete.js';
import { type Move, ParsePoint, type Expected } from './follow.js';
import { entryRule } from './grammar.js';
import { unquoteName } from './names.js';
import { type Token, lex } from './tokens.js';

/**
 * Parses by walking the grammar, and builds the tree that Langium's parser would. That one takes longer to set up than
 * most commands run; a test holds the two equal.
 */

type Building = Mutable<AstNode> & Record<string, unknown>;

/** What a move does to the tree. A rule whose result is not assigned only gives its type to the node that is there. */
type Effect =
  | { readonly kind: 'open' | 'wrap'; readonly type: string; readonly element: Move['element'] }
  | { readonly kind: 'retype'; readonly type: string }
  | { readonly kind: 'close'; readonly assignment: GrammarAST.Assignment };

/** All that follows from reading a token in one way. */
interface Reading {
  readonly effects: readonly Effect[];
  readonly assignment?: GrammarAST.Assignment;
  readonly next: ParsePoint;
}

const assignmentOf = (element: AstNode): GrammarAST.Assignment | undefined =>
  AstUtils.getContainerOfType(element, GrammarAST.isAssignment);

function effectsOf(move: Move | undefined): Effect[] {
  if (!move) return [];
  const { before, closes, element } = move;
  const after = (effect?: Effect): Effect[] => [...effectsOf(before), ...(effect ? [effect] : [])];
  if (GrammarAST.isAction(element))
    return after({
      kind: element.feature ? 'wrap' : 'retype',
      type: GrammarUtils.getTypeName(element),
      element,
    });
  const [rule, assignment] = [element.rule.ref as GrammarAST.ParserRule, assignmentOf(element)];
  if (rule.fragment || rule.dataType) return after();
  if (closes) return after(assignment && { kind: 'close', assignment });
  return after({ kind: assignment ? 'open' : 'retype', type: GrammarUtils.getTypeName(rule), element });
}

const readings = new Map<Expected, Reading>();

function readingOf(expected: Expected): Reading {
  let reading = readings.get(expected);
  if (!reading) {
    // A rule that returns a string is one token, which its caller assigns.
    let { call, element }: { call?: Expected['call']; element: AstNode } = expected;
    for (
      ;
      (call?.element.rule.ref as GrammarAST.ParserRule | undefined)?.dataType && call;
      call = call.caller
    )
      ({ element } = call);
    reading = {
      effects: effectsOf(expected.move),
      assignment: assignmentOf(element),
      next: ParsePoint.behind([expected]),
    };
    readings.set(expected, reading);
  }
  return reading;
}

/** The first reading of each token, in the grammar's order, from which the rest can be read. Else how many tokens could be. */
function chooseReadings(tokens: readonly Token[]): Reading[] | number {
  const chosen: Reading[] = [];
  const tries = [0];
  const deadEnds: Set<ParsePoint>[] = [];
  let furthest = 0;
  for (let at = 0; at >= 0;) {
    const point = at > 0 ? chosen[at - 1].next : ParsePoint.start;
    if (at === tokens.length && point.mayEnd) return chosen;
    const expected =
      at < tokens.length && !deadEnds[at]?.has(point)
        ? point.matching(tokens[at].kind).at(tries[at]++)
        : undefined;
    if (expected) {
      chosen[at++] = readingOf(expected);
      tries[at] = 0;
      furthest = Math.max(furthest, at);
    } else (deadEnds[at--] ??= new Set()).add(point);
  }
  return furthest;
}

function valueOf({ kind, text }: Token): string | number {
  if (kind.name === 'NUMBER') return Number(text);
  return kind.name === 'ID'
    ? unquoteName(text).normalize()
    : kind.name === 'STRING'
      ? text.slice(1, -1)
      : text;
}

function assign(
  node: Building,
  { feature, operator }: Pick<GrammarAST.Assignment, 'feature' | 'operator'>,
  value: unknown,
): number | undefined {
  if (operator === '+=') return ((node[feature] ??= []) as unknown[]).push(value) - 1;
  node[feature] = operator === '?=' || value;
  return undefined;
}

class TreeBuilder {
  private current: Composite;
  /** The comments before the next token, and the end of the last one. */
  private comments: Token[] = [];
  private end = 0;

  constructor(text: string, start: number) {
    const file: Building = { $type: entryRule().name };
    file.$cstNode = this.current = new Root(file, start, text);
  }

  skip(comment: Token): void {
    this.comments.push(comment);
  }

  read(token: Token, { assignment, effects }: Reading): void {
    for (const effect of effects) this.apply(effect, token.start);
    this.placeComments();
    const leaf = new Leaf(token, this.current, assignment?.terminal);
    this.current.content.push(leaf);
    this.end = leaf.end;
    if (!assignment) return;
    // Our trees outlive edits and are shared by every file that uses them, so a reference stays a name: see compile/names.ts.
    const isReference = assignment.terminal.$type === 'CrossReference';
    assign(
      this.node,
      assignment,
      isReference ? { $refNode: leaf, $refText: valueOf(token), ref: undefined } : valueOf(token),
    );
  }

  finish(last: Move | undefined): TilesFile {
    for (const effect of effectsOf(last)) this.apply(effect, this.end);
    this.placeComments();
    return this.complete() as AstNode as TilesFile;
  }

  private get node(): Building {
    return this.current.astNode as Building;
  }

  private apply(effect: Effect, start: number): void {
    if (effect.kind === 'retype') this.node.$type = effect.type;
    else if (effect.kind === 'open') {
      this.placeComments();
      this.open(effect.type, start, this.current, effect.element);
    } else if (effect.kind === 'close') {
      const node = this.complete();
      this.current = this.current.container ?? this.current;
      this.adopt(node, effect.assignment);
    } else {
      const [inner, node] = [this.current, this.complete()];
      const outer = inner.container ?? inner;
      outer.content.pop();
      this.open(effect.type, inner.offset, outer, inner.grammarSource);
      (inner.container = this.current).content.push(inner);
      this.adopt(
        node,
        effect.element as GrammarAST.Action as Pick<GrammarAST.Assignment, 'feature' | 'operator'>,
      );
    }
  }

  private open(type: string, start: number, container: Composite, source?: GrammarAST.AbstractElement): void {
    const node: Building = { $type: type };
    node.$cstNode = this.current = new Composite(node, start, container, source);
    container.content.push(this.current);
  }

  private complete(): Building {
    this.current.end = this.end;
    AstUtils.assignMandatoryProperties(reflection, this.node);
    return this.node;
  }

  private adopt(child: Building, assignment: Pick<GrammarAST.Assignment, 'feature' | 'operator'>): void {
    child.$container = this.node;
    child.$containerProperty = assignment.feature;
    child.$containerIndex = assign(this.node, assignment, child);
  }

  private placeComments(): void {
    if (this.comments.length === 0) return;
    for (const comment of this.comments) this.current.content.push(new Leaf(comment, this.current));
    this.comments = [];
  }
}

/** Without a file, the text has a syntax error, or only ends too early. */
export function parseText(text: string): { file?: TilesFile; isUnfinished: boolean } {
  const all = lex(text);
  const tokens = all.filter(({ kind }) => !kind.isHidden);
  const chosen = chooseReadings(tokens);
  if (typeof chosen === 'number') return { isUnfinished: chosen === tokens.length };
  const builder = new TreeBuilder(text, tokens.at(0)?.start ?? 0);
  let read = 0;
  for (const token of all) {
    if (token.kind.isHidden) builder.skip(token);
    else builder.read(token, chosen[read++]);
  }
  return { file: builder.finish((chosen.at(-1)?.next ?? ParsePoint.start).end?.move), isUnfinished: false };
}

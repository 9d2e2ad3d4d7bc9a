import { GrammarAST } from 'langium';
import { entryRule, listsItems, phraseOf } from './grammar.js';

export interface TokenKind {
  /** The keyword, or the name of the terminal. */
  readonly name: string;
  /** A keyword that may also stand wherever a name may has the terminal for names here. */
  readonly CATEGORIES?: readonly TokenKind[];
}

/** A rule that is under way, and the one that called it. */
interface Call {
  readonly element: GrammarAST.RuleCall;
  readonly caller?: Call;
}

/** How a token would be reached from the one before. */
interface Approach {
  /** The rule of the item that it would start. */
  readonly item?: GrammarAST.AbstractRule;
  /** How messages name the largest thing that it would start. */
  readonly phrase?: string;
  /** It lies in a part that may be left out. */
  readonly isOptional?: boolean;
}

/** One token that may come next. */
export interface Expected extends Approach {
  readonly element: GrammarAST.Keyword | GrammarAST.RuleCall | GrammarAST.CrossReference;
  /** The keyword, or the name of the terminal. */
  readonly token: string;
  readonly call?: Call;
}

/** Collects all that may come next, by walking the grammar's own tree. */
class Walk {
  readonly expected: Expected[] = [];
  mayEnd = false;

  /** At an element, which may be skipped if it is optional. */
  reach(element: GrammarAST.AbstractElement, call: Call | undefined, approach: Approach): void {
    const isOptional = element.cardinality === '?' || element.cardinality === '*';
    this.enter(element, call, isOptional ? { ...approach, isOptional } : approach);
    if (isOptional) this.leave(element, call, approach);
  }

  /** After an element, which may repeat. */
  finish(element: GrammarAST.AbstractElement, call: Call | undefined, approach: Approach): void {
    if (element.cardinality === '*' || element.cardinality === '+')
      this.enter(element, call, { ...approach, isOptional: true });
    this.leave(element, call, approach);
  }

  private enter(element: GrammarAST.AbstractElement, call: Call | undefined, approach: Approach): void {
    if (GrammarAST.isGroup(element)) this.reach(element.elements[0], call, approach);
    else if (GrammarAST.isAlternatives(element))
      for (const choice of element.elements) this.reach(choice, call, approach);
    else if (GrammarAST.isAssignment(element)) {
      const item =
        listsItems(element) && GrammarAST.isRuleCall(element.terminal)
          ? element.terminal.rule.ref
          : approach.item;
      this.reach(element.terminal, call, { ...approach, item });
    } else if (GrammarAST.isKeyword(element))
      this.expected.push({ ...approach, element, call, token: element.value });
    else if (GrammarAST.isCrossReference(element))
      this.expected.push({ ...approach, element, call, token: 'ID' });
    else if (GrammarAST.isRuleCall(element)) {
      const rule = element.rule.ref;
      const phrase = approach.phrase ?? phraseOf(rule);
      if (GrammarAST.isParserRule(rule))
        this.reach(rule.definition, { element, caller: call }, { ...approach, phrase });
      else this.expected.push({ ...approach, phrase, element, call, token: rule?.name ?? '' });
    } else if (GrammarAST.isAction(element)) this.leave(element, call, approach);
  }

  private leave(element: GrammarAST.AbstractElement, call: Call | undefined, approach: Approach): void {
    const parent = element.$container;
    const next = GrammarAST.isGroup(parent) && parent.elements.at((element.$containerIndex ?? 0) + 1);
    if (next) this.reach(next, call, approach);
    else if (GrammarAST.isAbstractElement(parent)) this.finish(parent, call, approach);
    else if (call) this.finish(call.element, call.caller, approach);
    else this.mayEnd = true;
  }
}

const elementNumbers = new Map<object, number>();
const points = new Map<string, ParsePoint>();

function keyOf({ element, caller }: { element: object; caller?: Call }): string {
  const number = elementNumbers.get(element) ?? elementNumbers.set(element, elementNumbers.size).size - 1;
  return caller ? `${number}.${keyOf(caller)}` : String(number);
}

/**
 * A place between two tokens, as all the readings of the grammar that lead there. Points are shared and remember their
 * successors, so following a token is one look-up. Langium's follow sets start afresh each time, and do not say which
 * rules a token is inside, which messages and recovery need.
 */
export class ParsePoint {
  private static first?: ParsePoint;
  private readonly successors = new Map<TokenKind, ParsePoint | undefined>();

  private readonly matches = new Map<TokenKind, readonly Expected[]>();
  /** In the order of the grammar, which is that of preference. */
  readonly expected: readonly Expected[];
  /** Whether the text may end here. */
  readonly mayEnd: boolean;

  private constructor({ expected, mayEnd }: Walk) {
    [this.expected, this.mayEnd] = [expected, mayEnd];
  }

  static get start(): ParsePoint {
    if (ParsePoint.first) return ParsePoint.first;
    const walk = new Walk();
    walk.reach(entryRule().definition, undefined, {});
    return (ParsePoint.first = new ParsePoint(walk));
  }

  /** Where these readings go on. */
  static behind(matched: readonly Expected[]): ParsePoint {
    const distinct = new Map(
      matched.map((each) => [keyOf({ element: each.element, caller: each.call }), each]),
    );
    const key = [...distinct.keys()].join();
    let point = points.get(key);
    if (!point) {
      const walk = new Walk();
      for (const { element, call } of distinct.values()) walk.finish(element, call, {});
      points.set(key, (point = new ParsePoint(walk)));
    }
    return point;
  }

  /** The rule of the items that may start here, if any may. */
  get item(): GrammarAST.AbstractRule | undefined {
    return this.expected.find(({ item }) => item)?.item;
  }

  matching(kind: TokenKind): readonly Expected[] {
    let matches = this.matches.get(kind);
    if (!matches)
      this.matches.set(
        kind,
        (matches = this.expected.filter(
          ({ token }) => token === kind.name || kind.CATEGORIES?.some(({ name }) => name === token),
        )),
      );
    return matches;
  }

  /** Undefined if the token cannot come here. */
  after(kind: TokenKind): ParsePoint | undefined {
    if (!this.successors.has(kind)) {
      const matched = this.matching(kind);
      this.successors.set(kind, matched.length > 0 ? ParsePoint.behind(matched) : undefined);
    }
    return this.successors.get(kind);
  }
}

/** The one thing that must follow a keyword, if there is just one: `of` after `north`, or a place after `at`. */
export function sequelOf(keyword: Expected): Expected | undefined {
  const { expected, item, mayEnd } = ParsePoint.behind([keyword]);
  const required = expected.filter(({ isOptional }) => !isOptional);
  const isOneThing = new Set(required.map(({ phrase, token }) => phrase ?? token)).size === 1;
  return isOneThing && !item && !mayEnd ? required[0] : undefined;
}

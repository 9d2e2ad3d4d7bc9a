import { AbstractParserErrorMessageProvider } from 'langium';
import type { Scope } from './vocabulary.js';

const TERMINALS: Readonly<Record<string, string>> = {
  ID: 'a name',
  NUMBER: 'a number',
  STRING: 'text in double quotes',
  COLOR: 'a colour such as #5fae4e',
};

const A_SET = 'a tile, a group, `any` or a list in [ ]';

/** What is missing when the parser finds no way into a rule. */
const BY_RULE: Readonly<Record<string, string>> = {
  Title: 'a title',
  Tile: '`tile`',
  ImageLook: 'a file in double quotes, or a place on a sheet such as terrain(3, 1)',
  Shown: 'a place such as 3, 1, a value in quotes, or a colour',
  Edges: 'a socket: a label, a list of labels in [ ], or `from art`',
  Socket: 'a socket: a label, or a list of labels in [ ]',
  TileSetTerm: A_SET,
  Relation: '`beside`, `north of`, `south of`, `east of`, `west of`, `above` or `below`',
  MapBoundary: 'tiles, `open` or `wrap`, or sides and a colon before them',
  RegionPart: 'a coordinate: a number, a range such as 2..7, or *',
  Extent: 'a size such as 16 or 64x48',
  LearnChoice: "the option's value",
  ChoiceOption: "the option's value",
};

/** The rules that hold a list of properties, and the words those start with. */
export const SCOPE_OF_RULE: Readonly<Record<string, Scope>> = {
  TilesFile: 'file',
  Statement: 'file',
  Tile: 'tile',
  TileProperty: 'tile',
  MapDeclaration: 'map',
  MapStatement: 'map',
  Solver: 'solver',
  Learn: 'learn',
};

export const A_LIST_ITEM = 'list item';

const withoutSuffix = (ruleName: string): string => ruleName.replace('\u200b', '');

/** Reduces each parser error to what was expected, in the language's words. syntax-errors.ts makes the sentence. */
export class ExpectationProvider extends AbstractParserErrorMessageProvider {
  override buildMismatchTokenMessage({
    expected,
    ruleName,
  }: {
    expected: { name: string };
    ruleName: string;
  }): string {
    const rule = withoutSuffix(ruleName);
    if (expected.name === '}')
      return rule === 'Palette' ? 'a character in quotes and its colour, or `}`' : A_LIST_ITEM;
    if (expected.name === ']') return rule === 'Socket' ? 'a label or `]`' : 'a tile, a group or `]`';
    if (expected.name === 'at') return '`at` and a place such as 4, 7';
    return TERMINALS[expected.name] ?? `\`${expected.name}\``;
  }

  override buildNotAllInputParsedMessage(): string {
    return A_LIST_ITEM;
  }

  override buildNoViableAltMessage({ ruleName }: { ruleName: string }): string {
    return BY_RULE[withoutSuffix(ruleName)] ?? A_LIST_ITEM;
  }

  override buildEarlyExitMessage({ ruleName }: { ruleName: string }): string {
    if (withoutSuffix(ruleName) === 'Learn') return TERMINALS.STRING;
    return withoutSuffix(ruleName) === 'Socket' ? 'a label' : 'a side such as `north`';
  }
}

export function scopeOf(ruleStack: readonly string[]): Scope {
  return ruleStack.map((rule) => SCOPE_OF_RULE[withoutSuffix(rule)]).findLast(Boolean) ?? 'file';
}

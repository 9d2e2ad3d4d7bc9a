import type { AstNode } from 'langium';
import type { Reading } from '../../formats/files.js';
import { FormatError } from '../../formats/format-error.js';
import { resolveBeside } from '../../formats/paths.js';
import { parseColor, TRANSPARENT, type Color } from '../../formats/pictures/color.js';
import type { Code, Diagnostic, TextSpan } from '../base/diagnostic.js';
import { nearestNames, replaceWith } from '../base/fixes.js';
import { joinWords } from '../base/wording.js';
import type * as ast from '../generated/ast.js';
import { pathsOf } from '../syntax/grammar.js';
import type { Sources } from '../syntax/sources.js';
import type { Assets } from './assets.js';

/** A node, or one of its properties. */
export type Place = AstNode | readonly [node: AstNode, property: string, index?: number];

/** What every part of the compiler needs: the text, the files, and a way to report. */
export class Context {
  readonly diagnostics: Diagnostic[] = [];
  readonly warnings: Diagnostic[] = [];
  /** A used file is missing, so any name may be its. */
  readonly lacksStatements: boolean;

  constructor(
    readonly sources: Sources,
    readonly assets: Assets,
  ) {
    this.lacksStatements =
      sources.unread.length > 0 ||
      sources.errorSpans.some(({ statement, words }) => !statement && words[0] === 'use');
  }

  /** The first words of the lines that syntax errors took out of a statement. What depends on those is no second error. */
  brokenWordsIn(node: AstNode | undefined): string[] {
    return this.sources.errorSpans.flatMap(({ statement, words }) =>
      node && statement === node ? words.slice(0, 1) : [],
    );
  }

  statements<T extends ast.Statement['$type']>(type: T): Extract<ast.Statement, { $type: T }>[] {
    return this.sources.statements.filter(
      (node): node is Extract<ast.Statement, { $type: T }> => node.$type === type,
    );
  }

  spanOf(place: Place): TextSpan {
    return '$type' in place ? this.sources.spanOf(place) : this.sources.spanOf(...place);
  }

  report(
    code: Code,
    place: Place,
    message: string,
    more?: Pick<Diagnostic, 'related' | 'fixes' | 'isCause'>,
  ): void {
    this.diagnostics.push({ code, span: this.spanOf(place), message, ...more });
  }

  reportDuplicate(place: Place, first: Place, name: string): void {
    const related = [{ span: this.spanOf(first), message: `${name} is first declared here.` }];
    this.report('duplicate-name', place, `${name} is already declared.`, { related });
  }

  /** The value if it is a whole number of at least `least`; else `least`, with an error. */
  wholeNumber(place: Place, what: string, value: number, least: number): number {
    if (Number.isSafeInteger(value) && value >= least) return value;
    this.report(
      'bad-value',
      place,
      `${what} must be a whole number${least > Number.MIN_SAFE_INTEGER ? ` of at least ${least}` : ''}.`,
    );
    return least;
  }

  weight(node: ast.Weight | ast.MapWeight, value = node.value, property = 'value'): number {
    if (Number.isFinite(value) && value >= 0) return value;
    this.report(
      'bad-value',
      [node, property],
      value < 0 ? 'A weight cannot be negative.' : 'A weight can be at most 1e308.',
    );
    return 1;
  }

  choice<T extends string>(place: Place, what: string, value: string, choices: readonly T[]): T | undefined {
    const chosen = choices.find((choice) => choice === value);
    if (chosen) return chosen;
    const fixes = nearestNames(value, choices).map((nearest) => replaceWith(this.spanOf(place), nearest));
    this.report(
      'bad-value',
      place,
      `${what} is one of ${joinWords(choices, 'or', Infinity)}; not ${value}.`,
      { fixes, isCause: fixes.length > 0 },
    );
    return undefined;
  }

  /** The numbers of a size, or its single number. */
  extent(node: ast.Extent, maxAxes: number): number[] {
    const sides = node.text?.split(/[xX×]/).map(Number) ?? [node.side ?? 1];
    if (sides.length > maxAxes)
      this.report('bad-value', node, 'This size has a width and a height, but no depth.');
    return sides.map((side) => this.wholeNumber(node, 'Each side of a size', side, 1));
  }

  /** Makes something from the files that a node names, or says why not. `key` tells such things apart. */
  load<T>(node: AstNode, key: string, make: (...readings: Reading[]) => T): T | undefined {
    const named = pathsOf(node);
    const paths = named.map(({ written }) => resolveBeside(this.sources.sourceOf(node).file, written));
    const about = (index: number, message: string): Pick<Diagnostic, 'span' | 'message'> => ({
      span: this.spanOf([node, named[index].property, index]),
      message: `"${named[index].written}": ${message}`,
    });
    const loaded = this.assets.get(JSON.stringify([key, paths]), (files) => {
      const readings = paths.map((path): Reading => ({ path, files, warnings: [] }));
      return { value: make(...readings), warnings: readings.map(({ warnings }) => [...new Set(warnings)]) };
    });
    if (loaded instanceof FormatError) {
      this.diagnostics.push({
        code: loaded.code,
        ...about(Math.max(0, paths.indexOf(loaded.path ?? '')), loaded.message),
      });
      return undefined;
    }
    loaded.warnings.forEach((messages, index) => {
      if (messages.length > 0) this.warnings.push({ code: 'left-out', ...about(index, messages.join(' ')) });
    });
    return loaded.value;
  }

  color(node: AstNode & { color?: string }): Color {
    const color = parseColor(node.color ?? '');
    if (!color)
      this.report('bad-value', [node, 'color'], 'A colour is #rgb, #rrggbb or #rrggbbaa, in hexadecimal.');
    return color ?? TRANSPARENT;
  }
}

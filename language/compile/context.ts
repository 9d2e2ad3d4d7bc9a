import type { AstNode } from 'langium';
import { resolveIn, type Reading } from '../../formats/files.js';
import { attempt, FormatError } from '../../formats/format-error.js';
import { parseColor, TRANSPARENT, type Color } from '../../formats/pictures/color.js';
import type { Code, Diagnostic, TextSpan } from '../diagnostics/diagnostic.js';
import { nearestName, replaceWith } from '../diagnostics/fixes.js';
import { joinWords } from '../diagnostics/wording.js';
import type * as ast from '../generated/ast.js';
import { quoteName } from '../syntax/names.js';
import type { Source } from '../syntax/source.js';
import type { Assets } from './assets.js';

/** A node, or one of its properties. */
export type Place = AstNode | readonly [node: AstNode, property: string, index?: number];

/** Looking for the nearest of thousands of names is slow, and past this many errors nobody reads on. */
const MAX_SUGGESTIONS = 100;

/** What every part of the compiler needs: the text, the files, and a way to report. */
export class Context {
  readonly diagnostics: Diagnostic[] = [];
  readonly warnings: Diagnostic[] = [];
  /** Declared by statements that have an error. Using them is no second error. */
  readonly excusedNames = new Set<string>();

  constructor(
    readonly source: Source,
    readonly folder: string,
    readonly assets: Assets,
  ) {
    for (const statement of source.broken) if ('name' in statement) this.excusedNames.add(statement.name);
  }

  statements<T extends ast.Statement['$type']>(type: T): Extract<ast.Statement, { $type: T }>[] {
    return this.source.statements.filter(
      (node): node is Extract<ast.Statement, { $type: T }> => node.$type === type,
    );
  }

  spanOf(place: Place): TextSpan {
    return '$type' in place ? this.source.spanOf(place) : this.source.spanOf(...place);
  }

  report(code: Code, place: Place, message: string, more?: Pick<Diagnostic, 'related' | 'fixes'>): void {
    this.diagnostics.push({ code, span: this.spanOf(place), message, ...more });
  }

  reportUnknown(place: Place, kind: string, name: string, known: Iterable<string>): void {
    if (this.excusedNames.has(name)) return;
    const nearest = this.diagnostics.length < MAX_SUGGESTIONS ? nearestName(name, known) : undefined;
    const guess = nearest === undefined ? '' : ` Did you mean ${quoteName(nearest)}?`;
    const fixes = nearest === undefined ? [] : [replaceWith(this.spanOf(place), quoteName(nearest))];
    this.report('unknown-name', place, `There is no ${kind} named ${quoteName(name)}.${guess}`, { fixes });
  }

  /** Enters a declaration in its table, unless the name is taken. */
  declare<T extends AstNode & { name: string }>(table: Map<string, T>, node: T): boolean {
    const first = table.get(node.name);
    if (first) this.reportDuplicate([node, 'name'], [first, 'name'], quoteName(node.name));
    else table.set(node.name, node);
    return !first;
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

  weight(node: ast.Weight | ast.MapWeight): number {
    if (Number.isFinite(node.value) && node.value >= 0) return node.value;
    this.report(
      'bad-value',
      [node, 'value'],
      node.value < 0 ? 'A weight cannot be negative.' : 'A weight can be at most 1e308.',
    );
    return 1;
  }

  choice<T extends string>(place: Place, what: string, value: string, choices: readonly T[]): T | undefined {
    const chosen = choices.find((choice) => choice === value);
    if (chosen) return chosen;
    const nearest = nearestName(value, choices);
    const fixes = nearest ? [replaceWith(this.spanOf(place), nearest)] : [];
    this.report(
      'bad-value',
      place,
      `${what} is one of ${joinWords(choices, 'or', Infinity)}; not ${value}.`,
      { fixes },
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
  load<T>(
    node: AstNode & ({ path?: string } | { paths: string[] }),
    key: string,
    make: (...readings: Reading[]) => T,
  ): T | undefined {
    const [property, written] = 'paths' in node ? ['paths', node.paths] : ['path', [node.path ?? '']];
    const paths = written.map((path) => resolveIn(this.folder, path));
    const about = (index: number, message: string): Pick<Diagnostic, 'span' | 'message'> => ({
      span: this.spanOf([node, property, index]),
      message: `"${written[index]}": ${message}`,
    });
    const loaded = attempt(() =>
      this.assets.get(JSON.stringify([key, paths]), (files) => {
        const readings = paths.map((path): Reading => ({ path, files, warnings: [] }));
        return { value: make(...readings), warnings: readings.map(({ warnings }) => [...new Set(warnings)]) };
      }),
    );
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

/** Godot's text format for scenes and resources. */
import { checkLimit, FormatError } from '../format-error.js';
import { LIMITS } from '../limits.js';
import type { PropertyValue } from '../objects.js';
import type { Pair } from '../pictures/pixel-grid.js';

/** Such as `Vector2i(1, 2)` or `ExtResource("1")`. */
export class Call {
  constructor(
    readonly name: string,
    readonly values: readonly Value[],
  ) {}
}

export type Value = string | number | boolean | null | Call | readonly Value[] | ReadonlyMap<Value, Value>;

export interface Section {
  readonly kind: string;
  readonly head: ReadonlyMap<string, Value>;
  readonly fields: ReadonlyMap<string, Value>;
  /** As it is written. */
  readonly text: string;
}

const ESCAPES: Readonly<Record<string, string | undefined>> = { n: '\n', t: '\t', r: '\r', b: '\b', f: '\f' };
const WORDS = new Map<string, Value>([
  ['true', true],
  ['false', false],
  ['null', null],
  ['nil', null],
  ['inf', Infinity],
  ['-inf', -Infinity],
  ['inf_neg', -Infinity],
  ['nan', NaN],
]);

class Parser {
  private at = 0;

  constructor(private readonly text: string) {}

  sections(): Section[] {
    const sections: Section[] = [];
    while (this.peek() !== '') {
      const start = this.at;
      const [head, fields] = [new Map<string, Value>(), new Map<string, Value>()];
      const kind = this.expect(/\[\s*\w+/y, 'a section in [ ]')
        .slice(1)
        .trim();
      while (!this.take(/\]/y)) head.set(this.key(), this.value(0));
      while (!['', '['].includes(this.peek())) fields.set(this.key(), this.fieldValue());
      sections.push({ kind, head, fields, text: this.text.slice(start, this.at).trim() });
    }
    return sections;
  }

  private key(): string {
    const key = this.peek() === '"' ? this.string() : this.expect(/[^\s=[\]]+/y, 'a name');
    this.expect(/=/y, '=');
    return key;
  }

  /** Without this check, a field with no value would take the start of the next line for one. */
  private fieldValue(): Value {
    const start = this.at;
    const value = this.value(0);
    const end = this.at;
    if (this.peek() === '' || this.text.slice(end, this.at).includes('\n')) return value;
    this.at = start;
    return this.fail('one value after =');
  }

  private value(depth: number): Value {
    checkLimit('The file', depth, LIMITS.nesting, 'or more values inside each other');
    this.take(/[&^@](?=")/y);
    if (this.peek() === '"') return this.string();
    if (this.take(/\[/y)) return this.valuesUntil(/\]/y, depth);
    if (this.take(/\{/y)) {
      const parts = this.valuesUntil(/\}/y, depth);
      return new Map(
        parts.flatMap((part, at) => (at % 2 === 0 ? [[part, parts[at + 1] ?? null] as const] : [])),
      );
    }
    const word = this.expect(/[-+.\w#]+/y, 'a value');
    // The types of `Array[int]([1])`.
    if (/^(?:Array|Dictionary)$/.test(word) && this.take(/\[/y)) this.valuesUntil(/\]/y, depth);
    if (this.text[this.at] === '(' && this.take(/\(/y)) return new Call(word, this.valuesUntil(/\)/y, depth));
    return WORDS.has(word) ? (WORDS.get(word) as Value) : Number.isNaN(Number(word)) ? word : Number(word);
  }

  private valuesUntil(end: RegExp, depth: number): Value[] {
    const values: Value[] = [];
    while (!this.take(end)) {
      values.push(this.value(depth + 1));
      if (!this.take(/[,:]/y) && !']})'.includes(this.peek())) this.fail('a comma');
    }
    return values;
  }

  /** A regular expression would overflow the stack on a long one. */
  private string(): string {
    let end = this.at + 1;
    while (end < this.text.length && this.text[end] !== '"') end += this.text[end] === '\\' ? 2 : 1;
    if (end >= this.text.length) this.fail('a closing quote');
    const written = this.text.slice(this.at + 1, end);
    this.at = end + 1;
    return written.replace(/\\(u[\da-f]{4}|.)/gis, (_, code: string) =>
      code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
    );
  }

  /** The next character that is no space or comment. */
  private peek(): string {
    for (; this.at < this.text.length; this.at++) {
      if (this.text[this.at] === ';')
        this.at = (this.text.indexOf('\n', this.at) + 1 || this.text.length) - 1;
      else if (this.text[this.at].trim() !== '') break;
    }
    return this.text.charAt(this.at);
  }

  private take(pattern: RegExp): string | undefined {
    this.peek();
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private expect(pattern: RegExp, what: string): string {
    return this.take(pattern) ?? this.fail(what);
  }

  private fail(what: string): never {
    throw new FormatError(
      `The Godot file is damaged on line ${this.text.slice(0, this.at).split('\n').length}: expected ${what}.`,
    );
  }
}

export const parseSections = (text: string): Section[] => new Parser(text.replace(/\r\n?/g, '\n')).sections();

export const numberOr = (value: Value | undefined, otherwise: number): number =>
  typeof value === 'number' && Number.isFinite(value) ? value : otherwise;
export const textOr = (value: Value | undefined, otherwise = ''): string =>
  typeof value === 'string' ? value : otherwise;

export function pairOr(value: Value | undefined, otherwise: number): Pair {
  const values = value instanceof Call ? value.values : [];
  return [numberOr(values[0], otherwise), numberOr(values[1], otherwise)];
}

/** A vector or a colour becomes the list of its numbers. A resource has no plain value. */
export function plainOf(value: Value): PropertyValue | undefined {
  if (value === null || typeof value !== 'object') return value ?? undefined;
  if (value instanceof Call) {
    if (/^(?:Array|Dictionary|NodePath)$/.test(value.name)) return plainOf(value.values.at(0) ?? null);
    return /Resource$|^Object$/.test(value.name) ? undefined : plainOf(value.values);
  }
  if (Array.isArray(value)) return (value as Value[]).map(plainOf).filter((item) => item !== undefined);
  return Object.fromEntries(
    [...(value as ReadonlyMap<Value, Value>)].map(([key, item]) => [
      textOr(key, JSON.stringify(plainOf(key))),
      plainOf(item) ?? '',
    ]),
  );
}

export function godotText(value: PropertyValue): string {
  if (typeof value === 'string')
    return `"${value.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r')}"`;
  if (typeof value !== 'object' || !value) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${(value as PropertyValue[]).map(godotText).join(', ')}]`;
  return `{${Object.entries(value)
    .map(([key, item]) => `${godotText(key)}: ${godotText(item)}`)
    .join(', ')}}`;
}

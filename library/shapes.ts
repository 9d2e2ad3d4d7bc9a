/** Checks of parsed JSON. They are small enough for a game to ship, which a schema library is not. */

/** Undefined for a value that has the shape. Else the rest of a sentence that starts with the value's name. */
export type Shape = (value: unknown) => string | undefined;

const LONGEST_QUOTE = 40;

function shown(value: unknown): string {
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === 'string') return JSON.stringify(value.slice(0, LONGEST_QUOTE));
  if (typeof value === 'number' || typeof value === 'boolean' || value === null) return String(value);
  return value === undefined ? 'missing' : 'an object';
}

export const that =
  (wanted: string, test: (value: unknown) => boolean): Shape =>
  (value) =>
    test(value) ? undefined : ` is ${shown(value)}, and must be ${wanted}`;

function rangeWords(least: number, most: number): string {
  if (most < Number.MAX_SAFE_INTEGER) return ` from ${least} to ${most}`;
  return least > Number.MIN_SAFE_INTEGER ? ` of at least ${least}` : '';
}

export const number = (least: number, most = Number.MAX_VALUE): Shape =>
  that(
    `a number${rangeWords(least, most)}`,
    (value) => typeof value === 'number' && value >= least && value <= most,
  );

export const whole = (least = Number.MIN_SAFE_INTEGER, most = Number.MAX_SAFE_INTEGER): Shape =>
  that(
    `a whole number${rangeWords(least, most)}`,
    (value) => typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most,
  );

export const text = that('a string', (value) => typeof value === 'string');

export const oneOf = (choices: readonly unknown[]): Shape =>
  that(choices.map(shown).join(' or '), (value) => choices.includes(value));

export const optional =
  (shape: Shape): Shape =>
  (value) =>
    value === undefined ? undefined : shape(value);

export const nullable =
  (shape: Shape): Shape =>
  (value) =>
    value === null ? undefined : shape(value);

/** A value of this shape that also passes a test. `complaint` follows its name. */
export const where =
  <Value>(shape: Shape, complaint: string, test: (value: Value) => boolean): Shape =>
  (value) =>
    shape(value) ?? (test(value as Value) ? undefined : ` ${complaint}`);

function listWith(shapeAt: (index: number) => Shape, least: number, most: number): Shape {
  const length = least === most ? ` of ${least}` : most < Infinity ? ` of ${least} to ${most}` : '';
  const isList = that(
    `a list${length || (least > 0 ? ` of at least ${least}` : '')}`,
    (value) => Array.isArray(value) && value.length >= least && value.length <= most,
  );
  return (value) => {
    const items = value as readonly unknown[];
    let fault = isList(value);
    for (let index = 0; fault === undefined && index < items.length; index++) {
      const inner = shapeAt(index)(items[index]);
      fault = inner && `[${index}]${inner}`;
    }
    return fault;
  };
}

/** Of any length, of one length, or of a length between two. */
export const list = (shape: Shape, least?: number, most = least ?? Infinity): Shape =>
  listWith(() => shape, least ?? 0, most);

/** Those past `least` may be left out. */
export const tuple = (shapes: readonly Shape[], least = shapes.length): Shape =>
  listWith((index) => shapes[index], least, shapes.length);

const anObject = that(
  'an object',
  (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
);

/** The type checker asks for a shape for each field of `Value`. They are checked in order. */
export const record =
  <Value>(fields: Readonly<Record<keyof Value & string, Shape>>): Shape =>
  (value) => {
    let fault = anObject(value);
    for (const [name, shape] of Object.entries<Shape>(fields)) {
      if (fault !== undefined) break;
      const inner = shape((value as Record<string, unknown>)[name]);
      fault = inner && `.${name}${inner}`;
    }
    return fault;
  };

/** An object whose `kind` says which shape it has. */
export function byKind<Value extends { readonly kind: string }>(
  shapes: Readonly<Record<Value['kind'], Shape>>,
): Shape {
  const hasKind = record({ kind: oneOf(Object.keys(shapes)) });
  return (value) => hasKind(value) ?? shapes[(value as Value).kind as Value['kind']](value);
}

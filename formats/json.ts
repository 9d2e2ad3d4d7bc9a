import type { ZodType } from 'zod';
import { FormatError, messageOf } from './format-error.js';

/** V8 gives either the position of a fault, or the ten characters on each side of it. */
function faultOffset(text: string, message: string): number | undefined {
  const [, token, isCut, excerpt] = /^Unexpected token '(.+?)', (\.\.\.)?"(.*)"/s.exec(message) ?? [];
  if (excerpt) return text.indexOf(excerpt) + (isCut ? 10 : excerpt.indexOf(token));
  const position = /position (\d+)/.exec(message)?.[1];
  return position ? Number(position) : undefined;
}

/** Parses JSON, and names the line of a fault. */
export function parseJson(text: string): unknown {
  // Editors and chat programs put in no-break spaces. Inside strings they are content.
  const plain = text.includes('\u00a0')
    ? text.replace(/"(?:[^"\\]|\\.)*"|\u00a0/g, (match) => (match.length > 1 ? match : ' '))
    : text;
  try {
    return JSON.parse(plain);
  } catch (error) {
    const offset = faultOffset(text, messageOf(error));
    const place = offset === undefined ? '' : ` on line ${text.slice(0, offset).split('\n').length}`;
    throw new FormatError(`The JSON is not valid${place}: ${messageOf(error).replace(/\s+/g, ' ')}`);
  }
}

/** Checks data against the shape of a format, and names the field that is wrong. */
export function conform<T>(shape: ZodType<T>, data: unknown, format: string): T {
  const result = shape.safeParse(data);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const place = path.map((key, at) =>
    typeof key === 'number' ? `[${key}]` : `${at > 0 ? '.' : ''}${String(key)}`,
  );
  throw new FormatError(`The file is not valid ${format}: ${place.join('') || 'its top level'}: ${message}.`);
}

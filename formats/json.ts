import * as z from 'zod';
import { FormatError, messageOf } from './format-error.js';

/** Parses JSON, and names the line of a fault. */
export function parseJson(text: string): unknown {
  // Editors and chat programs put in no-break spaces. Inside strings they are content.
  const plain = text.includes('\u00a0')
    ? text.replace(/"(?:[^"\\]|\\.)*"|\u00a0/g, (match) => (match.length > 1 ? match : ' '))
    : text;
  try {
    return JSON.parse(plain);
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    const place = position ? ` on line ${text.slice(0, Number(position)).split('\n').length}` : '';
    throw new FormatError(`The JSON is not valid${place}: ${messageOf(error).replace(/\s+/g, ' ')}`);
  }
}

/** Checks data against the shape of a format, and names the field that is wrong. */
export function conform<T>(shape: z.ZodType<T>, data: unknown, format: string): T {
  const result = shape.safeParse(data);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new FormatError(
    `The file is not valid ${format}: ${z.core.toDotPath(path) || 'its top level'}: ${message}.`,
  );
}

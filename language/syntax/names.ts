/** The keywords that cannot be plain names. */
export const RESERVED_WORDS: ReadonlySet<string> = new Set(['any', 'except', 'open', 'wrap']);

export const PLAIN_NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{Nd}_]*(?:-[\p{L}\p{M}\p{Nd}_]+)*`;
export const ANY_NAME = `(?:${PLAIN_NAME}|\`[^\`\\r\\n]+\`)`;

const plainName = new RegExp(`^${PLAIN_NAME}$`, 'u');

/** A name as it is written in source text: in backticks where it needs them. */
export function quoteName(name: string): string {
  return plainName.test(name) && !RESERVED_WORDS.has(name) ? name : `\`${name}\``;
}

export function unquoteName(text: string): string {
  return text.length > 2 && text.startsWith('`') && text.endsWith('`') ? text.slice(1, -1) : text;
}

/** Strings have no escapes, so that a Windows path can be pasted. */
export const quoteString = (text: string): string => (text.includes('"') ? `'${text}'` : `"${text}"`);

/** The name, or else the first of name2, name3, … that is not taken. */
export function freeName(name: string, taken: Pick<ReadonlySet<string>, 'has'>): string {
  let free = name;
  for (let copy = 2; taken.has(free); copy++) free = `${name}${copy}`;
  return free;
}

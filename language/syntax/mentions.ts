import type { Sources } from './sources.js';

const IN_NAME = /[\p{L}\p{M}\p{Nd}_]/u;

/** How often a word stands in the texts, comments included. Of two spellings, the commoner is the right one. */
export function mentionsOf(word: string, { byFile }: Sources): number {
  let count = 0;
  for (const { text } of byFile.values())
    for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length))
      if (!IN_NAME.test(text.charAt(at - 1) + text.charAt(at + word.length))) count++;
  return count;
}

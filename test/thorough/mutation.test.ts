// Misspells each word of each example in turn. The first diagnostic must stand on it, with a fix that restores the file.
import { readdirSync, readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { quickDiagnostics, workingFixes } from '../../language/analyze.js';
import { compileEdited } from '../../language/compile/compile.js';
import { applyEdits } from '../../language/base/diagnostic.js';
import { occurrenceAt, referencesTo } from '../../language/editor/occurrences.js';
import { tokenize } from '../../language/syntax/tokens.js';
import { createRandom } from '../../solver/base/random.js';
import { compileIn } from '../support/disk.js';

const SLIPS = [
  (word, at) => word.slice(0, at) + word[at + 1] + word[at] + word.slice(at + 2),
  (word, at) => word.slice(0, at + 1) + word.slice(at + 2),
  (word, at) => word.slice(0, at + 1) + word.slice(at),
  (word, at) => `${word.slice(0, at + 1)}q${word.slice(at + 2)}`,
];
const ROUNDS = Number(process.env.TILEWRIGHT_FUZZ ?? 1);
const isWord = ({ text }) => /^[a-z][a-z\d-]+$/i.test(text);

/** How often the name or the property at this place is written. A title is written once; a keyword counts as none. */
function usesOf(compilation, span) {
  const keys = [...compilation.catalog.declared.keys()].flatMap(({ properties }) =>
    properties.flatMap((property) => property.entries ?? []),
  );
  const entry = keys.find((each) => isDeepStrictEqual(compilation.sources.spanOf(each, 'key'), span));
  if (entry) return keys.filter(({ key }) => key === entry.key).length;
  const occurrence = occurrenceAt(compilation, span);
  const isTitle = /tileset $/.test(compilation.sources.sourceAt(span).text.slice(0, span.start));
  return occurrence?.span.start === span.start
    ? referencesTo(compilation, occurrence).length
    : Number(isTitle);
}

/** Each used file is mutated under the first example that uses it. */
const seen = new Set();

test.each(readdirSync('examples').filter((name) => name.endsWith('.tiles')))('%s', (name) => {
  const compilation = compileIn('examples', readFileSync(`examples/${name}`, 'utf8'));
  const sources = [...compilation.sources.byFile.values()];
  const words = sources.flatMap(({ text }) => tokenize(text).map((token) => token.text));
  const random = createRandom(1);
  const failures = [];
  let [tried, twins] = [0, 0];
  for (const source of sources.filter((each) => each === sources[0] || !seen.has(each.text))) {
    seen.add(source.text);
    for (const token of Array(ROUNDS).fill(tokenize(source.text).filter(isWord)).flat()) {
      const slip = SLIPS[tried++ % SLIPS.length];
      const wrong = slip(token.text, Math.floor(random() * (token.text.length - 1)));
      // The slip must make a new word.
      if (words.includes(wrong) || tokenize(wrong).length > 1 || tokenize(wrong)[0].kind.name !== 'ID')
        continue;
      const edit = { span: source.span(token.start, token.start + token.text.length), text: wrong };
      const mutant = compileEdited(compilation, [edit]);
      const [first] = quickDiagnostics(mutant);
      // A name that stands once is merely renamed.
      if (!first && usesOf(compilation, edit.span) === 1) continue;
      const text = applyEdits(source.text, [edit]);
      const restores = ({ edits }) =>
        edits.every(({ span }) => span.file === source.file) && applyEdits(text, edits) === source.text;
      const isOnWord = first?.span.file === source.file && first.span.start === token.start;
      // Of two spellings that stand once each, nothing tells which is right, so it may stand on the other.
      const isOnTwin =
        first &&
        usesOf(compilation, edit.span) === 2 &&
        mutant.sources.sourceAt(first.span).text.slice(first.span.start, first.span.end) === token.text;
      twins += Number(isOnTwin);
      if (!(isOnWord || isOnTwin) || !workingFixes(mutant, first).some(restores))
        failures.push(
          `${token.text} → ${wrong} at ${source.file}:${text.slice(0, token.start).split('\n').length}: ${first?.message}`,
        );
    }
  }
  expect(failures).toEqual([]);
  expect(twins).toBeLessThanOrEqual(0.05 * tried);
});

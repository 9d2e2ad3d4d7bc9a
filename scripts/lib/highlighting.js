import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './run.js';

/** By terminal. Keywords are tried before names, and names before numbers, so that `x2` is one name. */
const SCOPES = {
  STRING: 'string.quoted',
  COLOR: 'constant.other.color',
  VARIANT: 'entity.other.attribute-name',
  ID: 'variable.other',
  SIZE: 'constant.numeric',
  NUMBER: 'constant.numeric',
};
const NAME_GOES_ON = String.raw`-?[\p{L}\p{M}\p{Nd}_]`;

/**
 * Completes the TextMate grammar that Langium generates. That has the comments and keywords, but it gives strings
 * escapes, ends a keyword at a hyphen, and knows no other terminal.
 */
export function writeHighlighting() {
  const generated = JSON.parse(readFileSync(join(root, '.cache/tiles.tmLanguage.json'), 'utf8'));
  const grammar = readFileSync(join(root, 'language/tiles.langium'), 'utf8');
  const keywords = generated.patterns.find(({ name }) => name?.startsWith('keyword'));
  const terminals = Object.entries(SCOPES).map(([terminal, scope]) => ({
    name: `${scope}.tiles`,
    match: new RegExp(`^terminal ${terminal}\\b[^/]*/(.*)/u?;$`, 'm').exec(grammar)[1],
  }));
  const patterns = [
    { include: '#comments' },
    { ...keywords, match: `(?:${keywords.match})(?!${NAME_GOES_ON})` },
    { name: 'keyword.operator.tiles', match: String.raw`\.\.|[*=%]` },
    {
      name: 'variable.parameter.tiles',
      match: String.raw`\$(?:${terminals.find(({ name }) => name.startsWith(SCOPES.ID)).match})`,
    },
    ...terminals,
  ];
  const repository = { comments: generated.repository.comments };
  writeFileSync(
    join(root, 'syntaxes/tiles.tmLanguage.json'),
    `${JSON.stringify({ ...generated, patterns, repository }, null, 2)}\n`,
  );
}

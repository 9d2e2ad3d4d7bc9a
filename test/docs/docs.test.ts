import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { allDiagnostics } from '../../language/analyze.js';
import { SEVERITIES } from '../../language/base/diagnostic.js';
import { compileIn } from '../support/disk.js';
import { isHint, solveMap } from '../support/tiles.js';

const PAGES = [
  'README.md',
  ...['docs', 'docs/language', 'media/walkthrough'].flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith('.md'))
      .map((name) => `${folder}/${name}`),
  ),
];
const read = (page) => readFileSync(page, 'utf8');

/** A block opens with ```tiles, then the code that it is meant to get, if any. Its paths start from examples/. */
const SNIPPETS = PAGES.flatMap((page) =>
  [...read(page).matchAll(/^```tiles ?(.*)\n([^]*?)^```/gm)].map(([, code, text], index) => [
    page,
    index + 1,
    code,
    text,
  ]),
);

test.each(SNIPPETS)('%s, snippet %i, gets exactly its diagnostic', (_, __, expected, text) => {
  const codes = allDiagnostics(compileIn('examples', text)).map(({ code }) => code);
  expect([...new Set(codes)].filter((code) => !isHint(code) || code === expected)).toEqual(
    expected ? expected.split(' ') : [],
  );
});

test.each(SNIPPETS.filter(([page]) => page === 'docs/recipes.md'))(
  '%s, recipe %i, makes its map',
  (_, __, ___, text) => {
    const [map] = compileIn('examples', text).maps;
    for (const seed of [1, 2, 3]) expect(solveMap(map, { seed }).status).toBe('solved');
  },
);

test.each(Object.keys(SEVERITIES))('%s has its section, with an example and a cure', (code) => {
  const section = read('docs/diagnostics.md')
    .split(/^## /m)
    .find((part) => part.startsWith(`${code}\n`));
  expect(section).toMatch(new RegExp(`\`\`\`tiles .*${code}[^]*\\*\\*(Cure|Use)`));
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const targets = [...read(page).matchAll(/\]\(([^)#:]+)(#[^)]*)?\)/g)].map(([, path]) =>
    join(dirname(page), path),
  );
  expect(targets.filter((path) => !existsSync(path))).toEqual([]);
});

/** As GitHub and VS Code name a page's sections. */
const anchorsOf = (page) =>
  [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

test.each(PAGES)('the sections that %s links to exist', (page) => {
  const broken = [...read(page).matchAll(/\]\(([^)#:]*)#([^)]*)\)/g)].filter(
    ([, path, anchor]) => !anchorsOf(path ? join(dirname(page), path) : page).includes(anchor),
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

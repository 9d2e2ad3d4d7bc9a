import { expect } from 'vitest';
import { NO_SUCH_FILE, unreadable } from '../../formats/host.js';
import { withFilesSync } from '../../formats/loading.js';
import { allDiagnostics } from '../../language/analyze.js';
import { applyEdits, SEVERITIES } from '../../language/base/diagnostic.js';
import { compiling } from '../../language/compile/compile.js';
import { startSolving } from '../../solver/solve.js';

/** Loads files that are in memory, under /files. */
export const memoryFiles =
  (contents = {}) =>
  (file) => {
    const content = contents[file.replace('/files/', '')];
    return content === undefined
      ? unreadable(NO_SUCH_FILE)
      : { content: Buffer.from(content), stamp: Buffer.from(content).toString('base64') };
  };

export const isHint = (code) => SEVERITIES[code] === 'information';

export const MAIN = '/files/main.tiles';
export const compileText = (text, files = {}, options = {}) =>
  withFilesSync(memoryFiles(files), compiling(MAIN, text, options));

/** Compiles a text that must have no errors. */
export function compileValid(text, files) {
  const compilation = compileText(text, files);
  expect(compilation.errors.map(({ message }) => message)).toEqual([]);
  return compilation;
}

export function solveMap({ problem, relaxed = problem, seed, settings }, options = {}) {
  return startSolving(problem.isEndless ? problem : relaxed, { seed, settings, ...options }).step(Infinity);
}

/** The first map of a text, as names; undefined where undecided. */
export function generated(text, options = {}) {
  const { art, maps } = compileValid(text);
  const result = solveMap(maps[0], options);
  const names = [...result.cells].map((tile) => art[tile]?.name);
  return { ...result, names, at: (x, y, z = 0) => names[x + result.size[0] * (y + result.size[1] * z)] };
}

/** The names of what may stand on a side of a variant. */
export function neighbors({ adjacency, catalog }, name, side) {
  const { id } = catalog.variants.find(({ art }) => art.name === name);
  return catalog
    .variantsIn(adjacency.neighbors(id, catalog.lattice.sideNamed(side)))
    .map(({ art }) => art.name);
}

/**
 * Checks a text in which «…» marks where each expected diagnostic stands. Any other error or warning fails the test,
 * unless its code is in `besides`.
 */
export function expectDiagnostics(marked, codes, { files, besides = [] } = {}) {
  const text = marked.replace(/[«»]/g, '');
  const found = allDiagnostics(compileText(text, files)).filter(
    ({ code }) => codes.includes(code) || (!isHint(code) && !besides.includes(code)),
  );
  expect(found.map(({ code, message }) => (codes.includes(code) ? code : `${code}: ${message}`))).toEqual(
    codes,
  );
  const marks = found
    .filter(({ span }) => span.file === MAIN)
    .flatMap(({ span: { start, end } }) => [
      { span: { start, end: start }, text: '«' },
      { span: { start: end, end }, text: '»' },
    ]);
  expect(applyEdits(text, marks)).toBe(marked);
  return found.map(({ message, related = [], fixes = [] }) => ({
    message,
    related: related.map(({ span }) => text.slice(span.start, span.end)),
    fixed: fixes.map(({ edits }) => applyEdits(text, edits)),
  }));
}

export const expectDiagnostic = (marked, code, options?) => expectDiagnostics(marked, [code], options)[0];

export const COAST = `tile water { color #38d }
tile sand { color #ec8 }
tile grass { color #5a4 }
allow water beside [water sand]
allow sand beside [sand grass]
allow grass beside grass
`;

/** They cannot cover an odd board. With `boundary o` counting shows that; with `boundary wrap` no proof is found. */
export const DOMINOES = `tile half { edges s  east: [j k]  rotate }
tile other { edges s  west: [j k]  rotate }
boundary tile o { edges s }
`;

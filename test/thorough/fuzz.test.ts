import { readdirSync, readFileSync } from 'node:fs';
import { deflateSync, inflateSync } from 'node:zlib';
import seedrandom from 'seedrandom';
import { expect, test } from 'vitest';
import { FormatError } from '../../formats/format-error.js';
import { quickDiagnostics } from '../../language/analyze.js';
import { checkEffects } from '../../language/diagnostics/no-effect.js';
import { complete } from '../../language/editor/completion.js';
import { formatSource } from '../../language/editor/formatter.js';
import { hoverAt } from '../../language/editor/hover.js';
import { colorsOf, foldsOf, linksOf, outlineOf } from '../../language/editor/outline.js';
import { selectionAt } from '../../language/editor/selection.js';
import { Solver } from '../../solver/runs/solver.js';
import { compileIn, importFile } from '../support/disk.js';
import { IMPORT_FILES } from '../support/imports.js';
import { pngChunk } from '../support/pictures.js';
import { TILED_FILES } from '../support/tiled.js';
import { compileText, memoryFiles } from '../support/tiles.js';

/** A longer hunt: TILEWRIGHT_FUZZ=50 npm run test:thorough */
const EFFORT = Number(process.env.TILEWRIGHT_FUZZ ?? 1);
const ODDITIES = [
  '0',
  '-1',
  '1e999',
  '99999',
  '0.5',
  '{',
  '}',
  '[',
  ']',
  '"',
  '`',
  '@',
  '..',
  '*',
  ',',
  '<',
  'null',
  'any',
  'except',
  'wrap',
  '/*',
  '\n',
  '\0',
  '𝒳',
  '__proto__',
];

function mutate(text, random) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  const parts = text.match(/[\w.#-]+|\s+|[^]/gu);
  const numbers = [...parts.keys()].filter((index) => /^-?\d/.test(parts[index]));
  for (let count = pick([1, 1, 2, 4]); count > 0; count--) {
    const at = Math.floor(random() * parts.length);
    pick([
      () => parts.splice(at, pick([1, 3, 20])),
      () => parts.splice(at, 1, pick(ODDITIES)),
      () => parts.splice(at, 0, pick(parts), ' '),
      () => (parts[pick(numbers) ?? at] = pick(ODDITIES.slice(0, 5))),
    ])();
  }
  return parts.join('');
}

/** Changes a byte inside a chunk and mends its checksum, so that the damage gets past the first check. */
function mutatePng(file, random) {
  const chunks = [];
  for (let at = 8; at < file.length; at += 12 + file.readUInt32BE(at))
    chunks.push([
      file.toString('latin1', at + 4, at + 8),
      file.subarray(at + 8, at + 8 + file.readUInt32BE(at)),
    ]);
  const victim = chunks[Math.floor(random() * (chunks.length - 1))];
  const data = Buffer.from(victim[0] === 'IDAT' ? inflateSync(victim[1]) : victim[1]);
  data[Math.floor(random() * data.length)] = Math.floor(random() ** 3 * 256);
  victim[1] = victim[0] === 'IDAT' ? deflateSync(data) : data;
  return Buffer.concat([file.subarray(0, 8), ...chunks.map(([type, content]) => pngChunk(type, content))]);
}

test.each(readdirSync('examples', { recursive: true }).filter((name) => name.endsWith('.tiles')))(
  'mutations of %s crash nothing, and report inside the text',
  (name) => {
    const random = seedrandom(name);
    const original = readFileSync(`examples/${name}`, 'utf8');
    let previous;
    for (let run = 0; run < 80 * EFFORT; run++) {
      const text = mutate(original, random);
      const compilation = (previous = compileIn('examples', text, { previous }));
      const { main } = compilation.sources;
      const cursor = main.span(Math.floor(random() * text.length));
      for (const service of [colorsOf, foldsOf, linksOf, outlineOf]) service(main);
      for (const service of [complete, selectionAt]) service(compilation, cursor);
      hoverAt({ compilation, findings: [], placeOf: () => 'line 1' }, cursor);
      formatSource(compilation.sources.main);
      expect(
        quickDiagnostics(compilation).filter(
          ({ span, message }) =>
            !(span.start <= span.end && span.end <= compilation.sources.sourceAt(span).text.length) ||
            /undefined|NaN|two ways/.test(message),
        ),
      ).toEqual([]);
      if (!compilation.isUsable) continue;
      checkEffects(compilation);
      new Solver(compilation.maps[0].relaxed, compilation.maps[0]).step(20_000);
    }
  },
  120_000 * EFFORT,
);

test.each(['poms.json', 'set.xml', 'wang.tsx', 'wang.png', 'table.csv', 'map.tmx'])(
  'mutations of %s are imported or refused with a reason',
  (name) => {
    const random = seedrandom(name);
    const originals = { ...IMPORT_FILES, ...TILED_FILES };
    for (let run = 0; run < 250 * EFFORT; run++) {
      const files = {
        ...originals,
        [name]: name.endsWith('.png') ? mutatePng(originals[name], random) : mutate(originals[name], random),
      };
      let text;
      try {
        ({ text } = importFile(`/files/${name}`, '/files/out.tiles', undefined, memoryFiles(files)));
      } catch (error) {
        expect(error, String(files[name])).toBeInstanceOf(FormatError);
        continue;
      }
      expect(
        compileText(text, files).errors.filter(({ code }) => code === 'syntax' || code === 'unknown-name'),
        text,
      ).toEqual([]);
    }
  },
  120_000 * EFFORT,
);

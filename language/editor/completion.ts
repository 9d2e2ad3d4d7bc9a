import { readdirSync } from 'node:fs';
import { valueText } from '../../formats/art.js';
import { resolveIn } from '../../formats/files.js';
import { ALGORITHMS, type Algorithm } from '../../solver/settings.js';
import type { Compilation } from '../compile/compile.js';
import { valueSource, variantSuffix } from '../compile/tiles.js';
import type { TextSpan } from '../diagnostics/diagnostic.js';
import { lineStart } from '../diagnostics/fixes.js';
import { plural } from '../diagnostics/wording.js';
import { ANY_NAME, quoteName, unquoteName } from '../syntax/names.js';
import { CHOICES, RELATIONS, WORDS } from '../syntax/vocabulary.js';
import { cursorContext, type CursorContext, type Expectation } from './cursor-context.js';
import { occurrencesOf } from './occurrences.js';

export interface Completion {
  readonly label: string;
  readonly kind: 'keyword' | 'tile' | 'group' | 'variant' | 'socket' | 'sheet' | 'value' | 'file' | 'folder';
  readonly doc?: string;
  readonly snippet?: string;
}

export interface Completions {
  /** The text that a completion replaces. */
  readonly span: TextSpan;
  readonly items: readonly Completion[];
}

const ALGORITHM_DOCS: Readonly<Record<Algorithm, string>> = {
  poms: 'Punch Out Model Synthesis: the default, and the most reliable.',
  bms: 'Breakout Model Synthesis on the whole map.',
  wfc: 'Wave Function Collapse: a contradiction ends the try.',
  mms: 'Modify in blocks, starting from a repeating patch.',
  greedy: 'Place what fits, and clear round holes. No propagation.',
  spheres: 'Multiply chances round each tile. Never undoes; may leave holes.',
};

const ENDINGS: Readonly<Record<string, RegExp>> = {
  image: /\.png$/i,
  sheet: /\.(png|tsx|tsj|tmx|tmj)$/i,
  model: /\.(obj|glb|gltf)$/i,
  learn: /\.(png|tmx|tmj|json|csv)$/i,
};

/** Closed strings, names in backticks and comments: what a quote or slash inside does not open. */
const CLOSED = /"[^"]*"|'[^']*'|`[^`]*`|\/\*.*?\*\//g;
const NAME_AT_END = /(`[^`]{0,200}|[\p{L}_][\p{L}\p{M}\p{Nd}_-]{0,200})?$/u;
const SUFFIX_AT_END = new RegExp(`(${ANY_NAME})(@\\w*|\\.\\w*)$`, 'u');

const VALUE_AT_END = new RegExp(`(${ANY_NAME})\\((["']?)((?<=["'])[^"']*|#\\w*)?$`, 'u');

function paths({ folder }: Compilation, written: string, endings: RegExp): Completion[] {
  try {
    return readdirSync(resolveIn(folder, written), { withFileTypes: true })
      .filter((entry) => !entry.name.startsWith('.') && (entry.isDirectory() || endings.test(entry.name)))
      .map((entry) =>
        entry.isDirectory()
          ? { label: `${entry.name}/`, kind: 'folder' }
          : { label: entry.name, kind: 'file' },
      );
  } catch {
    return [];
  }
}

function suffixes({ catalog }: Compilation, name: string, isVariant: boolean): Completion[] {
  const declaration = catalog.declarations.get(name);
  if (declaration?.$type === 'Learn')
    return isVariant ? [] : [{ label: '.border', kind: 'variant', doc: 'What lies outside the sample.' }];
  const variants =
    declaration?.$type === 'Tile' && isVariant ? (catalog.declared.get(declaration)?.variants ?? []) : [];
  return variants.map(({ art: { orientation } }) => ({
    label: variantSuffix(orientation),
    kind: 'variant',
    doc: `${orientation.mirrored ? 'Mirrored, then turned' : 'Turned'} clockwise by ${90 * orientation.turns}°.`,
  }));
}

/** What may stand in `NAME(…)`. Inside quotes, a value is completed without them. */
function sampleValues({ catalog }: Compilation, name: string, isInQuotes: boolean): Completion[] {
  const declaration = catalog.declarations.get(name);
  const tiles = (declaration?.$type === 'Learn' && catalog.learned.get(declaration)?.tiles) || [];
  const labels = tiles.flatMap(({ variants: [{ art }] }) =>
    art.value === undefined ? [] : isInQuotes ? valueText(art.value) : (valueSource(art) ?? []),
  );
  return [...new Set(labels)].map((label) => ({ label, kind: 'value' }));
}

function setNames({ catalog }: Compilation): Completion[] {
  const declared = [...catalog.declarations.values()].map((node): Completion => {
    const tile = node.$type === 'Tile' ? catalog.declared.get(node) : undefined;
    const doc = tile
      ? `${tile.isBoundary ? 'Boundary tile' : 'Tile'} with ${plural(tile.variants.length, 'variant')}.`
      : node.$type === 'Group'
        ? 'Group.'
        : 'The tiles learned from a sample.';
    return { label: quoteName(node.name), kind: node.$type === 'Tile' ? 'tile' : 'group', doc };
  });
  return [...declared, { label: 'any', kind: 'keyword', doc: 'Every tile but the boundary tiles.' }];
}

function socketLabels(compilation: Compilation, typed: TextSpan): Completion[] {
  const counts = new Map<string, number>();
  for (const { namespace, name, span } of occurrencesOf(compilation)) {
    if (namespace === 'socket' && span.start !== typed.start) counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  return [...counts].map(([name, count]) => ({
    label: quoteName(name),
    kind: 'socket',
    doc: `Socket label, used ${plural(count, 'time')}.`,
  }));
}

function itemsFor(
  compilation: Compilation,
  expectation: Expectation,
  { scope, item }: CursorContext,
  typed: TextSpan,
): Completion[] {
  switch (expectation) {
    case 'item':
      return scope === 'palette'
        ? []
        : WORDS[scope].map(({ word, doc, snippet }) => ({ label: word, kind: 'keyword', doc, snippet }));
    case 'set':
      return setNames(compilation);
    case 'socket':
      return socketLabels(compilation, typed);
    case 'sheet':
      return [...compilation.sheets.keys()].map(quoteName).map((label) => ({
        label,
        kind: 'sheet',
        snippet: `${label.replace(/[$\\}]/g, '\\$&')}(\${1:0}, \${2:0})`,
      }));
    case 'algorithm':
      return ALGORITHMS.map((label) => ({ label, kind: 'value', doc: ALGORITHM_DOCS[label] }));
    case 'choice':
      return Object.entries(CHOICES).flatMap(([option, values]) =>
        option === item[0].text ? values.map((label): Completion => ({ label, kind: 'value' })) : [],
      );
    case 'relation':
      return ['beside', ...RELATIONS].map((label) => ({ label, kind: 'keyword' }));
    default:
      return [{ label: expectation.word, kind: 'keyword' }];
  }
}

export function complete(compilation: Compilation, offset: number): Completions {
  const { text } = compilation.source;
  const line = text.slice(Math.max(lineStart(text, offset), offset - 2000), offset);
  const ending = (length: number): TextSpan => ({ start: offset - length, end: offset });
  const [, sample, quote = '', begun = ''] = VALUE_AT_END.exec(line) ?? [];
  const values = sample ? sampleValues(compilation, unquoteName(sample), quote !== '') : [];
  if (values.length > 0) return { span: ending(begun.length), items: values };
  const unclosed = /\/\/|\/\*|["']/.exec(line.replace(CLOSED, (closed) => ' '.repeat(closed.length)));
  if (unclosed) {
    const written = line.slice(unclosed.index + 1);
    const [name] = written.split(/[/\\]/).slice(-1);
    const keyword = unclosed[0].startsWith('/')
      ? ''
      : (cursorContext(text, offset - written.length - 1).item.at(0)?.text ?? '');
    return {
      span: ending(name.length),
      items: Object.hasOwn(ENDINGS, keyword)
        ? paths(compilation, written.slice(0, written.length - name.length), ENDINGS[keyword])
        : [],
    };
  }
  const suffix = SUFFIX_AT_END.exec(line);
  if (suffix)
    return {
      span: ending(suffix[2].length),
      items: suffixes(compilation, unquoteName(suffix[1]), suffix[2].startsWith('@')),
    };

  const typed = ending(
    NAME_AT_END.exec(line.replace(/`[^`]*`/g, (name) => ' '.repeat(name.length)))?.[0].length ?? 0,
  );
  const context = cursorContext(text, typed.start);
  return {
    span: typed,
    items: context.expects.flatMap((expectation) => itemsFor(compilation, expectation, context, typed)),
  };
}

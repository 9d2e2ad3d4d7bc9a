import { AstUtils, GrammarAST } from 'langium';
import { valueText } from '../../formats/art.js';
import type { FolderEntry } from '../../formats/host.js';
import { endingOf, type FileId, resolveBeside } from '../../formats/paths.js';
import { spanContains, type TextSpan } from '../base/diagnostic.js';
import { lineStart } from '../base/fixes.js';
import { plural } from '../base/wording.js';
import type { Compilation } from '../compile/compile.js';
import { exitsNamed } from '../compile/grid.js';
import { orientationCountOf } from '../compile/model.js';
import type { Declaration, Namespace } from '../compile/names.js';
import { valueSource, variantSuffix } from '../compile/tiles.js';
import { propertyValuesIn, propertyValueText } from '../compile/where.js';
import { type Expected, sequelOf } from '../syntax/follow.js';
import { sentenceFor } from '../syntax/inner-words.js';
import { ANY_NAME, quoteName, quoteString, unquoteName } from '../syntax/names.js';
import { DRAWN_MAPS } from '../syntax/vocabulary.js';
import { cursorContext, type CursorContext } from './cursor.js';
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
  /** In a path, the items are what this folder holds: see `pathCompletions`. */
  readonly listing?: { readonly folder: FileId; readonly endings: readonly string[] };
}

/** Closed strings, names in backticks and comments: what a quote or slash inside does not open. */
const CLOSED = /"[^"]*"|'[^']*'|`[^`]*`|\/\*.*?\*\//g;
const NAME_AT_END = /(`[^`]{0,200}|[\p{L}_][\p{L}\p{M}\p{Nd}_-]{0,200})?$/u;
const SUFFIX_AT_END = new RegExp(`(${ANY_NAME})(@\\w*|\\.\\w*)$`, 'u');

const VALUE_AT_END = new RegExp(`(${ANY_NAME})\\((["']?)((?<=["'])[^"']*|#\\w*)?$`, 'u');

const WHERE_AT_END = new RegExp(`\\bwhere +(${ANY_NAME}) ("[^"]*|[\\w.-]*)$`, 'u');

export function pathCompletions(entries: readonly FolderEntry[], endings: readonly string[]): Completion[] {
  return entries
    .filter(({ name, isFolder }) => !name.startsWith('.') && (isFolder || endings.includes(endingOf(name))))
    .map(({ name, isFolder }) =>
      isFolder ? { label: `${name}/`, kind: 'folder' } : { label: name, kind: 'file' },
    );
}

function suffixes({ catalog, names }: Compilation, name: string, isVariant: boolean): Completion[] {
  const declaration = names.scope('TileName').get(name);
  if (declaration?.$type === 'Learn')
    return isVariant ? [] : [{ label: '.border', kind: 'variant', doc: 'What lies outside the sample.' }];
  const variants =
    declaration?.$type === 'Tile' && isVariant ? (catalog.declared.get(declaration)?.variants ?? []) : [];
  return variants
    .filter(({ art }) => !art.piece?.index)
    .map(({ art: { orientation } }) => ({
      label: variantSuffix(orientation),
      kind: 'variant',
      doc: `${orientation.mirrored ? 'Mirrored, then turned' : 'Turned'} clockwise by ${orientation.degrees}°.`,
    }));
}

/** What may stand in `NAME(…)`. Inside quotes, a value is completed without them. */
function sampleValues({ catalog, names }: Compilation, name: string, isInQuotes: boolean): Completion[] {
  const declaration = names.scope('TileName').get(name);
  if (declaration?.$type === 'Terrain')
    return (catalog.terrains.get(declaration)?.labels ?? []).map((label) => ({
      label: isInQuotes ? label : quoteString(label),
      kind: 'value',
    }));
  const tiles = (declaration?.$type === 'Learn' && catalog.learned.get(declaration)?.tiles) || [];
  const labels = tiles.flatMap(({ variants: [{ art }] }) =>
    art.value === undefined ? [] : isInQuotes ? valueText(art.value) : (valueSource(art) ?? []),
  );
  return [...new Set(labels)].map((label) => ({ label, kind: 'value' }));
}

function declared({ catalog }: Compilation, node: Declaration): Completion {
  const label = quoteName(node.name);
  const tile = node.$type === 'Tile' && catalog.declared.get(node);
  if (tile)
    return {
      label,
      kind: 'tile',
      doc: `${tile.isBoundary ? 'Boundary tile' : 'Tile'} with ${plural(orientationCountOf(tile), 'variant')}.`,
    };
  if (node.$type === 'Sheet')
    return { label, kind: 'sheet', snippet: `${label.replace(/[$\\}]/g, '\\$&')}(\${1:0}, \${2:0})` };
  if (node.$type === 'Param')
    return { label: `$${label}`, kind: 'value', doc: `Parameter, ${node.value} by default.` };
  if (node.$type === 'Mover') return { label, kind: 'value', doc: 'Mover.' };
  if (node.$type === 'MapDeclaration') return { label, kind: 'value', doc: 'Map.' };
  return {
    label,
    kind: 'group',
    doc: node.$type === 'Learn' ? 'The tiles learned from a sample.' : `${node.$type}.`,
  };
}

function socketLabels(compilation: Compilation, typed: TextSpan): Completion[] {
  const counts = new Map<string, number>();
  for (const { namespace, name, span } of occurrencesOf(compilation)) {
    if (namespace === 'Socket' && !spanContains(span, typed)) counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  return [...counts].map(([name, count]) => ({
    label: quoteName(name),
    kind: 'socket',
    doc: `Socket label, used ${plural(count, 'time')}.`,
  }));
}

function itemsFor(
  compilation: Compilation,
  expected: Expected,
  { word, words }: CursorContext,
  typed: TextSpan,
): Completion[] {
  const { call, element, item, token } = expected;
  const rule = call?.element.rule.ref?.name;
  if (GrammarAST.isCrossReference(element))
    return [...compilation.names.scope(element.type.ref?.name as Namespace).values()].map((node) =>
      declared(compilation, node),
    );
  if (rule === 'PropertyName')
    return token === 'ID'
      ? [...propertyValuesIn(compilation.catalog).keys()].map((name) => ({
          label: quoteName(name),
          kind: 'value',
          doc: 'Property.',
        }))
      : [];
  if (rule === 'Choice') return word?.choices?.map(([label, doc]) => ({ label, doc, kind: 'value' })) ?? [];
  if ((rule === 'Socket' || rule === 'Label') && token === 'ID') return socketLabels(compilation, typed);
  if (!GrammarAST.isKeyword(element) || !/^[a-z]/.test(token)) return [];
  const { lattice } = compilation.catalog;
  const isBoundary = word?.word === 'boundary' && !item;
  if (
    (rule === 'Direction' || rule === 'SideName') &&
    (isBoundary ? exitsNamed(lattice, token).length === 0 : lattice.sideNamed(token) === undefined)
  )
    return [];
  if (item)
    return words
      .filter((known) => known.word === token)
      .map(({ doc, snippet }) => ({ label: token, kind: 'keyword', doc, snippet }));
  const sequel = sequelOf(expected);
  const next = sequel && GrammarAST.isKeyword(sequel.element) && !sequel.phrase ? sequel.token : '';
  const label = next === ':' ? `${token}:` : /^[a-z]/.test(next) ? `${token} ${next}` : token;
  return [{ label, kind: 'keyword', doc: sentenceFor(expected) }];
}

/** One word may name files of different kinds in different places. */
function endingsAt({ expected, word }: CursorContext): readonly string[] | undefined {
  const rules = expected.map(
    ({ element }) => AstUtils.getContainerOfType(element, GrammarAST.isParserRule)?.name,
  );
  return rules.includes('PinFrom') || rules.includes('Frozen') ? DRAWN_MAPS : word?.endings;
}

export function complete(compilation: Compilation, cursor: TextSpan): Completions {
  const source = compilation.sources.sourceAt(cursor);
  const [{ text }, offset] = [source, cursor.start];
  const line = text.slice(Math.max(lineStart(text, offset), offset - 2000), offset);
  const ending = (length: number): TextSpan => source.span(offset - length, offset);
  const [, sample, quote = '', begun = ''] = VALUE_AT_END.exec(line) ?? [];
  const values = sample ? sampleValues(compilation, unquoteName(sample), quote !== '') : [];
  if (values.length > 0) return { span: ending(begun.length), items: values };
  const [, key, value = ''] = WHERE_AT_END.exec(line) ?? [];
  const known = key && propertyValuesIn(compilation.catalog).get(unquoteName(key));
  if (known) {
    // The editor may have closed the quotes already.
    const span = source.span(
      offset - value.length,
      offset + Number(value.startsWith('"') && text[offset] === '"'),
    );
    return { span, items: [...known].map((each) => ({ label: propertyValueText(each), kind: 'value' })) };
  }
  const unclosed = /\/\/|\/\*|["']/.exec(line.replace(CLOSED, (closed) => ' '.repeat(closed.length)));
  if (unclosed) {
    const written = line.slice(unclosed.index + 1);
    const [name] = written.split(/[/\\]/).slice(-1);
    const endings = unclosed[0].startsWith('/')
      ? undefined
      : endingsAt(cursorContext(text, offset - written.length - 1));
    const folder = resolveBeside(source.file, written.slice(0, written.length - name.length));
    return { span: ending(name.length), items: [], listing: endings && { folder, endings } };
  }
  const parameter = /\$[\p{L}\p{M}\p{Nd}_-]{0,200}$/u.exec(line);
  if (parameter)
    return {
      span: ending(parameter[0].length),
      items: compilation.parameters.map(({ node }) => declared(compilation, node)),
    };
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
  const items = context.expected.flatMap((expected) => itemsFor(compilation, expected, context, typed));
  // Several readings of the grammar may offer one word. That which starts an item has the explanation.
  const distinct = new Map(items.map((item) => [item.label, item]));
  return { span: typed, items: [...distinct.values()] };
}

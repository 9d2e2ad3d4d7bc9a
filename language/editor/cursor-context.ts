import { tilesServices } from '../syntax/services.js';
import { cutIntoPieces } from '../syntax/pieces.js';
import { SIDE_NAMES, WORDS, type Scope } from '../syntax/vocabulary.js';

export interface CursorToken {
  readonly text: string;
  readonly kind: string;
}

/** Where a cursor stands in the grammar, worked out from the tokens before it, so that it works in unfinished text. */
export interface CursorContext {
  readonly scope: Scope | 'palette';
  /** The tokens of the statement or property that is being written; empty at its start. */
  readonly item: readonly CursorToken[];
  /** What may come next. */
  readonly expects: readonly Expectation[];
}

export type Expectation =
  'item' | 'set' | 'socket' | 'sheet' | 'algorithm' | 'choice' | 'relation' | { readonly word: string };

const word = (text: string): Expectation => ({ word: text });
const isSide = ({ text }: CursorToken): boolean => SIDE_NAMES.some((side) => side === text);
const isNumber = (token?: CursorToken): boolean =>
  token?.kind === 'NUMBER' || token?.kind === 'SIZE' || token?.kind === '*';
const openLists = (tokens: readonly CursorToken[]): number =>
  tokens.reduce((depth, { kind }) => depth + Number(kind === '[') - Number(kind === ']'), 0);
const inPlace = (tokens: readonly CursorToken[]): boolean =>
  tokens.findLast(({ kind }) => kind === '(' || kind === ')')?.kind === '(';

/** After the tokens of a set: more of it, or what follows it. */
function afterSet(tokens: readonly CursorToken[], following: readonly Expectation[]): Expectation[] {
  if (inPlace(tokens)) return [];
  if (tokens.length === 0 || tokens.at(-1)?.kind === 'except' || openLists(tokens) > 0) return ['set'];
  return [...following, word('except')];
}

function afterSocket(tokens: readonly CursorToken[]): Expectation[] {
  return tokens.length === 0 || openLists(tokens) > 0 ? ['socket'] : ['item'];
}

function inRule(rest: readonly CursorToken[]): Expectation[] {
  const relation = rest.findIndex(
    ({ text }, at) => at > 0 && openLists(rest.slice(0, at)) === 0 && /^(of|above|below|beside)$/.test(text),
  );
  if (relation >= 0) return afterSet(rest.slice(relation + 1), ['item', word('rotated')]);
  return rest.length > 1 && openLists(rest) === 0 && isSide(rest[rest.length - 1])
    ? [word('of')]
    : afterSet(rest, ['relation']);
}

function inFile(first: string, rest: readonly CursorToken[]): Expectation[] {
  if (first === 'allow' || first === 'forbid') return inRule(rest);
  if (first === 'group') return rest.length < 2 ? [] : afterSet(rest.slice(2), ['item']);
  if (first === 'boundary') return rest.length === 0 ? [word('tile')] : [];
  if (first === 'learn') return rest.length === 1 ? [word('from')] : rest.length > 2 ? ['item'] : [];
  if (first === 'sheet')
    return rest.length === 2
      ? [word('tile')]
      : isNumber(rest.at(-1)) || rest.at(-1)?.kind === 'COLOR'
        ? ['item', ...['margin', 'spacing', 'transparent'].map(word)]
        : [];
  return first === 'tileset' && rest.length > 0 ? ['item'] : [];
}

function inTile(first: CursorToken, rest: readonly CursorToken[]): Expectation[] {
  if (isSide(first)) {
    const colon = rest.findIndex(({ kind }) => kind === ':');
    return colon < 0 ? SIDE_NAMES.map(word) : afterSocket(rest.slice(colon + 1));
  }
  if (first.text === 'edges')
    return rest.length === 0
      ? ['socket', word('from art')]
      : rest.length === 1 && rest[0].text === 'from'
        ? ['item', word('art')]
        : afterSocket(rest);
  if (first.text === 'image')
    return rest.length === 0 ? ['sheet'] : /^(STRING|\))$/.test(rest[rest.length - 1].kind) ? ['item'] : [];
  return rest.length > 0 || /^(rotate|mirror|invisible)$/.test(first.text) ? ['item'] : [];
}

function inMap(first: string, rest: readonly CursorToken[]): Expectation[] {
  if (first === 'solver') return rest.length === 0 ? ['algorithm'] : ['item'];
  if (first === 'size' || first === 'seed') return rest.length > 0 ? ['item'] : [];
  if (first === 'boundary') {
    const value = rest.slice(rest.findIndex(({ kind }) => kind === ':') + 1);
    const sides =
      value.length === rest.length && rest.every(isSide) ? SIDE_NAMES.map((side) => word(`${side}:`)) : [];
    return value.length === 0
      ? ['set', word('open'), word('wrap'), ...sides]
      : [...sides, ...afterSet(value, ['item'])];
  }
  const at = rest.findIndex(
    ({ text }, index) => index > 0 && text === 'at' && openLists(rest.slice(0, index)) === 0,
  );
  if (at >= 0) return rest.length > at + 2 && isNumber(rest.at(-1)) ? ['item'] : [];
  if (first === 'weight')
    return isNumber(rest.at(-1)) && !inPlace(rest) ? [word('at'), 'item'] : afterSet(rest, []);
  return afterSet(rest, first === 'pin' || first === 'hold' ? [word('at')] : [word('at'), 'item']);
}

function expectations(
  scope: CursorContext['scope'],
  [first, ...rest]: readonly CursorToken[],
): Expectation[] {
  if (scope === 'palette') return [];
  if (!first) return ['item'];
  if (scope === 'file') return inFile(first.text, rest);
  if (scope === 'tile') return inTile(first, rest);
  if (scope === 'map') return inMap(first.text, rest);
  return rest.length > 0 || /^(rotate|mirror)$/.test(first.text) ? ['item'] : ['choice'];
}

const SCOPE_OPENED_BY: Readonly<Record<string, CursorContext['scope']>> = {
  tile: 'tile',
  boundary: 'tile',
  map: 'map',
  solver: 'solver',
  learn: 'learn',
  palette: 'palette',
};
/** A longer list is followed only at its ends, which is all that decides what comes next. */
const LONG_ITEM = 64;

export function cursorContext(text: string, offset: number): CursorContext {
  const start = cutIntoPieces(text.slice(0, offset)).at(-1)?.start ?? 0;
  const scopes: CursorContext['scope'][] = ['file'];
  let item: CursorToken[] = [];
  for (const { image, tokenType } of tilesServices().parser.Lexer.tokenize(text.slice(start, offset))
    .tokens) {
    const token = { text: image, kind: tokenType.name };
    const scope = scopes[scopes.length - 1];
    if (token.kind === '{')
      scopes.push(Object.hasOwn(SCOPE_OPENED_BY, item[0]?.text) ? SCOPE_OPENED_BY[item[0].text] : scope);
    if (token.kind === '}' && scopes.length > 1) scopes.pop();
    const isItemWord = scope !== 'palette' && WORDS[scope].some((known) => known.word === image);
    if (token.kind === '{' || token.kind === '}') item = [];
    else if (isItemWord && expectations(scope, item).includes('item')) item = [token];
    else if (item.length < LONG_ITEM || token.kind !== 'ID' || openLists(item) === 0) item.push(token);
  }
  const scope = scopes[scopes.length - 1];
  return { scope, item, expects: expectations(scope, item) };
}

import { EAST, UP } from '../../solver/index.js';
import { checkLimit, FormatError } from '../format-error.js';
import { LIMITS } from '../limits.js';
import { resolveBeside, stemOf } from '../paths.js';
import { childNamed, childrenNamed, numberAttribute, type XmlElement } from '../xml.js';
import {
  DEFAULT_MAP,
  type Draft,
  type DraftLook,
  type DraftMap,
  type DraftReference,
  type DraftRule,
  type DraftSet,
  type ImportInput,
  usableNames,
} from './draft.js';
import { factorIntoSockets, groupRelation } from './factor.js';
import { orientationOf, SYMMETRIES, type Symmetry, turnedOnce } from './wfc-symmetry.js';

interface WfcTile {
  readonly name: string;
  readonly symmetry: Symmetry;
  /** Of each variant. */
  readonly weight: number;
  /** The number of its variant 0 among all variants. */
  readonly first: number;
}

type Variant = readonly [tile: WfcTile, index: number];

/** The last two are those of Gumin's voxel model. In a vertical line, `left` is the upper tile. */
const LINE_KINDS = ['neighbor', 'horizontal', 'vertical'];
const VOXEL_MAP: DraftMap = { size: [12, 12, 6], smallerSizes: [5, 4, 3, 2].map((depth) => [12, 12, depth]) };

const nameOf = ({ attributes }: XmlElement): string => attributes.name?.trim() ?? '';
const numberOf = ([tile, index]: Variant): number => tile.first + index;
const turned = ([tile, index]: Variant): Variant => [tile, turnedOnce(tile.symmetry, index)];
const mirrored = ([tile, index]: Variant): Variant => [tile, tile.symmetry.mirrored[index]];

function subsetOf(root: XmlElement, wanted: string | undefined): Set<string> | undefined {
  if (wanted === undefined) return undefined;
  const subsets = childrenNamed(childNamed(root, 'subsets'), 'subset');
  const subset = subsets.find((candidate) => nameOf(candidate) === wanted);
  if (!subset)
    throw new FormatError(
      `There is no subset named "${wanted}". The file has ${subsets.map((other) => `"${nameOf(other)}"`).join(', ') || 'none'}.`,
    );
  return new Set(childrenNamed(subset, 'tile').map(nameOf));
}

function readTiles(elements: readonly XmlElement[]): Map<string, WfcTile> {
  const tiles = new Map<string, WfcTile>();
  let first = 0;
  for (const tile of elements) {
    const [name, letter = 'X'] = [nameOf(tile), tile.attributes.symmetry?.trim().toUpperCase()];
    const symmetry = SYMMETRIES.get(letter);
    const weight = numberAttribute(tile, 'weight') ?? 1;
    if (!symmetry)
      throw new FormatError(
        `The tile "${name}" has the symmetry "${letter}", which is not one of ${[...SYMMETRIES.keys()].join(' ')}.`,
      );
    if (name === '' || tiles.has(name))
      throw new FormatError(name ? `Two tiles are named "${name}".` : 'A <tile> has no name.');
    if (weight < 0) throw new FormatError(`The tile "${name}" has a negative weight.`);
    tiles.set(name, { name, symmetry, weight, first });
    first += symmetry.mirrored.length;
  }
  if (first === 0) throw new FormatError('The set has no <tile>.');
  checkLimit('The set', first, LIMITS.tiles, 'tiles and variants');
  return tiles;
}

const splitVariant = (written: string): [name: string, digit: string] =>
  /\s[0-7]$/.test(written) ? [written.slice(0, -1).trimEnd(), written.slice(-1)] : [written, '0'];

/** "corner 3": the tile after three turns; from 4 on, also mirrored. */
function variantNamed(tiles: ReadonlyMap<string, WfcTile>, written: string): Variant | undefined {
  const [name, digit] = tiles.has(written) ? [written, '0'] : splitVariant(written);
  const tile = tiles.get(name);
  if (!tile) return undefined;
  let variant: Variant = [tile, 0];
  for (let turn = 0; turn < Number(digit) % 4; turn++) variant = turned(variant);
  return Number(digit) >= 4 ? mirrored(variant) : variant;
}

/** By variant: those that may stand east of it, and those below it. A line also holds mirrored and turned. */
function readNeighbors(
  root: XmlElement,
  tiles: ReadonlyMap<string, WfcTile>,
  declared: ReadonlySet<string>,
  count: number,
  warnings: string[],
): { east: Set<number>[]; below: Set<number>[] } {
  const [east, below] = [0, 1].map(() => Array.from({ length: count }, () => new Set<number>()));
  const lines = childNamed(root, 'neighbors')?.children ?? [];
  for (const kind of new Set(lines.map(({ name }) => name)))
    if (!LINE_KINDS.includes(kind))
      warnings.push(`The <${kind}> lines are left out: only <${LINE_KINDS.join('>, <')}> are read.`);
  for (const { name: kind, attributes } of lines.filter(({ name }) => LINE_KINDS.includes(name))) {
    const written = [attributes.left?.trim() ?? '', attributes.right?.trim() ?? ''];
    const [left, right] = written.map((text) => variantNamed(tiles, text));
    const unknown = written.find((text) => !declared.has(text) && !declared.has(splitVariant(text)[0]));
    if (unknown !== undefined)
      warnings.push(
        `The neighbours "${written[0]}" and "${written[1]}" are left out: there is no tile "${unknown}".`,
      );
    if (!left || !right) continue;
    for (let [a, b, turns] = [left, right, 0]; turns < 4; [a, b, turns] = [turned(a), turned(b), turns + 1]) {
      if (kind === 'vertical') {
        below[numberOf(a)].add(numberOf(b));
        below[numberOf(mirrored(a))].add(numberOf(mirrored(b)));
      } else if (turns % 2 === 0) {
        const [first, second] = turns === 0 ? [a, b] : [b, a];
        east[numberOf(first)].add(numberOf(second));
        east[numberOf(mirrored(second))].add(numberOf(mirrored(first)));
      }
    }
  }
  return { east, below };
}

/** Gumin's simple tiled model. */
export function importWfc(root: XmlElement, { path, files, subset }: ImportInput): Draft {
  const warnings: string[] = [];
  const title = stemOf(path);
  const all = childrenNamed(childNamed(root, 'tiles'), 'tile');
  const chosen = subsetOf(root, subset);
  const tiles = readTiles(all.filter((tile) => chosen?.has(nameOf(tile)) ?? true));
  const variants = [...tiles.values()].flatMap((tile) =>
    tile.symmetry.mirrored.map((_, index): Variant => [tile, index]),
  );
  const { east, below } = readNeighbors(root, tiles, new Set(all.map(nameOf)), variants.length, warnings);
  const is3d = below.some(({ size }) => size > 0);
  const stacking = (setOf: (numbers: readonly number[]) => DraftSet): DraftRule[] =>
    groupRelation(below).map(({ before, after }) => ({
      tiles: setOf(after),
      side: UP,
      neighbors: setOf(before),
    }));

  const missing: string[] = [];
  const pictureOf = (name: string): DraftLook | undefined => {
    // The pictures are in a folder named after the file, or, in older sets, beside it.
    const found = [`${title}/${name}.png`, `${name}.png`]
      .map((written) => resolveBeside(path, `./${written}`))
      .find((file) => files.exists(file));
    if (!found) missing.push(`${title}/${name}.png`);
    return found ? { kind: 'image', path: found } : undefined;
  };

  let body: Pick<Draft, 'tiles' | 'rules'>;
  if (root.attributes.unique?.trim().toLowerCase() === 'true') {
    const fileNames = variants.map(([tile, index]) => `${tile.name} ${index}`);
    const names = usableNames(fileNames, warnings);
    const setOf = (numbers: readonly number[]): DraftSet => ({
      tiles: numbers.map((number) => ({ name: names[number] })),
    });
    // A counter-clockwise turn takes "b east of a" to "a south of b".
    const south = variants.map(() => new Set<number>());
    east.forEach((followers, a) =>
      followers.forEach((b) => south[numberOf(turned(variants[b]))].add(numberOf(turned(variants[a])))),
    );
    const { sockets, rest } = factorIntoSockets(variants.length, [east, south]);
    body = {
      tiles: variants.map(([{ weight }], number) => ({
        name: names[number],
        weight,
        look: pictureOf(fileNames[number]),
        sockets: sockets[number],
      })),
      rules: [
        ...rest.map(({ before, side, after }) => ({ tiles: setOf(before), side, neighbors: setOf(after) })),
        ...stacking(setOf),
      ],
    };
  } else {
    const list = [...tiles.values()];
    const names = new Map(
      usableNames(
        list.map(({ name }) => name),
        warnings,
      ).map((name, index) => [list[index], name]),
    );
    const setOf = (numbers: readonly number[]): DraftSet => ({
      tiles: numbers.flatMap((number): DraftReference[] => {
        const [tile, index] = variants[number];
        const name = names.get(tile) ?? tile.name;
        const isWhole = tile.symmetry.mirrored.every((_, other) => numbers.includes(tile.first + other));
        return isWhole
          ? index === 0
            ? [{ name }]
            : []
          : [{ name, orientation: orientationOf(tile.symmetry, index) }];
      }),
    });
    body = {
      tiles: [...names].map(([{ name: original, symmetry, weight }, name]) => ({
        name,
        weight: weight * symmetry.mirrored.length,
        look: pictureOf(original),
        turnCount: symmetry.turnCount,
        mirror: symmetry.mirrored.length > 4,
      })),
      rules: [
        ...groupRelation(east).map(({ before, after }): DraftRule => ({
          tiles: setOf(before),
          side: EAST,
          neighbors: setOf(after),
          rotated: true,
        })),
        ...stacking(setOf),
      ],
    };
  }
  if (missing.length > 0)
    warnings.push(
      is3d
        ? `${missing.length} tiles are drawn as cubes: their .vox models are not read.`
        : `${missing.length} tiles have no picture because their files are missing, such as "${missing[0]}".`,
    );
  const choices = [
    { label: 'All tiles', description: `${all.length} tiles` },
    ...childrenNamed(childNamed(root, 'subsets'), 'subset').map((each) => ({
      subset: nameOf(each),
      label: nameOf(each),
      description: `Subset of ${childrenNamed(each, 'tile').length} tiles`,
    })),
  ];
  return { ...body, title, sheets: [], map: is3d ? VOXEL_MAP : DEFAULT_MAP, warnings, choices };
}

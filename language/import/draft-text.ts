import type {
  Draft,
  DraftLook,
  DraftMap,
  DraftRule,
  DraftSample,
  DraftSet,
  DraftSheet,
  DraftTile,
} from '../../formats/import/draft.js';
import { pathFrom } from '../../formats/paths.js';
import {
  DOWN,
  EAST,
  inMap,
  type Lattice,
  latticeOf,
  NORTH,
  relationOf,
  type Side,
  SOUTH,
  SQUARE,
  UP,
  WEST,
} from '../../solver/index.js';
import { describeSocket } from '../compile/sockets.js';
import { variantSuffix } from '../compile/tiles.js';
import { quoteName, quoteString } from '../syntax/names.js';
import { regionText } from '../syntax/regions.js';
import { groupSharedSets } from './shared-sets.js';

const LINE_WIDTH = 100;
const WRITTEN_SIDES: readonly Side[] = [NORTH, EAST, SOUTH, WEST, UP, DOWN];

const extentText = (width: number, height: number): string =>
  width === height ? String(width) : `${width}x${height}`;

function wrapWords(words: readonly string[], indent: string): string {
  const lines = [indent];
  for (const word of words) {
    const line = lines[lines.length - 1];
    if (line !== indent && line.length + word.length >= LINE_WIDTH) lines.push(indent + word);
    else lines[lines.length - 1] = line === indent ? line + word : `${line} ${word}`;
  }
  return lines.join('\n');
}

function setText({ tiles, inverted }: DraftSet, indent = ''): string {
  if (inverted) return tiles.length > 0 ? `any except ${setText({ tiles }, indent)}` : 'any';
  const names = tiles.map(
    ({ name, orientation }) => quoteName(name) + (orientation ? variantSuffix(orientation) : ''),
  );
  if (names.length === 1) return names[0];
  const line = names.join(' ');
  return line.length < LINE_WIDTH / 2 ? `[${line}]` : `[\n${wrapWords(names, `${indent}  `)}\n${indent}]`;
}

/** Each distinct value with the sides that have it, the four horizontal ones as none. */
function bySides(
  values: readonly (string | undefined)[],
  lattice = SQUARE,
): { sides: string; value: string }[] {
  const first = values[lattice.horizontal[0]];
  const isAllRound = lattice.horizontal.every((side) => first !== undefined && values[side] === first);
  const listed = (lattice === SQUARE ? WRITTEN_SIDES : lattice.sides).filter(
    (side) => !isAllRound || !lattice.horizontal.includes(side),
  );
  const groups = [...new Set(listed.flatMap((side) => values[side] ?? []))].map((value) => ({
    sides: `${listed
      .filter((side) => values[side] === value)
      .map((side) => lattice.sideNames[side])
      .join(' ')}: `,
    value,
  }));
  return isAllRound ? [{ sides: '', value: first ?? '' }, ...groups] : groups;
}

function ruleText({ tiles, side, neighbors, rotated }: DraftRule): string {
  return `allow ${setText(neighbors)} ${relationOf(SQUARE, side)} ${setText(tiles)}${rotated ? ' rotated' : ''}`;
}

function terrainLines({ weights, clump }: NonNullable<DraftMap['terrains']>[number]): string[] {
  const namesOf = (some: typeof weights): string =>
    setText({ tiles: some.map(([name]) => ({ name })) }, '  ');
  const distinct = [...new Set(weights.map(([, weight]) => weight))];
  return [
    ...distinct.map(
      (value) => `weight ${namesOf(weights.filter(([, weight]) => weight === value))} ${value}`,
    ),
    ...(clump ? [`clump ${namesOf(weights)} ${clump}`] : []),
  ];
}

function mapText({
  size,
  outside = [],
  bordered = [],
  steps = [],
  terrains = [],
  matchesSample,
}: DraftMap): string {
  const lines = [
    `size ${inMap(size, size).join('x')}`,
    ...bySides(outside).map(({ sides, value }) => `boundary ${sides}${quoteName(value)}`),
    ...bySides(SQUARE.sides.map((side) => (bordered.includes(side) ? 'sample.border' : undefined))).map(
      ({ sides, value }) => `boundary ${sides}${value}`,
    ),
    ...steps.map(({ kind, tiles, region }) => {
      const isOptional = regionText(region) === '*, *' && (kind === 'ban' || kind === 'permit');
      return `${kind} ${setText(tiles, '  ')}${isOptional ? '' : ` at ${regionText(region)}`}`;
    }),
    ...terrains.flatMap(terrainLines),
    ...(matchesSample ? ['match sample'] : []),
  ];
  return `map main {\n${lines.map((line) => `  ${line}\n`).join('')}}`;
}

class DraftWriter {
  constructor(private readonly outputPath: string) {}

  write(original: Draft): string {
    const { draft, groups } = groupSharedSets(original);
    const { title, sheets, tiles, rules, sample, map, remarks = [] } = draft;
    const tileLines = tiles.map((tile) => this.tile(tile, latticeOf(draft)));
    const paragraphs = [
      [`tileset ${quoteName(title.replace(/[`\r\n]/g, '_') || 'Imported')}`],
      draft.grid ? [`grid ${latticeOf(draft).words}`] : [],
      [
        ...remarks.map((remark) => wrapWords(remark.split(' '), '// ')),
        ...sheets.map((sheet) => this.sheet(sheet)),
        ...(sample ? [this.sample(sample)] : []),
      ],
      tileLines,
      groups.map(({ name, set }) => `group ${name} = ${setText(set)}`),
      rules.map(ruleText),
      map ? [mapText(map)] : [],
    ];
    return `${paragraphs
      .filter((lines) => lines.length > 0)
      .map((lines) => lines.join('\n'))
      .join('\n\n')}\n`;
  }

  private path(target: string): string {
    return quoteString(pathFrom(this.outputPath, target));
  }

  private sheet({ name, path, options: { cell, margin, spacing, set } }: DraftSheet): string {
    return [
      `sheet ${quoteName(name)} ${this.path(path)}`,
      cell && `tile ${extentText(cell.width, cell.height)}`,
      margin && `margin ${margin}`,
      spacing && `spacing ${spacing}`,
      set !== undefined && `set ${quoteString(set)}`,
    ]
      .filter(Boolean)
      .join(' ');
  }

  private sample({ path, tile, depth, window, border, hide, level, objects }: DraftSample): string {
    const options = [
      tile && `tile ${extentText(...tile)}`,
      depth && `depth ${depth}`,
      `window ${window}`,
      `border ${border}`,
      level && `level ${level.map(quoteString).join(' ')}`,
      hide && `hide ${hide.map(quoteString).join(' ')}`,
      objects && `objects ${objects.map(quoteString).join(' ')}`,
    ];
    return `learn sample from ${this.path(path)} { ${options.filter(Boolean).join('  ')} }`;
  }

  private tile(
    { name, isBoundary, weight = 1, look, sockets = [], turnCount = 1, mirror }: DraftTile,
    lattice: Lattice,
  ): string {
    const edges =
      sockets === 'from art'
        ? [{ sides: '', value: sockets }]
        : bySides(
            sockets.map((socket) => socket && describeSocket(socket)),
            lattice,
          );
    const properties = [
      look && this.look(look),
      weight !== 1 && `weight ${Number(weight.toPrecision(12))}`,
      ...edges.map(({ sides, value }) => (sides || 'edges ') + value),
      turnCount > 1 && (turnCount === 2 ? 'rotate 2' : 'rotate'),
      mirror && 'mirror',
    ].filter(Boolean);
    return `${isBoundary ? 'boundary ' : ''}tile ${quoteName(name)} { ${properties.join('  ')}${properties.length > 0 ? ' ' : ''}}`;
  }

  private look(look: DraftLook): string {
    if (look.kind === 'sheet') return `image ${quoteName(look.sheet)}(${look.column}, ${look.row})`;
    return look.kind === 'invisible' ? look.kind : `${look.kind} ${this.path(look.path)}`;
  }
}

/** Formatted `.tiles` text whose paths resolve from `outputPath`. */
export function draftText(draft: Draft, outputPath: string): string {
  return new DraftWriter(outputPath).write(draft);
}

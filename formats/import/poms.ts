import { DOWN, EAST, NORTH, opposite, type Side, type Size, SOUTH, UP, WEST } from '../../solver/index.js';
import { locate, readReferred } from '../files.js';
import { fileNameOf } from '../paths.js';
import { readPng } from '../pictures/png.js';
import { Sheet } from '../pictures/sheet.js';
import {
  type Draft,
  type DraftLook,
  type DraftRule,
  type DraftSet,
  type DraftSheet,
  type ImportInput,
  usableNames,
} from './draft.js';
import { factorIntoSockets } from './factor.js';
import { convertConstraints } from './poms-constraints.js';
import { type PomsFile, readPomsFile } from './poms-file.js';

const FACES = ['x+', 'x-', 'y+', 'y-', 'z+', 'z-'];
/** Our side for each POMS direction. In 3D its y is our z. */
const SIDES_2D: readonly Side[] = [EAST, WEST, SOUTH, NORTH];
const SIDES_3D: readonly Side[] = [EAST, WEST, UP, DOWN, SOUTH, NORTH];
const SHEET_NAME = 'art';

/** By side and tile. POMS needs a pair in both directions, so one that is listed in only one cannot occur. */
function readNeighbors(file: PomsFile, sides: readonly Side[], warnings: string[]): Set<number>[][] {
  const neighbors = FACES.map(() => file.name.map(() => new Set<number>()));
  for (const [a, b, direction, value] of file.rule)
    if (value > 0.5 && direction < sides.length) neighbors[sides[direction]][a].add(b);
  let oneWay = 0;
  for (const side of sides) {
    neighbors[side].forEach((row, a) => {
      for (const b of row) if (!neighbors[opposite(side)][b].has(a)) oneWay += Number(row.delete(b));
    });
  }
  if (oneWay > 0)
    warnings.push(`${oneWay} rules are left out: each lacks the same rule in the opposite direction.`);
  return neighbors;
}

function readLooks(
  file: PomsFile,
  input: ImportInput,
  is3d: boolean,
  warnings: string[],
): { sheets: DraftSheet[]; looks: (DraftLook | undefined)[] } {
  if (is3d) {
    const meshes = (file.objMap ?? []).map((written) =>
      written ? locate(input.files, input.path, written) : undefined,
    );
    const missing = (file.objMap ?? []).filter((written, tile) => tile > 0 && written && !meshes[tile]);
    if (missing.length > 0)
      warnings.push(
        `${missing.length} meshes are left out because their files are missing, such as "${missing[0]}".`,
      );
    return {
      sheets: [],
      looks: [
        { kind: 'invisible' },
        ...meshes.slice(1).map((path) => (path ? ({ kind: 'model', path } as const) : undefined)),
      ],
    };
  }
  if (file.objMap?.length) warnings.push('The meshes of `objMap` are left out of a 2D map.');
  const path = file.tileset && locate(input.files, input.path, file.tileset.image);
  if (!file.tileset || !path) {
    if (file.tileset) warnings.push(`The tiles have no pictures: "${file.tileset.image}" was not found.`);
    return { sheets: [], looks: [] };
  }
  const layout = {
    tileWidth: file.tileset.tilewidth,
    tileHeight: file.tileset.tileheight,
    margin: 0,
    spacing: 0,
  };
  const { columns, rows } = new Sheet(readReferred(input.files, path, readPng), layout);
  if (columns * rows < file.name.length - 1)
    warnings.push(`The sheet has pictures for only the first ${columns * rows} tiles.`);
  const places = Array.from(
    { length: Math.min(columns * rows, file.name.length) },
    (_, index): DraftLook => ({
      kind: 'sheet',
      sheet: SHEET_NAME,
      column: index % columns,
      row: Math.floor(index / columns),
    }),
  );
  const cell = { width: layout.tileWidth, height: layout.tileHeight };
  return { sheets: [{ name: SHEET_NAME, path, options: { cell } }], looks: [undefined, ...places] };
}

function readOutside(
  file: PomsFile,
  sides: readonly Side[],
  names: readonly string[],
  warnings: string[],
): (string | undefined)[] {
  const outside = FACES.map((): string | undefined => undefined);
  sides.forEach((side, direction) => {
    const { type, value = 0 } = file.boundaryCondition[FACES[direction]] ?? { type: 'tile' };
    outside[side] = type === 'tile' ? names[value] : undefined;
    if (outside[side] === undefined)
      warnings.push(`The boundary ${FACES[direction]} names no tile, so it is left open.`);
  });
  return outside;
}

export function importPoms(json: unknown, input: ImportInput): Draft {
  const file = readPomsFile(json);
  const warnings: string[] = [];
  const [x, y, z] = file.quiltSize ?? file.size ?? [32, 32, 1];
  const is3d = (file.size?.[2] ?? z) > 1;
  const size: Size = is3d ? [x, z, y] : [x, y, 1];
  const sides = is3d ? SIDES_3D : SIDES_2D;
  const names = usableNames(file.name, warnings);
  if (file.quiltPatch.length > 0) warnings.push('The cells that `quiltPatch` fills in are left out.');

  // In 2D, tile 0 only ever stands outside. In 3D it is also the empty tile.
  const isInside = (tile: number): boolean => is3d || tile > 0;
  const inside = [...names.keys()].filter(isInside);
  const setOf = (tiles: readonly number[]): DraftSet => {
    const listed = new Set(tiles);
    const inverted = tiles.length > Math.max(1, inside.length / 2) && tiles.every(isInside);
    return {
      inverted,
      tiles: (inverted ? inside.filter((tile) => !listed.has(tile)) : tiles).map((tile) => ({
        name: names[tile],
      })),
    };
  };

  const neighbors = readNeighbors(file, sides, warnings);
  const relations = (is3d ? [EAST, SOUTH, UP] : [EAST, SOUTH]).map((side) =>
    neighbors[side].map((row, tile) => new Set(isInside(tile) ? [...row].filter(isInside) : [])),
  );
  const { sockets, rest } = factorIntoSockets(names.length, relations);
  const rules: DraftRule[] = rest.map(({ before, side, after }) => ({
    tiles: setOf(before),
    side,
    neighbors: setOf(after),
  }));
  for (const side of is3d ? [] : sides) {
    const atEdge = inside.filter((tile) => neighbors[side][tile].has(0));
    if (atEdge.length > 0) rules.push({ tiles: setOf(atEdge), side, neighbors: setOf([0]) });
  }

  const { sheets, looks } = readLooks(file, input, is3d, warnings);
  const { steps, isOpen } = convertConstraints(
    file.constraint,
    { size, is3d, inside, tileCount: names.length, setOf },
    warnings,
  );
  return {
    title: fileNameOf(input.path).replace(/([_-]poms.*)?\.[^.]*$/i, ''),
    sheets,
    tiles: names.map((name, tile) =>
      isInside(tile)
        ? { name, weight: file.weight[tile] ?? 1, look: looks[tile], sockets: sockets[tile] }
        : { name, isBoundary: true },
    ),
    rules,
    map: { size, steps, outside: isOpen ? [] : readOutside(file, sides, names, warnings) },
    warnings,
  };
}

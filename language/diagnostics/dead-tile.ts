import {
  addTiles,
  applyStep,
  blankCells,
  coarsestFrame,
  FACE_NAMES,
  Frame,
  hasMask,
  hasTile,
  indexOf,
  intersects,
  isEmpty,
  linkCells,
  neighborsOf,
  NO_CELL,
  noTiles,
  perAxis,
  relationOf,
  settledStart,
  sidesOf,
  type StartState,
  type TileSet,
} from '../../solver/index.js';
import type { Diagnostic } from '../base/diagnostic.js';
import type { Compilation } from '../compile/compile.js';
import type { CompiledMap, Variant } from '../compile/model.js';
import { variantText } from '../compile/tiles.js';
import { quoteName } from '../syntax/names.js';
import { describeTiles } from './tile-names.js';

const MAX_WARNINGS = 100;

function unionOf({ table }: StartState, domains: Int32Array): TileSet {
  const tiles = noTiles(table.tileCount);
  for (const domain of new Set(domains)) addTiles(tiles, table.tilesOf(domain));
  return tiles;
}

/** Why a variant cannot stand in the middle of the map, where it has most room. */
function reasonFor({ catalog }: Compilation, start: StartState, variant: Variant): string {
  const { problem, table } = start;
  const middle = perAxis((axis) => problem.size[axis] >> 1);
  const frame = Frame.ofBox(problem, { origin: perAxis((axis) => middle[axis] - 1), size: [3, 3, 3] });
  const cell = indexOf(
    perAxis((axis) => frame.axes[axis].coordinates.indexOf(middle[axis])),
    frame.size,
  );
  const { domains } = start.cellsOf(frame);
  const neighbors = linkCells(frame, new Uint8Array(frame.cellCount));
  const sides = sidesOf(problem);
  const name = variantText(variant);
  const lonely = sides.find((side) => isEmpty(neighborsOf(problem.rules, variant.id, side)));
  if (lonely !== undefined) {
    return `no tile of the map may be ${relationOf(catalog.lattice, lonely)} ${name}, and it cannot stand at the ${FACE_NAMES[catalog.lattice.faceOf(lonely)]} edge either`;
  }
  for (const side of sides) {
    const fitting = neighborsOf(problem.rules, variant.id, side);
    const neighbor = neighbors[cell * sides.length + side];
    if (neighbor === NO_CELL || intersects(fitting, table.tilesOf(domains[neighbor]))) continue;
    return `only ${describeTiles(catalog, fitting)} may be ${relationOf(catalog.lattice, side)} ${name}, and the boundary, the setup and the other rules leave no room for that`;
  }
  return 'the boundary and the setup leave no cell in which it fits';
}

/** The tiles that the setup leaves in some cell, and those that a `ban` names. */
function offeredAndBanned(start: StartState): { offered: TileSet; banned: TileSet } {
  const { problem, table } = start;
  const frame = coarsestFrame(problem);
  const cells = blankCells(table, frame);
  const banned = noTiles(table.tileCount);
  for (const step of problem.setup) {
    applyStep(step, table, frame, cells);
    if (step.kind === 'ban') addTiles(banned, step.tiles);
  }
  return { offered: unionOf(start, cells.domains), banned };
}

/** Finds the tiles that arc consistency removes from every cell of every map. All maps must have passed it. */
export function checkDeadTiles(compilation: Compilation): Diagnostic[] {
  let suspects = [...compilation.catalog.declared.values()].filter((tile) => !tile.isBoundary);
  const witnesses = new Map<Variant, { map: CompiledMap; reason: string }>();
  for (const map of compilation.maps) {
    if (suspects.length === 0) break;
    const start = settledStart({ ...map.relaxed, requirements: [] });
    if (!start.condensed || !start.consistent || map.relaxed.setup.some(hasMask)) return [];
    const alive = unionOf(start, start.condensed.domains);
    const { offered, banned } = offeredAndBanned(start);
    suspects = suspects.filter(({ variants }) =>
      variants.every(({ id }) => !hasTile(alive, id) && !hasTile(banned, id)),
    );
    for (const [variant] of suspects.slice(0, MAX_WARNINGS).map((tile) => tile.variants)) {
      if (hasTile(offered, variant.id) && !witnesses.has(variant))
        witnesses.set(variant, { map, reason: reasonFor(compilation, start, variant) });
    }
  }
  return suspects.flatMap(({ name, node, variants }) => {
    const witness = witnesses.get(variants[0]);
    if (!witness) return [];
    const where = compilation.maps.length > 1 ? `any map. In ${quoteName(witness.map.name)},` : 'the map:';
    return {
      code: 'dead-tile',
      span: compilation.sources.spanOf(node, 'name'),
      message: `${quoteName(name)} can appear in no cell of ${where} ${witness.reason}.`,
    };
  });
}

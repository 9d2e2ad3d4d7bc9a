import type { AstNode } from 'langium';
import {
  allTiles,
  cellsOf,
  coverWithBoxes,
  pointOf,
  type Region,
  regionContains,
  regionOfBox,
  regionsOverlap,
  resolveRegion,
  type SetupStep,
  type Size,
} from '../../solver/index.js';
import * as ast from '../generated/ast.js';
import type { MapParts } from './map-parts.js';
import type { Mark, SetupNode } from './model.js';

/** A step of the setup as a statement wrote it. */
export interface WrittenStep {
  readonly node: ast.Setup | ast.PinFrom;
  readonly step: SetupStep;
  /** Grows with each line that frees cells of it. */
  readonly erased: Region[];
}

export const isMark = (node: AstNode): node is Mark['node'] =>
  ast.isSetup(node) && (node.kind === 'pin' || node.kind === 'ban') && (node.region?.parts.length ?? 0) > 0;

/** Of these cells, those that a region surely has. One that waits for another map may have any of them. */
function cellsIn(region: Region, size: Size, cells: readonly number[]): number[] {
  const [x, y, z, mask] = region;
  const known: Region = mask?.kind === 'map' ? [x, y, z] : region;
  return cells.filter((cell) => regionContains(known, size, pointOf(cell, size)));
}

/**
 * Frees a region of the marks of one kind, and returns the steps that do that: one that allows every tile there, and then all
 * else that applied to it once more. The earlier steps stay as they are, so all that was made with them is made again.
 */
export function erase(
  { catalog, size }: MapParts,
  node: ast.Erase,
  region: Region,
  earlier: readonly WrittenStep[],
): [SetupNode, SetupStep][] {
  const near = earlier.filter(({ step }) => regionsOverlap(step.region, region, size));
  const all = cellsOf(resolveRegion(region, size), size);
  const held = new Set(
    near.flatMap(({ step }) => (step.kind === 'hold' ? cellsIn(step.region, size, all) : [])),
  );
  const cells = all.filter((cell) => !held.has(cell));
  const regionsOver = (some: readonly number[]): Region[] => coverWithBoxes(some, size).map(regionOfBox);
  for (const written of near)
    if (isMark(written.node) && written.node.kind === node.kind) written.erased.push(...regionsOver(cells));

  const freeing = regionsOver(cells).map((own): [SetupNode, SetupStep] => [
    node,
    { kind: 'pin', tiles: allTiles(catalog.tileCount), region: own },
  ]);
  const again = near.flatMap(({ erased, node: origin, step }) => {
    const gone = new Set(erased.flatMap((other) => cellsIn(other, size, cells)));
    const mask = step.region[3];
    return regionsOver(cellsIn(step.region, size, cells).filter((cell) => !gone.has(cell))).map(
      ([x, y, z]): [SetupNode, SetupStep] => [
        origin,
        { ...step, region: mask?.kind === 'map' ? [x, y, z, mask] : [x, y, z] },
      ],
    );
  });
  return [...freeing, ...again.filter(([, { kind }]) => kind !== 'hold')];
}

import { UPRIGHT } from '../../solver/index.js';
import { checkLimit } from '../format-error.js';
import { LIMITS } from '../limits.js';
import { meanColor } from '../pictures/picture.js';
import { firstCellOfGrid, gridFrom } from '../pictures/pixel-grid.js';
import { drawStack } from '../pictures/staging.js';
import { orientGid } from '../tiled/gid.js';
import type { TiledMap } from '../tiled/map.js';
import { mergeFrames } from '../tiled/merge.js';
import { keyOfKinds, type ObjectKind } from '../tiled/objects.js';
import { stampMaker } from '../tiled/stamps.js';
import type { Sample, SymbolGrid } from './sample.js';
import { VectorSet } from './vector-set.js';

export function tiledSample(maps: readonly TiledMap[]): Sample {
  const { frame: merged, convert } = mergeFrames(maps.map((map) => map.frame));
  const frame = { ...merged, grid: gridFrom(merged.grid) };
  /** A cell's gids, and after them which of `objectSets` it has. */
  const stacks = new VectorSet();
  const objectSets = new Map<string, { index: number; kinds: readonly ObjectKind[] }>([
    ['', { index: 0, kinds: [] }],
  ]);
  const numberOfSet = (kinds: readonly ObjectKind[] | undefined): number => {
    const key = keyOfKinds(kinds);
    const known = objectSets.get(key) ?? { index: objectSets.size, kinds: kinds ?? [] };
    objectSets.set(key, known);
    return known.index;
  };
  const grids = maps.map(({ frame: own, width, height, gids, objects }): SymbolGrid => {
    const ownStacks = new VectorSet();
    const symbols: number[] = [];
    const stack = new Uint32Array(gids.length + 1);
    const cells = new Uint32Array(width * height);
    for (let cell = 0; cell < cells.length; cell++) {
      for (let layer = 0; layer < gids.length; layer++)
        stack[layer] = orientGid(gids[layer][cell], UPRIGHT, own.grid);
      const objectSet = (stack[gids.length] = objects.has(cell) ? numberOfSet(objects.get(cell)) : 0);
      cells[cell] = symbols[ownStacks.intern(stack)] ??= stacks.intern(
        Uint32Array.of(...convert(own, stack), objectSet),
      );
      checkLimit('The sample', stacks.vectors.length, LIMITS.tiles, 'or more different cells');
    }
    return { size: [width, height, 1], cells, origin: firstCellOfGrid(own.grid) };
  });

  const kindsBySet = [...objectSets.values()].map(({ kinds }) => kinds);
  const stampsOf = stampMaker(frame);
  let pixels = 0;
  return {
    grids,
    lookOf(symbol) {
      const gids = [...stacks.vectors[symbol]];
      const objects = kindsBySet[gids.pop() ?? 0];
      const picture = drawStack(frame.grid, stampsOf(gids));
      checkLimit(
        "The sample's art",
        (pixels += picture.width * picture.height),
        LIMITS.picturePixels,
        'or more pixels',
      );
      return {
        picture,
        color: meanColor(picture),
        tiled: { frame, gids },
        value: gids,
        ...(objects.length > 0 && { objects }),
      };
    },
    orient: (symbol, orientation) =>
      stacks.intern(
        stacks.vectors[symbol].map((gid, layer) =>
          layer < frame.layers.length ? orientGid(gid, orientation, frame.grid) : gid,
        ),
      ),
  };
}

import { stackOf, type TileArt } from '../../formats/art.js';
import { LIMITS } from '../../formats/limits.js';
import { cellSizeOf, drawTile } from '../../formats/pictures/draw-map.js';
import { blankPicture, meanColor, overlay } from '../../formats/pictures/picture.js';
import { composed, UPRIGHT } from '../../solver/index.js';
import * as ast from '../generated/ast.js';
import { quoteName } from '../syntax/names.js';
import type { Catalog } from './catalog.js';
import type { Context } from './context.js';
import type { TileDefinition } from './model.js';
import type { Sets } from './sets.js';

/** How a tile looks on its ground, before the two are turned together. */
function lookOn(
  ground: TileArt,
  own: TileArt,
): Pick<TileArt, 'color' | 'invisible' | 'model' | 'picture' | 'tiled'> {
  const shown = [ground, { ...own, orientation: UPRIGHT }].filter(({ invisible }) => !invisible);
  const size = cellSizeOf(shown.length > 0 ? shown : [own]);
  const picture = blankPicture(size.width, size.height);
  for (const each of shown) overlay(picture, drawTile(each, size), 0, 0);
  const hasPicture = shown.some((each) => each.picture);
  const models = shown.flatMap(({ model }) => model ?? []);
  return {
    color: hasPicture || own.color[3] < 255 ? meanColor(picture) : (shown.at(-1) ?? own).color,
    invisible: shown.length === 0,
    model: models.length > 1 ? { surfaces: models.flatMap(({ surfaces }) => surfaces) } : models.at(0),
    picture: hasPicture ? picture : undefined,
    tiled: undefined,
  };
}

function standOn({ variants }: TileDefinition, ground: TileArt): void {
  const looks = new Map<string | undefined, ReturnType<typeof lookOn>>();
  for (const variant of variants) {
    const { art } = variant;
    const look = looks.get(art.family) ?? lookOn(ground, art);
    looks.set(art.family, look);
    const isUpright = art.orientation.degrees === 0 && !art.orientation.mirrored;
    const below = stackOf(ground).map((part) =>
      isUpright
        ? part
        : {
            ...part,
            name: `${part.name} under ${art.name}`,
            orientation: composed(part.orientation, art.orientation),
          },
    );
    variant.art = { ...art, ...look, stack: [...below, art] };
  }
}

/** Gives each tile that stands `on` another the look of both. Sets must be known first, and sockets are by then. */
export function layGrounds(context: Context, catalog: Catalog, sets: Sets): void {
  const [done, open] = [new Set<TileDefinition>(), new Set<TileDefinition>()];
  const lay = (tile: TileDefinition): void => {
    const node = ast.isTile(tile.node) ? tile.node.properties.findLast(ast.isGround) : undefined;
    if (!node || done.has(tile)) return;
    done.add(tile);
    const ground = catalog.variantsIn(sets.of(node.tile)).at(0);
    if (!ground) return;
    open.add(tile);
    if (open.size <= LIMITS.stack) lay(ground.tile);
    if (open.has(ground.tile))
      context.report(
        'bad-value',
        node,
        `${quoteName(tile.name)} cannot stand on itself, nor on a tile that stands on it.`,
      );
    else if (ground.art.piece ?? ground.art.object)
      context.report('bad-value', node, 'The ground is a tile of one cell, and no `object`.');
    else if (Math.max(open.size, stackOf(ground.art).length) >= LIMITS.stack)
      context.report('too-large', node, `At most ${LIMITS.stack} tiles can stand on each other.`);
    else standOn(tile, ground.art);
    open.delete(tile);
  };
  for (const tile of catalog.declared.values()) lay(tile);
}

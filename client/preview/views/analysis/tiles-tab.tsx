import type { JSX } from 'preact';
import { fromRuns, listTiles, opposite } from '../../../../solver/index.js';
import { chosenTileId } from '../../state/choices.js';
import { post } from '../../state/host.js';
import type { Model } from '../../state/scene.js';
import { TileGrid, TileImage, TilePicker, tileTitle } from '../common/tiles.js';
import { sideLabel } from '../common/words.js';

const NEIGHBORS_SHOWN = 48;

/** The tile sheet, and what may stand on each side of the chosen tile. */
export function TilesTab({ model: { art, maps, rules } }: { model: Model }): JSX.Element {
  const tile = chosenTileId.value;
  const { name } = art.tiles[tile];
  const { lattice } = art;
  const sides = [
    ...lattice.clockwise,
    ...(maps.some(({ layout }) => layout.size[2] > 1) ? [lattice.up, opposite(lattice.up)] : []),
  ];
  return (
    <div class="page">
      <section class="sheet">
        <h2>
          Tiles <span class="badge">{art.tiles.length}</span>
        </h2>
        <TilePicker art={art} label="Tile sheet" inPatch />
      </section>
      <section aria-label="Neighbours">
        <div class="chosen-tile">
          <TileImage art={art} tile={tile} inPatch />
          <div>
            <strong>{tileTitle(art.tiles[tile])}</strong>
            <p class="muted">
              Weight {Number(rules.weights[tile].toPrecision(4))} ·{' '}
              <button type="button" class="link" onClick={() => post({ type: 'revealTile', tile: name })}>
                Go to declaration
              </button>
            </p>
          </div>
        </div>
        <dl class="neighbors">
          {sides.map((side) => {
            const { classOf, fits } = rules.sides[side];
            const neighbors = listTiles(fromRuns(fits[classOf[tile]], art.tiles.length));
            return (
              <div key={side}>
                <dt>
                  {sideLabel(lattice, side)} <span class="badge">{neighbors.length}</span>
                </dt>
                <dd>
                  {neighbors.length > 0 ? (
                    <TileGrid
                      art={art}
                      tiles={neighbors}
                      label={sideLabel(lattice, side)}
                      page={NEIGHBORS_SHOWN}
                      inPatch
                    />
                  ) : (
                    <span class="muted">No tile of the map fits here.</span>
                  )}
                </dd>
              </div>
            );
          })}
        </dl>
      </section>
    </div>
  );
}

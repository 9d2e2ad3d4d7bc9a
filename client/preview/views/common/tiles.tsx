import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { imageDataOf, type Art } from '../../drawing/art.js';
import { chosenTile, chosenTileId } from '../../state/choices.js';
import { arrowKeys, useFirst } from './controls.js';

const PAGE = 240;
/** With more tiles than this, the picker has a filter. */
const FEW_TILES = 60;

export function TileImage({ art, tile }: { art: Art; tile: number }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width, height } = art.levels[0];
  useLayoutEffect(
    () => canvas.current?.getContext('2d')?.putImageData(imageDataOf(art.sprite(tile, 0)), 0, 0),
    [art, tile],
  );
  return <canvas ref={canvas} class="tile-image" width={width} height={height} aria-hidden="true" />;
}

/** Tiles as buttons that choose them. */
export function TileGrid({
  art,
  tiles,
  label,
  page = PAGE,
}: {
  art: Art;
  tiles: readonly number[];
  label: string;
  page?: number;
}): JSX.Element {
  const [shown, more] = useFirst(tiles, page);
  const tabStop = shown.includes(chosenTileId.value) ? chosenTileId.value : shown[0];
  return (
    <div class="tile-grid" role="group" aria-label={label} onKeyDown={arrowKeys}>
      {shown.map((tile) => {
        const { name } = art.tiles[tile];
        return (
          <button
            key={name}
            type="button"
            title={name}
            aria-label={name}
            aria-pressed={tile === chosenTileId.value}
            tabIndex={tile === tabStop ? 0 : -1}
            onClick={() => (chosenTile.value = name)}
          >
            <TileImage art={art} tile={tile} />
          </button>
        );
      })}
      {more}
    </div>
  );
}

export function TilePicker({ art, label }: { art: Art; label: string }): JSX.Element {
  const [filter, setFilter] = useState('');
  const tiles = [...art.tiles.keys()].filter((tile) =>
    art.tiles[tile].name.toLowerCase().includes(filter.toLowerCase()),
  );
  return (
    <div class="tile-picker">
      {(art.tiles.length > FEW_TILES || filter) && (
        <input
          type="search"
          placeholder="Filter tiles"
          aria-label="Filter tiles"
          value={filter}
          onInput={({ currentTarget }) => setFilter(currentTarget.value)}
        />
      )}
      <TileGrid art={art} tiles={tiles} label={label} />
    </div>
  );
}

import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { imageDataOf, shownCellOf, type Art, type PreviewTile } from '../../drawing/art.js';
import { chosenTile, chosenTileId } from '../../state/choices.js';
import { arrowKeys, useFirst } from './controls.js';
import { useSize } from './use-size.js';

const PAGE = 240;
const GROUPS_PAGE = 30;
const PATCHES_PAGE = 8;
/** With more tiles than this, the picker has a filter. */
const FEW_TILES = 60;

interface Shown {
  readonly art: Art;
  /** Learned tiles are shown in their patches, which is all that tells those of one picture apart. */
  readonly inPatch?: boolean;
}

/** A tile's label, and its name too where that is another. */
export const tileTitle = ({ label, name }: PreviewTile): string =>
  label === name ? name : `${label} · ${name}`;

export function TileImage({ art, tile, inPatch }: Shown & { tile: number }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const picture = useMemo(() => (inPatch ? art.inPatch(tile) : art.portrait(tile)), [art, tile, inPatch]);
  useLayoutEffect(
    () => canvas.current?.getContext('2d')?.putImageData(imageDataOf(picture), 0, 0),
    [picture],
  );
  const isPatch = inPatch && (art.tiles[tile].patch?.length ?? 0) > 1;
  return (
    <canvas
      ref={canvas}
      class={isPatch ? 'tile-image patch' : art.tiles[tile].portrait ? 'tile-image portrait' : 'tile-image'}
      width={picture.width}
      height={picture.height}
      aria-hidden="true"
    />
  );
}

/** Tiles as buttons that choose them. */
export function TileGrid({
  art,
  inPatch,
  tiles,
  label,
  page = PAGE,
}: Shown & { tiles: readonly number[]; label: string; page?: number }): JSX.Element {
  const [shown, more] = useFirst(tiles, page);
  const tabStop = shown.includes(chosenTileId.value) ? chosenTileId.value : shown[0];
  return (
    <div class="tile-grid" role="group" aria-label={label} onKeyDown={arrowKeys}>
      {shown.map((tile) => {
        const { name, reference } = art.tiles[tile];
        const title = inPatch ? tileTitle(art.tiles[tile]) : art.tiles[tile].label;
        const isChosen = inPatch
          ? tile === chosenTileId.value
          : reference === art.tiles[chosenTileId.value].reference;
        return (
          <button
            key={name}
            type="button"
            title={title}
            aria-label={title}
            aria-pressed={isChosen}
            tabIndex={tile === tabStop ? 0 : -1}
            onClick={() => (chosenTile.value = name)}
          >
            <TileImage art={art} tile={tile} inPatch={inPatch} />
          </button>
        );
      })}
      {more}
    </div>
  );
}

/** The tiles that are written alike: a declared one alone, or all that are learned and show one picture. */
function groupsOf(art: Art, tiles: readonly number[]): number[][] {
  const groups = new Map<string, number[]>();
  for (const tile of tiles) {
    const { patch, reference } = art.tiles[tile];
    const key = `${reference} ${patch?.[shownCellOf(patch)]}`;
    groups
      .set(key, groups.get(key) ?? [])
      .get(key)
      ?.push(tile);
  }
  return [...groups.values()];
}

function PatchGroups({ art, groups }: { art: Art; groups: readonly number[][] }): JSX.Element {
  const [shown, more] = useFirst(groups, GROUPS_PAGE);
  return (
    <>
      {shown.map((tiles) => {
        const { name, reference } = art.tiles[tiles[0]];
        return (
          <div key={name} class="patch-group">
            <h3>
              <TileImage art={art} tile={tiles[0]} /> {reference} <span class="badge">{tiles.length}</span>
            </h3>
            <TileGrid art={art} tiles={tiles} label={`Patches of ${reference}`} page={PATCHES_PAGE} inPatch />
          </div>
        );
      })}
      {more}
    </>
  );
}

/** Without `inPatch`, the learned tiles of one picture are one choice. */
export function TilePicker({
  art,
  inPatch,
  label,
  tiles = [...art.tiles.keys()],
}: Shown & { label: string; tiles?: readonly number[] }): JSX.Element {
  const [filter, setFilter] = useState('');
  const matching = tiles.filter((tile) => {
    const { name, reference } = art.tiles[tile];
    return `${name} ${reference}`.toLowerCase().includes(filter.toLowerCase());
  });
  const groups = groupsOf(art, matching);
  const choices = useRef<HTMLDivElement>(null);
  const [[isTall, setTall], [overflows, setOverflows]] = [useState(false), useState(false)];
  const { width, height } = useSize(choices);
  useLayoutEffect(
    () => setOverflows((choices.current?.scrollHeight ?? 0) > height + 1 && height > 0),
    [art, tiles.length, filter, width, height],
  );
  const hasPatches = ([first]: readonly number[]): boolean =>
    inPatch === true && (art.tiles[first].patch?.length ?? 0) > 1;
  const single = groups.filter((group) => !hasPatches(group)).map(([first]) => first);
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
      <div ref={choices} class={isTall ? 'tile-choices tall' : 'tile-choices'}>
        {single.length > 0 && <TileGrid art={art} tiles={single} label={label} />}
        <PatchGroups art={art} groups={groups.filter(hasPatches)} />
      </div>
      {(isTall || overflows) && (
        <button type="button" class="link more" aria-expanded={isTall} onClick={() => setTall(!isTall)}>
          {isTall ? 'Show fewer' : `Show more of the ${groups.length} tiles`}
        </button>
      )}
    </div>
  );
}

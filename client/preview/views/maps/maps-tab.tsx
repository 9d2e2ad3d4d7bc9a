import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { ALGORITHMS, allTiles, listTiles, noTiles, union } from '../../../../solver/index.js';
import {
  chosenMap,
  chosenTile,
  chosenTileId,
  comparison,
  focusedMap,
  reroll,
  retouches,
  seedOf,
  tool,
  type Tool,
} from '../../state/choices.js';
import { place } from '../../state/places.js';
import { errors, isStale, isTrying, type Model } from '../../state/scene.js';
import { Button, Select } from '../common/controls.js';
import { TilePicker } from '../common/tiles.js';
import { useSize } from '../common/use-size.js';
import { Card, type CardProps } from './card.js';
import { shownLayers, tilesOfLayer } from './layers.js';
import { ParameterBar } from './parameter-bar.js';

const COMPARED_SEEDS = 4;
const LEAST_CARD = { width: 220, height: 240 };
const CARD_BAR_HEIGHT = 32;

const TOOLS: readonly (readonly [Tool, icon: string, text: string, label: string])[] = [
  ['inspect', 'inspect', 'Inspect', 'Inspect cells'],
  ['pin', 'pinned', 'Pin', 'Pin a tile to cells'],
  ['ban', 'circle-slash', 'Ban', 'Ban a tile from cells'],
  ['reroll', 'sparkle', 'Redraw', 'Redraw a region'],
  ['erase', 'clear-all', 'Erase', 'Erase pins and bans'],
];

function obstacleTo(name: Tool, isEndless: boolean): string | undefined {
  if (name === 'reroll' && isEndless) return 'An endless map cannot be redrawn. Pin or ban a tile instead';
  return name !== 'inspect' && isTrying.value ? 'Keep the values of the parameters first' : undefined;
}

function cardsOf(model: Model): (CardProps & { key: string })[] {
  const card = (key: string, props: Omit<CardProps, 'model' | 'own'>): CardProps & { key: string } => ({
    key,
    model,
    own: place.value.card(key),
    ...props,
  });
  const map = focusedMap.value;
  // A comparison starts from the view of the map's own card, and leaves it there.
  const linked = map && place.value.card(`map ${map.name}`);
  if (map && comparison.value === 'seeds') {
    const seeds = Array.from({ length: COMPARED_SEEDS }, (_, index) => seedOf(map) + index);
    return seeds.map((seed, index) =>
      card(`seed ${index} ${map.name}`, { map, linked, seed, title: `seed ${seed}` }),
    );
  }
  if (map && comparison.value === 'solvers' && !map.layout.isEndless)
    return ALGORITHMS.map((algorithm) =>
      card(`solver ${algorithm} ${map.name}`, {
        map,
        linked,
        algorithm,
        seed: seedOf(map),
        title: algorithm,
      }),
    );
  const shown = map && map.name === chosenMap.value ? [map] : model.maps;
  return shown.map((each) => card(`map ${each.name}`, { map: each, seed: seedOf(each), title: each.name }));
}

/** The tiles of the layers in view. A map by itself offers every tile, since a pin overrides its bans. */
function paletteOf({ art, maps }: Model, cards: readonly CardProps[]): number[] {
  const count = art.tiles.length;
  const sets = cards.flatMap(({ linked, map, own }) => {
    const isStacked = map.over !== undefined || maps.some(({ over }) => over === map.name);
    const layers = shownLayers(map, maps, (linked ?? own).outlook.value.hidden);
    return isStacked ? layers.map((layer) => tilesOfLayer(layer, count)) : [allTiles(count)];
  });
  return listTiles(sets.reduce(union, noTiles(count)));
}

/** The number of columns that shows the maps largest. */
function columnsFor(cards: readonly CardProps[], width: number, height: number): number {
  const [mapWidth, mapHeight] = cards[0].map.layout.size;
  const cellSize = (columns: number): number => {
    const rowHeight = height / Math.ceil(cards.length / columns);
    return Math.min(width / columns / mapWidth, (rowHeight - CARD_BAR_HEIGHT) / mapHeight);
  };
  const most = Math.max(1, Math.min(cards.length, Math.floor(width / LEAST_CARD.width)));
  return Array.from({ length: most }, (_, index) => index + 1).reduce((best, columns) =>
    cellSize(columns) > cellSize(best) ? columns : best,
  );
}

export function MapsTab({ model }: { model: Model }): JSX.Element {
  const grid = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(grid);
  const cards = cardsOf(model);
  const layout = {
    gridTemplateColumns: `repeat(${columnsFor(cards, width, height)}, minmax(0, 1fr))`,
    gridAutoRows: `minmax(${LEAST_CARD.height}px, 1fr)`,
  };
  const palette = paletteOf(model, cards);
  const isEndless = cards.every(({ map }) => map.layout.isEndless);
  const isFrozenComparison = comparison.value !== 'none' && cards[0].map.layout.frozen !== undefined;
  useLayoutEffect(() => {
    const isPainting = tool.value === 'pin' || tool.value === 'ban';
    if (isPainting && palette.length > 0 && !palette.includes(chosenTileId.value))
      chosenTile.value = model.art.tiles[palette[0]].name;
    if (obstacleTo(tool.value, isEndless)) tool.value = 'inspect';
  });
  return (
    <>
      <div class="toolbar">
        <span class="tools" role="group" aria-label="Tool">
          {TOOLS.map(([name, icon, text, label]) => (
            <Button
              key={name}
              icon={icon}
              text={text}
              label={label}
              obstacle={obstacleTo(name, isEndless)}
              pressed={tool.value === name}
              disabled={name !== 'inspect' && errors.value.length > 0}
              onClick={() => (tool.value = name)}
            />
          ))}
        </span>
        {comparison.value !== 'none' && (
          <Button
            icon="refresh"
            label="Reroll"
            disabled={isFrozenComparison}
            onClick={() => reroll(cards[0].map, comparison.value === 'seeds' ? COMPARED_SEEDS : 1)}
          />
        )}
        <Select
          label="Compare"
          value={comparison.value}
          options={[
            ['none', 'No comparison'],
            ['seeds', 'Compare seeds'],
            ['solvers', 'Compare solvers'],
          ]}
          onChange={(value) => (comparison.value = value)}
        />
      </div>
      <ParameterBar model={model} />
      {(tool.value === 'pin' || tool.value === 'ban') && (
        <div class="palette">
          <p>
            Click or drag to {tool.value} <strong>{model.art.tiles[chosenTileId.value].reference}</strong>.{' '}
            <span class="muted">Right-drag pans.</span>
            {!isEndless && (
              <label
                class="switch"
                title="Freeze the map, and change it as little as each stroke needs. Without this, a stroke solves a map that is not frozen again."
              >
                <input
                  type="checkbox"
                  checked={retouches.value}
                  onChange={({ currentTarget }) => (retouches.value = currentTarget.checked)}
                />
                Keep the rest of the map
              </label>
            )}
          </p>
          <TilePicker art={model.art} tiles={palette} label="Palette" />
        </div>
      )}
      {comparison.value === 'solvers' && focusedMap.value?.layout.isEndless && (
        <p class="palette">An endless map is always made in blocks, so it has no other solvers to compare.</p>
      )}
      {isFrozenComparison && (
        <p class="palette">A frozen map is the same with every seed and solver. Thaw it to compare them.</p>
      )}
      {tool.value === 'reroll' && (
        <p class="palette">Drag over a region to draw it again. Drag the same one for another try.</p>
      )}
      <div ref={grid} class={isStale.value ? 'cards stale' : 'cards'} style={layout}>
        {cards.map(({ key, ...card }) => (
          <Card key={key} {...card} />
        ))}
      </div>
    </>
  );
}

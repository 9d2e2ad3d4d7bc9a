import { computed, effect, signal } from '@preact/signals';
import type { Highlight, SceneMap, Stroke } from '../../../server/protocol.js';
import { onMessage, remember, remembered, type Comparison, type Tab } from './host.js';
import { place } from './places.js';
import { model, subject } from './scene.js';

export type Tool = 'inspect' | Stroke['tool'];

export const tab = signal<Tab>(remembered.tab ?? 'maps');
/** Undefined shows every map. */
export const chosenMap = computed(() => place.value.chosenMap.value);
export const chooseMap = (name: string | undefined): void => void (place.value.chosenMap.value = name);
export const comparison = signal<Comparison>(remembered.comparison ?? 'none');
export const tool = signal<Tool>('inspect');
/** Whether pins and bans go into `retouch`. If not, each solves the whole map again. */
export const retouches = signal(true);
/** The name of the tile to paint with, or to look at. */
export const chosenTile = signal<string | undefined>(undefined);
export const highlight = signal<Highlight | null>(null);

/** For views of one map: the chosen one, or the first. */
export const focusedMap = computed(
  () => model.value?.maps.find(({ name }) => name === chosenMap.value) ?? model.value?.maps.at(0),
);
/** Falls back to the first tile. */
export const chosenTileId = computed(() =>
  Math.max(0, model.value?.art.tiles.findIndex(({ name }) => name === chosenTile.value) ?? 0),
);

/** A tile whose name is gone while another has taken its place was renamed, and stays chosen. */
let lastNames: readonly string[] = [];
effect(() => {
  const [before, names] = [lastNames, model.value?.art.tiles.map(({ name }) => name) ?? []];
  const chosen = chosenTile.peek();
  lastNames = names;
  if (chosen !== undefined && before.length === names.length && !names.includes(chosen))
    chosenTile.value = names[before.indexOf(chosen)];
});

export function seedOf({ name, seed }: SceneMap): number {
  const reroll = place.value.rerolls.value.get(name);
  return reroll?.stated === seed ? reroll.seed : seed;
}

export function reroll(map: SceneMap, by: number): void {
  const { rerolls } = place.value;
  rerolls.value = new Map(rerolls.value).set(map.name, { stated: map.seed, seed: seedOf(map) + by });
}

export function forgetReroll({ name }: SceneMap): void {
  const { rerolls } = place.value;
  rerolls.value = new Map([...rerolls.value].filter(([other]) => other !== name));
}

let shownUri = subject.value?.uri;
onMessage('subject', ({ subject: { uri } }) => {
  if (uri !== shownUri) highlight.value = null;
  shownUri = uri;
});
onMessage('highlight', (message) => (highlight.value = message.highlight));
// The text's cursor stays where it was, and would dim the map that is being painted.
effect(() => {
  if (tool.value !== 'inspect') highlight.value = null;
});

/** A map may be asked for before its file has arrived. */
const wantedMap = signal<string | undefined>(undefined);
onMessage('show', ({ map }) => ([wantedMap.value, tab.value] = [map, 'maps']));
effect(() => {
  if (wantedMap.value === undefined || !model.value) return;
  chooseMap(wantedMap.value);
  wantedMap.value = undefined;
});

effect(() => remember({ subject: subject.value, tab: tab.value, comparison: comparison.value }));

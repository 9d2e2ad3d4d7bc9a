/** Where the user is in each file's maps. It outlives a change of tab or file, and all but a watch outlives the window. */
import { computed, effect, signal, untracked, type Signal } from '@preact/signals';
import { LRUCache } from 'lru-cache';
import { movedBy } from '../../../formats/paths.js';
import { onMessage, remember, remembered, type Outlook, type Reroll, type SavedFile } from './host.js';
import { model } from './scene.js';

const KEPT_FILES = 16;
/** Panning changes a view with every frame. */
const SAVE_MILLISECONDS = 200;

/** Holds on to a watched run while no card shows it. */
export interface Keeper {
  letGo?: () => void;
}

export class CardPlace implements Keeper {
  readonly outlook: Signal<Outlook>;
  /** Set while the run goes step by step. Each new value starts it again. */
  readonly watch = signal<number | undefined>(undefined);
  letGo?: () => void;

  constructor(outlook: Outlook = {}) {
    this.outlook = signal(outlook);
  }

  change(changes: Outlook): void {
    this.outlook.value = { ...this.outlook.value, ...changes };
    saveSoon();
  }
}

class FilePlace {
  /** Undefined shows every map. */
  readonly chosenMap: Signal<string | undefined>;
  readonly rerolls: Signal<ReadonlyMap<string, Reroll>>;
  readonly cards: Map<string, CardPlace>;

  constructor({ chosenMap, rerolls = [], cards = [] }: SavedFile = {}) {
    this.chosenMap = signal(chosenMap);
    this.rerolls = signal(new Map(rerolls));
    this.cards = new Map(cards.map(([key, outlook]) => [key, new CardPlace(outlook)]));
  }

  get saved(): SavedFile {
    return {
      chosenMap: this.chosenMap.value,
      rerolls: [...this.rerolls.value],
      cards: [...this.cards].map(([key, { outlook }]) => [key, outlook.value]),
    };
  }

  card(key: string): CardPlace {
    const card = this.cards.get(key) ?? new CardPlace();
    this.cards.set(key, card);
    return card;
  }
}

/** By the URI of the file that has the maps. */
const files = new LRUCache<string, FilePlace>({
  max: KEPT_FILES,
  dispose: ({ cards }, _, reason) => reason !== 'delete' && cards.forEach((card) => card.letGo?.()),
});
for (const [uri, saved] of remembered.files?.toReversed() ?? []) files.set(uri, new FilePlace(saved));

const nowhere = new FilePlace();
const main = computed(() => model.value?.main);

/** That of the file which is shown. */
export const place = computed((): FilePlace => {
  if (main.value === undefined) return nowhere;
  const known = files.get(main.value) ?? new FilePlace();
  files.set(main.value, known);
  return known;
});

const save = (): void => remember({ files: [...files.entries()].map(([uri, file]) => [uri, file.saved]) });
let timer: number | undefined;

function saveSoon(): void {
  window.clearTimeout(timer);
  timer = window.setTimeout(save, SAVE_MILLISECONDS);
}

effect(() => {
  void [place.value.chosenMap.value, place.value.rerolls.value];
  untracked(save);
});

onMessage('moved', ({ moves }) => {
  for (const [uri, file] of [...files.entries()].reverse()) {
    files.delete(uri);
    files.set(movedBy(moves, uri), file);
  }
});

import { batch, computed, signal } from '@preact/signals';
import type { Parameter, ParameterValues } from '../../../formats/parameters.js';
import type { Remark, Scene, SceneKeys, SceneMap, SceneSheets } from '../../../server/protocol.js';
import type { RulesJson } from '../../../solver/index.js';
import type { Subject } from '../../messages.js';
import { Art } from '../drawing/art.js';
import { onMessage, post, remembered } from './host.js';

/** The last usable scene. */
export interface Model {
  readonly uri: string;
  /** The file that has the maps. */
  readonly main: string;
  readonly keys: SceneKeys;
  readonly rules: RulesJson;
  readonly art: Art;
  readonly maps: readonly SceneMap[];
  readonly hasSheets: boolean;
  readonly parameters: readonly Parameter[];
  readonly parameterProblem?: string;
  /** Once they have been asked for. */
  readonly sheets?: SceneSheets;
  readonly isAnalyzing: boolean;
}

export const subject = signal<Subject | undefined>(remembered.subject);
export const model = signal<Model | undefined>(undefined);
export const errors = signal<readonly Remark[]>([]);
/** Whether the model is of an earlier text, because the present one cannot be used. */
export const isStale = signal(false);
export const isUnreadable = signal(false);

/** The values that are being tried in place of the parameters' defaults. The text does not have them. */
export const triedValues = signal<ParameterValues>({});
export const isTrying = computed(() => Object.keys(triedValues.value).length > 0);

/** One request is under way at a time, so a burst of edits is drawn once, in its newest state. */
let pulling: 'no' | 'yes' | 'again' = 'no';

let wantsSheets = false;

function pull(): void {
  if (pulling === 'no')
    post({
      type: 'pull',
      known: model.value?.keys ?? {},
      wantsSheets,
      ...(isTrying.value && { params: triedValues.value }),
    });
  pulling = pulling === 'no' ? 'yes' : 'again';
}

/** Sheets are large, so they come only while something shows them. */
export function showSheets(areShown: boolean): void {
  wantsSheets = areShown;
  if (areShown) pull();
}

/** Those that are a parameter's default, or no parameter's, are dropped. */
export function tryValues(values: ParameterValues): void {
  const differs = ([name, tried]: [string, number]): boolean =>
    model.value?.parameters.some((each) => each.name === name && each.value !== tried) === true;
  const kept = Object.fromEntries(Object.entries(values).filter(differs));
  if (JSON.stringify(kept) === JSON.stringify(triedValues.value)) return;
  triedValues.value = kept;
  pull();
}

function accept(uri: string, scene: Scene | undefined): void {
  isUnreadable.value = !scene;
  errors.value = scene?.errors ?? [];
  isStale.value = !scene?.isUsable;
  if (!scene?.isUsable) return;
  const { keys, main, hasSheets = false, isAnalyzing, parameters = [], parameterProblem } = scene;
  const sheets = scene.sheets && {
    ...scene.sheets,
    atlases: scene.sheets.atlases ?? model.value?.sheets?.atlases,
  };
  const rules = scene.rules ?? model.value?.rules;
  const art = scene.art ? new Art(scene.art) : model.value?.art;
  const frozen = scene.frozen ?? model.value?.maps.map(({ layout }) => layout.frozen);
  const maps = scene.maps.map((map, index) => ({
    ...map,
    layout: { ...map.layout, frozen: frozen?.[index] ?? undefined },
  }));
  // Without them, the parts that were left out belonged to a document that is no longer shown.
  if (rules && art && frozen)
    model.value = {
      uri,
      main,
      keys,
      rules,
      art,
      maps,
      hasSheets,
      sheets,
      isAnalyzing,
      parameters,
      parameterProblem,
    };
  else pulling = 'again';
  tryValues(triedValues.value);
}

onMessage('subject', (message) => {
  batch(() => {
    if (message.subject.uri !== subject.value?.uri)
      [model.value, errors.value, triedValues.value] = [undefined, [], {}];
    subject.value = message.subject;
  });
  pull();
});

onMessage('changed', pull);

onMessage('scene', ({ uri, scene }) => {
  if (uri === subject.value?.uri) batch(() => accept(uri, scene));
  const isOutdated = pulling === 'again';
  pulling = 'no';
  if (isOutdated) pull();
});

import type { Box, Point } from '../../../solver/index.js';
import type { FromPreview, Subject, ToPreview } from '../../messages.js';
import type { View } from '../drawing/viewport.js';

export type Tab = 'maps' | 'analysis' | 'tiles' | 'sheet';
export type Comparison = 'none' | 'seeds' | 'solvers';

export interface Camera {
  readonly position: Point;
  readonly target: Point;
}

/** How a card is looked at. What is absent is as at first. */
export interface Outlook {
  readonly view?: View;
  readonly camera?: Camera;
  /** Of an endless map: the part that is made. */
  readonly window?: Box;
  readonly layer?: number;
  readonly wantsLayers?: boolean;
  /** The maps of its stack that are switched off. */
  readonly hidden?: readonly string[];
}

export interface SavedFile {
  readonly chosenMap?: string;
  readonly rerolls?: readonly (readonly [map: string, reroll: Reroll])[];
  readonly cards?: readonly (readonly [key: string, outlook: Outlook])[];
}

/** What outlives a reloaded window. */
export interface Remembered {
  readonly subject?: Subject;
  readonly tab?: Tab;
  readonly comparison?: Comparison;
  /** The latest shown first. */
  readonly files?: readonly (readonly [uri: string, saved: SavedFile])[];
}

/** A seed that stands in for the one in the text, for as long as the text keeps its own. */
export interface Reroll {
  readonly stated: number;
  readonly seed: number;
}

declare function acquireVsCodeApi(): {
  postMessage(message: FromPreview): void;
  getState(): Remembered | undefined;
  setState(state: Remembered): void;
};

const api = acquireVsCodeApi();

export const remembered: Remembered = api.getState() ?? {};
let state = remembered;
export const remember = (changes: Remembered): void => api.setState((state = { ...state, ...changes }));
export const post = (message: FromPreview): void => api.postMessage(message);

export function onMessage<Type extends ToPreview['type']>(
  type: Type,
  handle: (message: Extract<ToPreview, { type: Type }>) => void,
): void {
  addEventListener('message', ({ data }: MessageEvent<ToPreview>) => {
    if (data.type === type) handle(data as Extract<ToPreview, { type: Type }>);
  });
}

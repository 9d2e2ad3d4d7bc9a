import type { FromPreview, Subject, ToPreview } from '../../messages.js';

export type Tab = 'maps' | 'analysis' | 'tiles';
export type Comparison = 'none' | 'seeds' | 'solvers';

/** What outlives a hidden panel or a reloaded window. */
export interface Remembered {
  readonly subject?: Subject;
  readonly tab?: Tab;
  readonly chosenMap?: string;
  readonly comparison?: Comparison;
  readonly rerolls?: readonly (readonly [map: string, reroll: Reroll])[];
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
export const remember = (state: Remembered): void => api.setState(state);
export const post = (message: FromPreview): void => api.postMessage(message);

export function onMessage<Type extends ToPreview['type']>(
  type: Type,
  handle: (message: Extract<ToPreview, { type: Type }>) => void,
): void {
  addEventListener('message', ({ data }: MessageEvent<ToPreview>) => {
    if (data.type === type) handle(data as Extract<ToPreview, { type: Type }>);
  });
}

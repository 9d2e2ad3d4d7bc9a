import { useEffect } from 'preact/hooks';
import type { Run } from '../../solving/run.js';
import { errors, isTrying } from '../../state/scene.js';
import { type CardView, requestKeeping } from './card-requests.js';
import { keepingOf, mapsKeptWith } from './keeping.js';

/** Has what strokes did written into the frozen file as soon as it shows. Returns whether the map's file takes that. */
export function useRecording(view: CardView, run: Run): boolean {
  const isRecorded = keepingOf(mapsKeptWith(view.map, view.model.maps)) === 'records';
  const isDue =
    isRecorded &&
    run.isRetouched &&
    view.report?.outcome?.status === 'solved' &&
    errors.value.length === 0 &&
    !isTrying.value;
  useEffect(() => {
    if (isDue) void requestKeeping('record', view);
  }, [isDue, run]);
  return isRecorded;
}

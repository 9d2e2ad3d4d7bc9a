import { useEffect } from 'preact/hooks';
import type { Run } from '../../solving/run.js';
import { post } from '../../state/host.js';
import { errors, isTrying } from '../../state/scene.js';
import type { CardView } from './card-requests.js';
import { keepingOf, mapsKeptWith, solvedMaps } from './keeping.js';

/** Has what strokes did written into the frozen file as soon as it shows. Returns whether the map's file takes that. */
export function useRecording({ map, model, report, shown }: CardView, run: Run): boolean {
  const together = mapsKeptWith(map, model.maps);
  const isRecorded = keepingOf(together) === 'records';
  const isDue =
    isRecorded &&
    run.isRetouched &&
    report?.outcome?.status === 'solved' &&
    errors.value.length === 0 &&
    !isTrying.value;
  useEffect(() => {
    if (!isDue) return;
    void solvedMaps(together, model, report, shown).then((maps) =>
      post({ type: 'record', uri: model.uri, params: { maps } }),
    );
  }, [isDue, run]);
  return isRecorded;
}

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { neededBy, type Run } from '../../solving/run.js';
import { post } from '../../state/host.js';
import { errors, isTrying } from '../../state/scene.js';
import { Button } from '../common/controls.js';
import { type CardView, requestFreeze } from './card-requests.js';

/** A second click within this time is the same wish. */
const DOUBLE_CLICK_MILLISECONDS = 1000;

interface Props {
  readonly view: CardView;
  readonly run: Run;
  readonly isSolved: boolean;
  /** Whether any cell differs from the frozen files. */
  readonly hasChanges: boolean;
}

export function FreezeButtons({ hasChanges, isSolved, run, view }: Props): JSX.Element {
  const { map, model } = view;
  const [isAsked, setAsked] = useState(false);
  const frozen = [...neededBy(map, model.maps).map((lower) => lower.map), map].map(
    ({ layout }) => layout.frozen,
  );
  const isGrown = map.layout.frozen && map.layout.frozen.size.join() !== map.layout.size.join();
  // The maps above are repaired stroke by stroke, and would start afresh without the strokes.
  const upper =
    run.isRetouched &&
    model.maps.find((other) => neededBy(other, model.maps).some((lower) => lower.map === map));
  const isDone = frozen.every(Boolean) && !run.isRetouched && !hasChanges && !isGrown;
  const obstacle = upper
    ? `Freeze ${upper.name}, which freezes this map with it`
    : isDone
      ? 'Frozen as it is'
      : undefined;
  const once = (request: () => void) => (): void => {
    request();
    setAsked(true);
    setTimeout(() => setAsked(false), DOUBLE_CLICK_MILLISECONDS);
  };
  const isBusy = isAsked || errors.value.length > 0 || isTrying.value;
  return (
    <>
      {frozen.some(Boolean) && (
        <Button
          icon="flame"
          label="Thaw: make this map from its seed again"
          disabled={isBusy}
          onClick={once(() => post({ type: 'thaw', uri: model.uri, params: { map: map.name } }))}
        />
      )}
      <Button
        icon="archive"
        label="Freeze: save this map beside the file, and keep it through edits"
        obstacle={obstacle}
        disabled={isBusy || !isSolved}
        onClick={once(() => requestFreeze(view))}
      />
    </>
  );
}

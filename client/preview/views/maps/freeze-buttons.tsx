import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { stackOf } from '../../solving/run.js';
import { post } from '../../state/host.js';
import { errors, isTrying } from '../../state/scene.js';
import { Button } from '../common/controls.js';
import { type CardView, requestFreeze } from './card-requests.js';

/** A second click within this time is the same wish. */
const DOUBLE_CLICK_MILLISECONDS = 1000;

interface Props {
  readonly view: CardView;
  readonly isSolved: boolean;
  /** Whether any cell differs from the frozen files. */
  readonly hasChanges: boolean;
}

export function FreezeButtons({ hasChanges, isSolved, view }: Props): JSX.Element {
  const { map, model } = view;
  const [isAsked, setAsked] = useState(false);
  const stack = stackOf({ map, maps: model.maps });
  const isGrown = map.layout.frozen && map.layout.frozen.size.join() !== map.layout.size.join();
  const isDone =
    isSolved && !hasChanges && !isGrown && stack.every(({ layout, strokes }) => layout.frozen && !strokes);
  const once = (request: () => void) => (): void => {
    request();
    setAsked(true);
    setTimeout(() => setAsked(false), DOUBLE_CLICK_MILLISECONDS);
  };
  const isBusy = isAsked || errors.value.length > 0 || isTrying.value;
  return (
    <>
      {stack.some(({ layout }) => layout.frozen) && (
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
        obstacle={isDone ? 'Frozen as it is' : undefined}
        disabled={isBusy || !isSolved}
        onClick={once(() => void requestFreeze(view))}
      />
    </>
  );
}

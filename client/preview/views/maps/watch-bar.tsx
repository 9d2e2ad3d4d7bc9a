import type { JSX } from 'preact';
import { EVENTS } from '../../../../language/words/solving.js';
import type { Run } from '../../solving/run.js';
import { Button } from '../common/controls.js';

export function WatchBar({ run, onRestart }: { run: Run; onRestart(): void }): JSX.Element {
  const isPlaying = run.isPlaying.value && !run.isOver;
  const { number, deeds } = run.latestStep.value;
  const story = run.isOver
    ? `Finished after ${number} steps.`
    : number > 0 &&
      `Step ${number} ${deeds}.${number === 1 && !isPlaying ? ' Press Play or Step to go on.' : ''}`;
  return (
    <div class="watch" role="group" aria-label="Watch">
      <div class="card-bar">
        <Button
          icon={isPlaying ? 'debug-pause' : 'play'}
          label={isPlaying ? 'Pause' : 'Play'}
          disabled={run.isOver}
          onClick={() => run.play(!isPlaying)}
        />
        <Button
          icon="debug-step-over"
          label="Step"
          disabled={isPlaying || run.isOver}
          onClick={() => run.step()}
        />
        <Button icon="debug-restart" label="Restart" onClick={onRestart} />
        <p class="story" title={story || undefined}>
          {story}
        </p>
      </div>
      <details class="legend">
        <summary>
          {Object.entries(EVENTS).map(([kind, sentence]) => (
            <span key={kind} class={`key key-${kind}`} title={sentence}>
              {kind}
            </span>
          ))}
          <span class="link">What these mean</span>
        </summary>
        {Object.entries(EVENTS).map(([kind, sentence]) => (
          <p key={kind}>
            <strong class={`key key-${kind}`}>{kind}</strong> {sentence}
          </p>
        ))}
      </details>
    </div>
  );
}

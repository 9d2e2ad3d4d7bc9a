import type { JSX } from 'preact';

interface Props {
  /** Bottom first. */
  readonly names: readonly string[];
  readonly hidden: readonly string[];
  onChange(hidden: readonly string[]): void;
}

/** A switch for each map of a stack. */
export function LayerBar({ names, hidden, onChange }: Props): JSX.Element {
  return (
    <div class="card-bar" role="group" aria-label="Layers">
      {names.map((name) => (
        <label key={name} class="switch">
          <input
            type="checkbox"
            checked={!hidden.includes(name)}
            onChange={() =>
              onChange(hidden.includes(name) ? hidden.filter((other) => other !== name) : [...hidden, name])
            }
          />
          {name}
        </label>
      ))}
    </div>
  );
}

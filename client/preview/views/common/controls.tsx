import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { fileNameOf } from '../../../../formats/paths.js';
import type { Remark } from '../../../../server/protocol.js';
import { post } from '../../state/host.js';
import { subject } from '../../state/scene.js';

export function Icon({ name }: { name: string }): JSX.Element {
  return <span class={`codicon codicon-${name}`} aria-hidden="true" />;
}

interface ButtonProps {
  readonly icon: string;
  readonly label: string;
  /** Shown beside the icon where there is room. */
  readonly text?: string;
  readonly pressed?: boolean;
  readonly disabled?: boolean;
  /** Why it cannot be used now. This disables it and is its tooltip, while a screen reader still has its label. */
  readonly obstacle?: string;
  onClick(): void;
}

export function Button({
  icon,
  label,
  text,
  pressed,
  disabled,
  obstacle,
  onClick,
}: ButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class="action"
      title={obstacle ?? label}
      aria-label={label}
      aria-pressed={pressed}
      disabled={disabled || obstacle !== undefined}
      onClick={onClick}
    >
      <Icon name={icon} />
      {text && <span class="action-text">{text}</span>}
    </button>
  );
}

interface SelectProps<Value extends string> {
  readonly label: string;
  readonly value: Value;
  readonly options: readonly (readonly [value: NoInfer<Value>, text: string])[];
  onChange(value: NoInfer<Value>): void;
}

export function Select<Value extends string>({
  label,
  value,
  options,
  onChange,
}: SelectProps<Value>): JSX.Element {
  return (
    <select
      aria-label={label}
      title={label}
      value={value}
      onChange={({ currentTarget }) => onChange(options[currentTarget.selectedIndex][0])}
    >
      {options.map(([option, text]) => (
        <option key={option} value={option}>
          {text}
        </option>
      ))}
    </select>
  );
}

/** A link to the line that a remark is about. */
export function LineLink({ remark: { uri, range } }: { remark: Remark }): JSX.Element {
  return (
    <button type="button" class="link" onClick={() => post({ type: 'reveal', place: { uri, range } })}>
      {uri !== subject.value?.uri && `${decodeURIComponent(fileNameOf(uri))}, `}line {range.start.line + 1}
    </button>
  );
}

export function Placeholder({ icon, children }: { icon: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="placeholder">
      <Icon name={icon} />
      <p>{children}</p>
    </div>
  );
}

/** The first items of a long list, and the button that shows more. */
export function useFirst<T>(
  items: readonly T[],
  page: number,
): [shown: readonly T[], more: JSX.Element | false] {
  const [count, setCount] = useState(page);
  const more = items.length > count && (
    <button type="button" class="link more" onClick={() => setCount(count + 2 * page)}>
      {items.length - count} more…
    </button>
  );
  return [items.slice(0, count), more];
}

/** Moves the focus among a group's buttons with the arrow keys, so that the group is one stop for Tab. */
export function arrowKeys(event: JSX.TargetedKeyboardEvent<HTMLElement>): void {
  const buttons = [...event.currentTarget.querySelectorAll('button')];
  const index = buttons.findIndex((button) => button === document.activeElement);
  const perRow = buttons.filter(({ offsetTop }) => offsetTop === buttons[0].offsetTop).length;
  const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -perRow, ArrowDown: perRow }[event.key];
  if (!step || index < 0) return;
  event.preventDefault();
  buttons[index + step]?.focus();
}

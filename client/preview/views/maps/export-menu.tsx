import type { JSX } from 'preact';
import { useId, useRef } from 'preact/hooks';
import type { ExportOptions } from '../../../../formats/export/exported-map.js';
import { type ExportFormat, kindOfFormat } from '../../../../formats/registry.js';
import { arrowKeys, Icon } from '../common/controls.js';

export function ExportMenu({
  formats,
  hasValues,
  disabled,
  onExport,
}: {
  formats: readonly ExportFormat[];
  disabled: boolean;
  hasValues: boolean;
  onExport(format: ExportFormat, options: ExportOptions): void;
}): JSX.Element {
  const entries = formats.flatMap((format) => [
    { format, options: {}, text: kindOfFormat(format).description },
    ...(format === 'csv' && hasValues
      ? [{ format, options: { values: true }, text: "Table of the sample's values" }]
      : []),
    ...(format === 'tmj'
      ? [{ format, options: { embed: true }, text: 'Tiled map with its tile sets inside' }]
      : []),
  ]);
  const id = useId();
  const menu = useRef<HTMLDivElement>(null);
  const place = ({ currentTarget }: JSX.TargetedMouseEvent<HTMLElement>): void => {
    const { bottom, right } = currentTarget.getBoundingClientRect();
    const top = Math.max(0, Math.min(bottom + 2, innerHeight - 28 * entries.length - 12));
    Object.assign(menu.current?.style ?? {}, { top: `${top}px`, right: `${innerWidth - right}px` });
  };
  const choose = (format: ExportFormat, options: ExportOptions): void => {
    menu.current?.hidePopover();
    onExport(format, options);
  };
  return (
    <>
      <button
        type="button"
        class="action"
        title="Export"
        aria-label="Export"
        aria-haspopup="menu"
        popovertarget={id}
        disabled={disabled}
        onClick={place}
      >
        <Icon name="export" />
      </button>
      <div ref={menu} id={id} class="menu" popover="auto" role="menu" onKeyDown={arrowKeys}>
        {entries.map(({ format, options, text }, index) => (
          <button
            key={text}
            type="button"
            role="menuitem"
            autofocus={index === 0}
            onClick={() => choose(format, options)}
          >
            {text} <span class="muted">.{format}</span>
          </button>
        ))}
      </div>
    </>
  );
}

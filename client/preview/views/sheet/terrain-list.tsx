import type { JSX } from 'preact';
import { TERRAIN_KINDS } from '../../../../formats/terrains/spots.js';
import type { SheetEdit } from '../../../../language/words/sheet-edit.js';
import type { SceneTerrain } from '../../../../server/protocol.js';
import { Button, Select, useFirst } from '../common/controls.js';
import { colorOfLabel, LabelMarks } from './label-marks.js';

const MOST_TRANSITIONS = 24;

interface Props {
  readonly terrain: SceneTerrain;
  readonly labels: readonly string[];
  readonly isExtended: boolean;
  onExtend(isExtended: boolean): void;
  onEdit(edit: SheetEdit): void;
}

function Lacking({ labels, terrain: { kind, lacking } }: Pick<Props, 'labels' | 'terrain'>): JSX.Element {
  const [shown, more] = useFirst(lacking, MOST_TRANSITIONS);
  const shapes = [...new Set(lacking.map(({ shape }) => shape))].map((shape) => {
    const { length } = lacking.filter((each) => each.shape === shape);
    return `${length} ${shape}${length === 1 ? '' : 's'}`;
  });
  return (
    <p class="row lacking">
      <span class="muted">Lacks {shapes.join(', ')}:</span>
      {shown.map(({ labels: own, shape }) => (
        <svg key={own.join()} viewBox="0 0 1 1" role="img" aria-label={`${shape}: ${own.join(' ')}`}>
          <title>{`${shape}: ${own.join(' ')}`}</title>
          <LabelMarks kind={kind} labels={labels} readings={own.map((label) => ({ label }))} />
        </svg>
      ))}
      {more}
    </p>
  );
}

/** A terrain's labels, and the transitions that it lacks. */
export function TerrainEntry({ isExtended, labels, onEdit, onExtend, terrain }: Props): JSX.Element {
  const { kind, lacking, name, pictures } = terrain;
  const unsure = pictures.filter(({ readings }) => readings?.some(({ rival }) => rival !== undefined)).length;
  return (
    <section aria-label={`The terrain ${name}`}>
      <p class="row">
        <strong>{name}</strong>
        <span class="muted">
          {pictures.filter(({ readings }) => readings).length} tiles{unsure > 0 && `, ${unsure} unsure`}
        </span>
        <Select
          label="Spots with labels"
          value={kind}
          options={TERRAIN_KINDS.map((each) => [each, `by ${each}`])}
          onChange={(chosen) => onEdit({ action: 'by', terrain: name, kind: chosen })}
        />
        {terrain.labels.map((label) => (
          <label key={label} class="key" style={{ '--key': colorOfLabel(labels, label) }}>
            <input
              type="text"
              aria-label={`The label ${label}`}
              size={Math.max(4, label.length)}
              defaultValue={label}
              onChange={({ currentTarget }) => {
                onEdit({ action: 'rename', label, to: currentTarget.value });
                currentTarget.value = label;
              }}
            />
          </label>
        ))}
        <Button
          icon="add"
          label="Add areas and plain pictures"
          pressed={isExtended}
          onClick={() => onExtend(!isExtended)}
        />
      </p>
      {lacking.length > 0 && <Lacking labels={labels} terrain={terrain} />}
    </section>
  );
}

import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Pair } from '../../../../formats/pictures/pixel-grid.js';
import { SPOTS, SPOTS_OF } from '../../../../formats/terrains/spots.js';
import type { PictureArea, SheetEdit, SheetPlace } from '../../../../language/words/sheet-edit.js';
import type { SceneSheets, SceneTerrain } from '../../../../server/protocol.js';
import { tab } from '../../state/choices.js';
import { post } from '../../state/host.js';
import { notice } from '../../state/inspection.js';
import { type Model, showSheets } from '../../state/scene.js';
import { Button, Icon, Placeholder, Select } from '../common/controls.js';
import { spotAt } from './label-marks.js';
import { areaOf, type SheetCursor, SheetView } from './sheet-view.js';
import { TerrainEntry } from './terrain-list.js';

/** Whole factors keep pixels crisp. */
const ZOOMS = [0.25, 0.5, 1, 2, 3, 4, 6, 8, 12, 16];
/** A picture starts about so many pixels wide: enough to hit a corner. */
const FIRST_WIDTH = 48;

/** The terrain that drags and clicks add to. Until it is written, `area` is all there is of it. */
interface Extending {
  readonly terrain: string;
  readonly area?: PictureArea;
}

const START: SheetCursor = { at: [0, 0], anchor: [0, 0] };

function Sheets({
  uri,
  sheets: { atlases = [], nextTerrain, sheets, terrains },
}: {
  uri: string;
  sheets: SceneSheets;
}): JSX.Element {
  const [chosen, choose] = useState<string>();
  const [cursor, setCursor] = useState(START);
  const [chosenZoom, setZoom] = useState<number>();
  const [extending, extend] = useState<Extending>();
  const sheet = sheets.find(({ name }) => name === chosen) ?? sheets[0];
  const zoom = chosenZoom ?? ZOOMS.findLast((each) => each * sheet.cell.width <= FIRST_WIDTH) ?? ZOOMS[0];
  const zoomBy = (step: number): void => setZoom(ZOOMS[ZOOMS.indexOf(zoom) + step] ?? zoom);
  const labels = [...new Set(terrains.flatMap((terrain) => terrain.labels))];
  const isWritten = terrains.some(({ name }) => name === extending?.terrain);

  const edit = (params: SheetEdit): void => {
    // The tab stays when the file gets its first tile, and with it a map.
    tab.value = 'sheet';
    notice.value = undefined;
    post({ type: 'editSheet', uri, params });
  };
  const finish = (): void => {
    if (extending && isWritten) edit({ action: 'map', terrain: extending.terrain });
    extend(undefined);
  };
  const placeOf = ([column, row]: Pair): SheetPlace => ({ sheet: sheet.name, column, row });
  const isAt = (place: SheetPlace, at: Pair): boolean =>
    place.sheet === sheet.name && place.column === at[0] && place.row === at[1];
  const terrainAt = (at: Pair): SceneTerrain | undefined =>
    terrains.find(({ pictures }) => pictures.some((picture) => isAt(picture, at)));
  const correct = (at: Pair, spot?: number): void => {
    const terrain = terrainAt(at);
    if (terrain) edit({ action: 'correct', terrain: terrain.name, spot, ...placeOf(at) });
  };
  const onChoose = (selection: SheetCursor, within?: Pair): void => {
    const { anchor, at } = selection;
    const [area, terrain, taken] = [
      areaOf(selection),
      terrainAt(at),
      sheet.taken.find((place) => isAt(place, at)),
    ];
    setCursor({ at, anchor: at });
    if (anchor.join() !== at.join()) {
      if (extending && isWritten)
        edit({ action: 'area', terrain: extending.terrain, sheet: sheet.name, area });
      else extend({ terrain: nextTerrain, area });
    } else if (extending) edit({ action: 'like', ...extending, ...placeOf(at) });
    else if (terrain && within) correct(at, spotAt(terrain.kind, ...within));
    else if (terrain)
      notice.value = `Press 1 to ${SPOTS_OF[terrain.kind].length} to correct a label, clockwise from the ${SPOTS[SPOTS_OF[terrain.kind][0]]}.`;
    else if (taken) post({ type: 'reveal', place: { uri: taken.uri, range: taken.range } });
    else edit({ action: 'tile', ...placeOf(at) });
  };
  const onKey = (key: string): boolean => {
    const spot = /^[1-8]$/.test(key)
      ? SPOTS_OF[terrainAt(cursor.at)?.kind ?? 'both'].at(Number(key) - 1)
      : undefined;
    if (spot !== undefined) correct(cursor.at, spot);
    else if (key === 'Escape') finish();
    else if ('+=-'.includes(key)) zoomBy(key === '-' ? -1 : 1);
    else return false;
    return true;
  };

  const readings = terrainAt(cursor.at)?.pictures.find((picture) => isAt(picture, cursor.at))?.readings;
  const about =
    readings?.map(({ label, rival }) => (rival === undefined ? label : `${label}?`)).join(' ') ??
    sheet.taken.find((place) => isAt(place, cursor.at))?.message;
  return (
    <>
      <div class="toolbar">
        {sheets.length > 1 ? (
          <Select
            label="Sheet"
            value={sheet.name}
            options={sheets.map(({ name }) => [name, name])}
            onChange={(name) => [choose(name), setCursor(START), extend(isWritten ? extending : undefined)]}
          />
        ) : (
          <h2>{sheet.name}</h2>
        )}
        {extending && <Button icon="check" label="Done" text="Done" pressed onClick={finish} />}
        <Button icon="zoom-out" label="Zoom out" disabled={zoom === ZOOMS[0]} onClick={() => zoomBy(-1)} />
        <Button icon="zoom-in" label="Zoom in" disabled={zoom === ZOOMS.at(-1)} onClick={() => zoomBy(1)} />
      </div>
      <p class="palette sheet-hint">
        {extending
          ? `Click one plain picture of each kind of ground${isWritten ? ', or drag to add an area. Then press Done' : ''}.`
          : 'Drag over pictures to make a terrain, or click one to make a tile.'}{' '}
        {!extending && terrains.length > 0 && (
          <span class="muted">Click a corner or side to correct it. Right-click leaves a picture out.</span>
        )}
      </p>
      <SheetView
        key={sheet.name}
        sheet={sheet}
        atlas={atlases[sheets.indexOf(sheet)]}
        terrains={terrains}
        labels={labels}
        zoom={zoom}
        cursor={cursor}
        pending={isWritten ? undefined : extending?.area}
        onCursor={setCursor}
        onChoose={onChoose}
        onLeaveOut={(at) => correct(at)}
        onKey={onKey}
      />
      <div class="terrains">
        {terrains.map((terrain) => (
          <TerrainEntry
            key={terrain.name}
            terrain={terrain}
            labels={labels}
            isExtended={extending?.terrain === terrain.name}
            onExtend={(isExtended) => (isExtended ? extend({ terrain: terrain.name }) : finish())}
            onEdit={edit}
          />
        ))}
      </div>
      <footer class="status-bar" aria-live="polite">
        {notice.value && (
          <p class="floating notice">
            <Icon name="info" /> {notice.value}
          </p>
        )}
        <p class="hover">
          <code>{`${sheet.name}(${cursor.at.join(', ')})`}</code> {about}
        </p>
      </footer>
    </>
  );
}

/** The file's sheets, on which terrains and tiles are picked. */
export function SheetTab({ model: { sheets, uri } }: { model: Model }): JSX.Element {
  useLayoutEffect(() => {
    showSheets(true);
    return () => showSheets(false);
  }, []);
  return sheets?.atlases && sheets.sheets.length > 0 ? (
    <Sheets uri={uri} sheets={sheets} />
  ) : (
    <Placeholder icon="loading codicon-modifier-spin">Loading…</Placeholder>
  );
}

import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import { chooseMap, chosenMap, comparison, focusedMap, tab } from '../state/choices.js';
import { post, type Tab } from '../state/host.js';
import { errors, isStale, isUnreadable, model, subject } from '../state/scene.js';
import { Frequency } from './analysis/frequency.js';
import { Influence } from './analysis/influence.js';
import { TilesTab } from './analysis/tiles-tab.js';
import { arrowKeys, Button, Icon, LineLink, Placeholder, Select } from './common/controls.js';
import { MapsTab } from './maps/maps-tab.js';
import { SheetTab } from './sheet/sheet-tab.js';
import { StatusBar } from './status-bar.js';

const TABS: readonly (readonly [Tab, string])[] = [
  ['maps', 'Maps'],
  ['sheet', 'Sheet'],
  ['tiles', 'Tiles'],
  ['analysis', 'Analysis'],
];
/** A file that has a sheet but no tiles yet starts there. */
const shownTab = computed((): Tab => {
  const { hasSheets = false, maps = [] } = model.value ?? {};
  if (!hasSheets) return tab.value === 'sheet' ? 'maps' : tab.value;
  return maps.length === 0 ? 'sheet' : tab.value;
});

/** No map has this name. */
const ALL_MAPS = '';

function MapSelect(): JSX.Element | null {
  const names = model.value?.maps.map(({ name }) => name) ?? [];
  if (names.length < 2 || shownTab.value === 'tiles' || shownTab.value === 'sheet') return null;
  const allowsAll = shownTab.value === 'maps' && comparison.value === 'none';
  const shown = focusedMap.value?.name ?? ALL_MAPS;
  const options = [
    ...(allowsAll ? [[ALL_MAPS, 'All maps'] as const] : []),
    ...names.map((name) => [name, name] as const),
  ];
  return (
    <Select
      label="Map"
      value={allowsAll && shown !== chosenMap.value ? ALL_MAPS : shown}
      options={options}
      onChange={(name) => chooseMap(name || undefined)}
    />
  );
}

function ErrorBanner(): JSX.Element | null {
  const [first, ...others] = errors.value;
  if (!first) return null;
  const consequence = isStale.value
    ? ', so this is the last good map'
    : `, so the map is made without ${others.length > 0 ? 'those lines' : 'that line'}`;
  return (
    <div class="banner" role="alert">
      <Icon name="error" />
      <p>
        <strong>
          {others.length > 0 ? `The file has ${others.length + 1} errors` : 'The file has an error'}
          {model.value?.maps.length ? consequence : ''}.
        </strong>{' '}
        <LineLink remark={first} />: {first.message}
      </p>
    </div>
  );
}

function Content(): JSX.Element {
  const [current, map] = [model.value, focusedMap.value];
  if (isUnreadable.value)
    return <Placeholder icon="warning">{subject.value?.fileName} cannot be read.</Placeholder>;
  if (!current)
    return errors.value.length > 0 ? (
      <Placeholder icon="map">The map appears when the errors are mended.</Placeholder>
    ) : (
      <Placeholder icon="loading codicon-modifier-spin">Loading…</Placeholder>
    );
  if (shownTab.value === 'sheet') return <SheetTab key={current.main} model={current} />;
  if (!map)
    return (
      <Placeholder icon="map">
        Declare a tile to see a map, such as <code>{'tile grass { color #5fae4e  edges land }'}</code>
      </Placeholder>
    );
  if (shownTab.value === 'maps') return <MapsTab key={current.main} model={current} />;
  if (tab.value === 'tiles') return <TilesTab model={current} />;
  return (
    <div class="page">
      <section aria-label="Influence">
        <h2>How far a tile is felt</h2>
        <Influence model={current} map={map} />
      </section>
      <section aria-label="Frequency">
        <h2>Frequency</h2>
        <Frequency model={current} map={map} />
      </section>
    </div>
  );
}

export function App(): JSX.Element {
  const isLocked = subject.value?.isLocked ?? false;
  return (
    <>
      <header class="top-bar">
        <div role="tablist" aria-label="View" onKeyDown={arrowKeys}>
          {TABS.filter(([name]) => name !== 'sheet' || model.value?.hasSheets).map(([name, text]) => (
            <button
              key={name}
              type="button"
              role="tab"
              aria-selected={shownTab.value === name}
              tabIndex={shownTab.value === name ? 0 : -1}
              onClick={() => (tab.value = name)}
            >
              {text}
            </button>
          ))}
        </div>
        <MapSelect />
        <Button
          icon={isLocked ? 'lock' : 'unlock'}
          label="Lock to this file"
          pressed={isLocked}
          onClick={() => post({ type: 'lock', isLocked: !isLocked })}
        />
      </header>
      <main role="tabpanel">
        <Content />
        <ErrorBanner />
      </main>
      {shownTab.value === 'maps' && <StatusBar />}
    </>
  );
}

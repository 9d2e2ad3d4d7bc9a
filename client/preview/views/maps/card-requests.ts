import type { ExportOptions } from '../../../../formats/export/exported-map.js';
import type { ExportFormat } from '../../../../formats/registry.js';
import type { SceneMap, Shown, SolvedMap } from '../../../../server/protocol.js';
import { inputsBeside, layersUnder, type Point, reportsOf } from '../../../../solver/index.js';
import type { RunReport } from '../../solving/messages.js';
import { chosenTileId, retouches, seedOf, tool } from '../../state/choices.js';
import { post } from '../../state/host.js';
import { type Picture, showNotice } from '../../state/inspection.js';
import { isTrying, type Model, triedValues } from '../../state/scene.js';
import { encoded, keepingOf, mapsKeptWith, solvedMaps } from './keeping.js';
import { layerFor } from './layers.js';
import { inWindow } from './window.js';

/** What a card asks the extension to do with the map that it shows. */

export interface CardView {
  readonly model: Model;
  readonly map: SceneMap;
  readonly shown: Shown;
  /** Those that are switched on, bottom first. */
  readonly layers: readonly SceneMap[];
  readonly picture: Picture;
  readonly report?: RunReport;
}

/** A longer wait is explained. */
const QUIET_MILLISECONDS = 500;
/** A stroke may wait for the maps above its own, and later ones must not overtake it. */
let lastStroke = Promise.resolve();

/** Every map of the file with the seed that is in view. A map may lie on other seeds than the lower cards show. */
function seedsInView({ model, report, shown }: CardView): Shown[] {
  const below = report?.outcome?.status === 'solved' ? report.outcome.below : undefined;
  return model.maps.map((map) =>
    map.name === shown.map
      ? shown
      : { map: map.name, seed: below?.find(({ name }) => name === map.name)?.seed ?? seedOf(map) },
  );
}

async function toFreeze(
  { model, report, shown }: CardView,
  together: readonly SceneMap[],
): Promise<SolvedMap[]> {
  const timer = setTimeout(
    () => showNotice('Solving the maps that lie on this one, since they are frozen with it.'),
    QUIET_MILLISECONDS,
  );
  const solved = await solvedMaps(together, model, report, shown);
  clearTimeout(timer);
  return solved;
}

export function requestStroke(view: CardView, cells: readonly Point[]): void {
  const { layers, model, picture } = view;
  const { art, keys, maps, uri } = model;
  const chosen = tool.value;
  const placed = layers.map((layer) => inWindow(layer, picture));
  const layer =
    chosen !== 'inspect' && layerFor(placed, { tool: chosen, cells }, chosenTileId.value, art.tiles.length);
  if (!layer) return;
  const params = {
    map: layer.name,
    size: picture.size,
    origin: picture.origin,
    tool: chosen,
    retouches: retouches.value,
    tile: art.tiles[chosenTileId.value].name,
    artKey: keys.art,
    cells,
    shown: seedsInView(view),
  };
  const painted = layers[placed.indexOf(layer)];
  const together = mapsKeptWith(painted, maps, painted);
  const freezes = (retouches.value || chosen === 'reroll') && keepingOf(together) === 'freezes';
  lastStroke = lastStroke.then(async () => {
    const solved = freezes ? await toFreeze(view, together) : undefined;
    post({ type: 'paint', uri, params: { ...params, solved } });
  });
}

/** Exports the layers that are switched on. */
export function requestExport(view: CardView, format: ExportFormat, options: ExportOptions): void {
  const { layers, map, model, picture, report } = view;
  const [top, outcome] = [layers.at(-1), report?.outcome];
  if (!top || !report || !outcome) return;
  const under = (layersUnder(outcome) ?? []).filter(({ name }) =>
    layers.some((layer) => layer.name === name),
  );
  const cells = top === map ? report.cells : under.pop()?.cells;
  if (!cells) return;
  const params = {
    map: top.name,
    key: top.linesKey,
    seed: seedsInView(view).find((shown) => shown.map === top.name)?.seed ?? top.seed,
    status: top === map ? outcome.status : ('solved' as const),
    window: picture.origin && { origin: picture.origin, size: picture.size },
    cells: encoded(cells),
    under:
      under.length > 0
        ? under.map((lower) => ({ name: lower.name, cells: encoded(lower.cells) }))
        : undefined,
    ...options,
    ...(isTrying.value && { params: triedValues.value }),
    ...(top === map && {
      inputs: inputsBeside(outcome)?.map((input) => ({ ...input, cells: encoded(input.cells) })),
      requirements: reportsOf(
        outcome.measurements,
        map.requirements.map(({ message }) => message),
      ),
    }),
  };
  post({ type: 'export', uri: model.uri, format, params });
}

export async function requestFreeze(view: CardView): Promise<void> {
  const { map, model } = view;
  const maps = await toFreeze(view, mapsKeptWith(map, model.maps));
  if (maps.length > 0) post({ type: 'freeze', uri: model.uri, params: { maps } });
}

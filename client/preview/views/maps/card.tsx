import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { formatsFor } from '../../../../formats/export/exported-map.js';
import { SOLVERS } from '../../../../language/words/solving.js';
import type { SceneMap } from '../../../../server/protocol.js';
import { type Algorithm, type Box, describeSize, layersUnder } from '../../../../solver/index.js';
import type { Run } from '../../solving/run.js';
import { useRun } from '../../solving/runs.js';
import { forgetReroll, highlight, reroll, tool } from '../../state/choices.js';
import { post } from '../../state/host.js';
import { type Picture, replacePicture } from '../../state/inspection.js';
import type { CardPlace } from '../../state/places.js';
import { errors, type Model } from '../../state/scene.js';
import { Button } from '../common/controls.js';
import { requestExport, requestStroke } from './card-requests.js';
import { changeMarks, useChange } from './changed-cells.js';
import { DepthBar, useFirstVariedLayer } from './depth-bar.js';
import { ExportMenu } from './export-menu.js';
import { FreezeButtons } from './freeze-buttons.js';
import { useHeldHeight } from './held-height.js';
import { LayerBar } from './layer-bar.js';
import { shownLayers } from './layers.js';
import { MapCanvas } from './map-canvas.js';
import { annotationsOf, litCells, marksOf, requirementAtCursor } from './marks.js';
import { changedSinceFrozen, Notes } from './notes.js';
import { pinnedCells } from './pinned-cells.js';
import { useRecording } from './recording.js';
import { RequirementList } from './requirement-list.js';
import { Failure, StatusLabel, statusOf } from './run-status.js';
import { SolidView } from './solid-view.js';
import { WatchBar } from './watch-bar.js';
import { homeOf, inWindow, windowOf } from './window.js';

export interface CardProps {
  readonly model: Model;
  readonly map: SceneMap;
  readonly title: string;
  readonly seed: number;
  /** Replaces the map's own. */
  readonly algorithm?: Algorithm;
  readonly own: CardPlace;
  /** Shared by the cards of a comparison, which move together. */
  readonly linked?: CardPlace;
}

const NONE_HIDDEN: readonly string[] = [];
let lastWatch = 0;

const isKeptInView = ({ layout }: SceneMap, run: Run): boolean =>
  run.isRetouched || layout.frozen !== undefined;

/** The run's cells; until it has any, the picture before, so that an edit does not make the card flash. */
function usePicture(
  { art }: Model,
  map: SceneMap,
  run: Run,
  hidden: readonly string[],
  isWatched: boolean,
  window?: Box,
): Picture {
  const last = useRef<Picture>();
  const place = window ?? { size: map.layout.size };
  // A stroke that is impossible leaves the map before it in view.
  const report = run.report.value;
  const isLandLost =
    window && last.current?.origin && (map.impossible ?? report?.outcome?.status === 'unsatisfiable');
  const isBare = map.impossible !== undefined && !isKeptInView(map, run) && !isLandLost;
  // While a stroke is carried out, there is nothing to watch grow.
  const isRepairing = isKeptInView(map, run) && !report?.outcome && last.current !== undefined && !isWatched;
  const cells = isBare || isRepairing || isLandLost ? undefined : report?.cells;
  const picture = useMemo(() => {
    if (!cells && last.current && !isBare) return last.current;
    const own = { name: map.name, cells: cells ?? pinnedCells(inWindow(map, place), art) };
    const under = (cells && layersUnder(run.report.value?.outcome ?? {})) ?? [];
    const layers = [...under, own].flatMap((layer) => (hidden.includes(layer.name) ? [] : [layer.cells]));
    return { cells: own.cells, layers, art, ...place };
  }, [cells, art, hidden, isBare && map.key + JSON.stringify(window)]);
  useLayoutEffect(() => {
    if (last.current && last.current !== picture) replacePicture(last.current, picture);
    last.current = picture;
  }, [picture]);
  useLayoutEffect(() => () => last.current && replacePicture(last.current, undefined), []);
  return picture;
}

export function Card({ model, map, title, seed, algorithm, own, linked }: CardProps): JSX.Element {
  const place = linked ?? own;
  const { camera, hidden = NONE_HIDDEN, layer: chosenLayer, view, wantsLayers } = place.outlook.value;
  const [window, follow] = windowOf(map, place);
  const watch = window ? undefined : own.watch.value;
  const run = useRun(
    {
      window,
      rules: model.rules,
      maps: model.maps,
      map,
      seed,
      watch,
      settings: algorithm ? { algorithm } : map.settings,
    },
    own,
  );
  const picture = usePicture(model, map, run, hidden, watch !== undefined, window);
  const placed = useMemo(() => inWindow(map, picture), [map, picture]);
  const [stack, layers] = [shownLayers(map, model.maps), shownLayers(map, model.maps, hidden)];
  const status = statusOf(map, run);
  const report = run.report.value;
  useLayoutEffect(() => {
    if (map.impossible && !isKeptInView(map, run)) run.end('stop');
  }, [run, map.impossible]);

  const depth = picture.size[2];
  const firstVaried = useFirstVariedLayer(run, picture.size);
  const isSolid = depth > 1 && !wantsLayers && tool.value === 'inspect' && !map.impossible;
  const layer = Math.min(
    depth - 1,
    chosenLayer ?? (isSolid ? depth : (map.impossible?.cells.at(0)?.origin[2] ?? firstVaried)),
  );
  const [pointedAt, pointAt] = useState<number>();
  const measurement = report?.outcome?.measurements[pointedAt ?? requirementAtCursor(map) ?? -1];
  const lit = useMemo(() => litCells(picture, measurement), [highlight.value, picture, measurement]);
  const annotations = useMemo(() => annotationsOf(map, run, measurement), [report?.outcome, measurement]);

  const { uri } = model;
  const isKept = seed === map.seed && (!algorithm || algorithm === (map.settings.algorithm ?? 'poms'));
  const keep = (): void => {
    post({ type: 'keepSeed', uri, params: { map: map.name, seed, algorithm } });
    forgetReroll(map);
  };
  const shown = { model, map, layers, picture, report, shown: { map: map.name, seed, algorithm } };

  const isFrozen = stack.some(({ layout }) => layout.frozen);
  const change = useChange(run, map, model.maps);
  const isRecorded = useRecording(shown, run);
  // What a stroke has changed is about to be in the file.
  const thawed = useMemo(
    () => (report && !(isRecorded && run.isRetouched) ? changedSinceFrozen(stack, report) : []),
    [report?.outcome, run, isRecorded],
  );
  const [showsThawed, showThawed] = useState(false);
  const [card, frame] = [useRef<HTMLElement>(null), useRef<HTMLDivElement>(null)];
  const isPainting = tool.value !== 'inspect';
  useHeldHeight(frame, card, isPainting);

  const world = window && { home: homeOf(map), follow };
  const marks = [
    ...(showsThawed ? changeMarks(thawed, map.layout.size) : change.marks),
    ...marksOf(
      placed,
      layers.map((each) => inWindow(each, picture)),
      run,
      measurement,
      picture,
    ),
  ];
  return (
    <section ref={card} class={isPainting ? 'card painting' : 'card'} aria-label={title} data-status={status}>
      <header class="card-bar">
        <h2 title={title}>{title}</h2>
        {!linked && (
          <span class="muted card-facts">
            <span class="card-size">{window ? 'endless' : describeSize(map.layout.size)} · </span>seed {seed}
          </span>
        )}
        <StatusLabel
          status={status}
          run={run}
          isPaused={status === 'running' && watch !== undefined && !run.isPlaying.value}
        />
        <span class="card-actions">
          {status === 'running' && report && (
            <Button icon="debug-stop" label="Stop" onClick={() => run.end('stop')} />
          )}
          {!isKept && (
            <Button
              icon="save"
              label={algorithm ? 'Keep this solver and seed' : 'Keep this seed'}
              text="Keep"
              disabled={errors.value.length > 0}
              onClick={keep}
            />
          )}
          {!linked && (
            <Button
              icon="refresh"
              label="Reroll"
              obstacle={
                map.layout.frozen && 'A frozen map has no seed to reroll. Redraw a region, or thaw it'
              }
              onClick={() => reroll(map, 1)}
            />
          )}
          {!window && (
            <Button
              icon="play-circle"
              label="Watch it work"
              pressed={watch !== undefined}
              onClick={() => (own.watch.value = watch === undefined ? ++lastWatch : undefined)}
            />
          )}
          {(isSolid ? camera : view) && (
            <Button
              icon="screen-full"
              label={window ? 'Back to the origin' : 'Fit to view'}
              onClick={() => place.change(isSolid ? { camera: undefined } : { view: undefined })}
            />
          )}
          {!linked && !window && (
            <FreezeButtons view={shown} isSolved={status === 'solved'} hasChanges={thawed.length > 0} />
          )}
          <ExportMenu
            hasValues={model.art.tiles.some(({ hasValue }) => hasValue)}
            formats={formatsFor(picture.size, model.art.lattice).filter(
              (format) => format !== 'txt' || model.art.tiles.some(({ character }) => character),
            )}
            disabled={
              !report?.outcome || status === 'unsatisfiable' || errors.value.length > 0 || layers.length === 0
            }
            onExport={(format, values) => requestExport(shown, format, values)}
          />
        </span>
      </header>
      {algorithm && (
        <p class="about">
          <strong>{SOLVERS[algorithm].title}.</strong> {SOLVERS[algorithm].sentence}
        </p>
      )}
      <div ref={frame} class="card-picture">
        {status === 'running' && report && (
          <progress aria-label="Cells decided" value={report.progress.decided} max={report.progress.total} />
        )}
        {isSolid ? (
          <SolidView
            label={title}
            picture={picture}
            topLayer={layer}
            marks={marks}
            lit={lit}
            camera={camera}
            world={world}
            onCamera={(moved) => place.change({ camera: moved })}
            onUnavailable={() => place.change({ wantsLayers: true })}
          />
        ) : (
          <MapCanvas
            label={title}
            picture={picture}
            layer={layer}
            view={view}
            marks={marks}
            lit={lit}
            annotations={annotations}
            onStroke={(cells) => requestStroke(shown, cells)}
            onView={(moved) => place.change({ view: moved })}
            world={world}
          />
        )}
      </div>
      {depth > 1 && <DepthBar depth={depth} layer={layer} isSolid={isSolid} place={place} />}
      {stack.length > 1 && (
        <LayerBar
          names={stack.map(({ name }) => name)}
          hidden={hidden}
          onChange={(names) => place.change({ hidden: names })}
        />
      )}
      {(isPainting ||
        isFrozen ||
        run.isRetouched ||
        report?.outcome?.recoveries.includes('other-seeds-below')) &&
        !window && (
          <Notes
            run={run}
            change={change}
            thawed={isFrozen && status === 'solved' ? thawed.length : undefined}
            isAtRisk={run.isRetouched && !isRecorded}
            onPointAtThawed={showThawed}
          />
        )}
      {watch !== undefined && <WatchBar run={run} onRestart={() => (own.watch.value = ++lastWatch)} />}
      {status !== 'unsatisfiable' && (
        <RequirementList map={map} run={run} shown={measurement} onPointAt={pointAt} />
      )}
      <Failure art={model.art} status={status} map={map} maps={model.maps} run={run} />
    </section>
  );
}

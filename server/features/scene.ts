import type { ParameterValues } from '../../formats/parameters.js';
import type { MapFindings } from '../../language/analyze.js';
import type { Related } from '../../language/base/diagnostic.js';
import { type Compilation, compileWith } from '../../language/compile/compile.js';
import type { CompiledMap } from '../../language/compile/model.js';
import { requirementText } from '../../language/compile/requirements.js';
import { hasLastTurn } from '../../language/editor/map-edits.js';
import { regionsLeftOf } from '../../language/editor/marks.js';
import { layoutToJson, rulesToJson } from '../../solver/index.js';
import type { Remark, Scene, SceneKeys, SceneMap } from '../protocol.js';
import type { Snapshot } from '../snapshot.js';
import { keepingOf } from './freezing.js';
import { frozenKey, keysOf, rulesKey } from './map-keys.js';
import { artKey, sceneArt } from './scene-art.js';
import { atlasKey, sceneSheets } from './scene-sheets.js';

const MAX_ERRORS = 100;

export const remarksOf = (snapshot: Snapshot, places: readonly Related[]): Remark[] =>
  places.map(({ message, span }) => ({ message, ...snapshot.locationOf(span) }));

function marksOf(compilation: Compilation, map: CompiledMap): SceneMap['marks'] {
  const [{ retouching }, { size }] = [map, map.problem];
  const marks = map.marks.flatMap((mark) =>
    regionsLeftOf(mark, size).map((region) => ({ kind: mark.node.kind, region })),
  );
  const last = retouching?.lines.at(-1);
  const isOpen = last && map.origins.retouching.at(-1)?.$type === 'Reroll' && hasLastTurn(compilation, map);
  return isOpen ? [{ kind: 'reroll', region: last.region }, ...marks] : marks;
}

function sceneMap(snapshot: Snapshot, map: CompiledMap, { taccl, impossible }: MapFindings = {}): SceneMap {
  return {
    name: map.name,
    ...keysOf(map),
    layout: layoutToJson({ ...map.problem, frozen: undefined }),
    strokes: map.retouching && { count: map.retouching.lines.length, firstStep: map.retouching.firstStep },
    keeping: keepingOf(snapshot, map),
    over: map.over,
    seed: map.seed,
    settings: map.settings,
    requirements: remarksOf(
      snapshot,
      map.origins.requirements.map((node) => ({
        message: requirementText(node),
        span: snapshot.compilation.sources.spanOf(node),
      })),
    ),
    marks: marksOf(snapshot.compilation, map),
    taccl: taccl && {
      ...taccl,
      heat: { box: taccl.heat.box, changedBy: [...taccl.heat.changedBy], removed: [...taccl.heat.removed] },
    },
    impossible: impossible && {
      cells: impossible.cells,
      clues: impossible.clues,
      remarks: remarksOf(snapshot, [impossible.diagnostic, ...(impossible.diagnostic.related ?? [])]),
    },
  };
}

export function sceneOf(
  snapshot: Snapshot,
  known: SceneKeys,
  wantsSheets = false,
  params?: ParameterValues,
): Scene {
  const { compilation, findings } = snapshot;
  const errors = remarksOf(snapshot, compilation.errors.slice(0, MAX_ERRORS));
  const { isUsable } = compilation;
  const main = snapshot.uriOf(snapshot.main);
  if (!isUsable) return { main, errors, isUsable, keys: {}, maps: [], isAnalyzing: false };
  const tried = compileWith(compilation, params);
  const shown = typeof tried === 'string' ? compilation : tried;
  const frozen = shown.maps.map(({ problem }) => problem.frozen ?? null);
  const keys = {
    frozen: frozen.map((each) => each && frozenKey(each)).join(),
    rules: rulesKey(compilation.adjacency.rules),
    art: artKey(compilation),
    ...(wantsSheets && { atlases: atlasKey(compilation) }),
  };
  return {
    main,
    isUsable,
    errors,
    keys,
    rules: keys.rules === known.rules ? undefined : rulesToJson(compilation.adjacency.rules),
    art: keys.art === known.art ? undefined : sceneArt(compilation),
    maps:
      compilation.catalog.tileCount > 0
        ? shown.maps.map((map, index) =>
            sceneMap(
              snapshot,
              map,
              shown === compilation ? findings.maps[index] : { taccl: findings.maps[index]?.taccl },
            ),
          )
        : [],
    frozen: keys.frozen === known.frozen ? undefined : frozen,
    parameters: compilation.parameters.map(({ name, range, value }) => ({ name, range, value })),
    parameterProblem: typeof tried === 'string' ? tried : undefined,
    hasSheets: compilation.sheets.sources.size > 0,
    sheets: wantsSheets ? sceneSheets(snapshot, keys.atlases !== known.atlases) : undefined,
    isAnalyzing: findings.next !== undefined,
  };
}

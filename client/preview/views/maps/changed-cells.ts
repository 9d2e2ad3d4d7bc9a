import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { SceneMap } from '../../../../server/protocol.js';
import { coverWithBoxes, layersUnder, type Size, volume } from '../../../../solver/index.js';
import type { Mark } from '../../drawing/overlays.js';
import { type Run, stackOf } from '../../solving/run.js';

const SHOWN_MILLISECONDS = 900;
const MOST_CELLS = 20_000;

export const changeMarks = (cells: readonly number[], size: Size): Mark[] =>
  coverWithBoxes(cells.slice(0, MOST_CELLS), size).map((box) => ({ kind: 'changed', box }));

export interface Change {
  /** In any layer. */
  readonly count: number;
  /** The requirements that called for some of them, as they are written. */
  readonly forcedBy: readonly string[];
  /** Whether a stroke was undone or erased. */
  readonly isTakenBack?: boolean;
  /** They show for a moment. */
  readonly marks: readonly Mark[];
}

const NO_CHANGE: Change = { count: 0, forcedBy: [], marks: [] };

/** What the last stroke, or the last edit of a frozen map, changed. */
export function useChange(run: Run, map: SceneMap, maps: readonly SceneMap[]): Change {
  const { frozen, size } = map.layout;
  // A frozen map is compared with whatever came before it, and after it.
  const origin = frozen ? undefined : run.origin;
  const report = run.report.value;
  const outcome = report?.outcome?.status === 'solved' ? report.outcome : undefined;
  const last = useRef<{
    origin?: string;
    layers: readonly Uint16Array[];
    lines: number;
    forcing: readonly string[];
  }>();
  const [change, setChange] = useState(NO_CHANGE);
  useLayoutEffect(() => {
    if (!report || !outcome) return undefined;
    const before = last.current;
    const layers = [...(layersUnder(outcome) ?? []).map(({ cells }) => cells), report.cells];
    const forcing = [...(outcome.below ?? []), { ...outcome, name: map.name }].flatMap(
      ({ forcedBy = [], name }) =>
        forcedBy.flatMap(
          (index) => maps.find((other) => other.name === name)?.requirements.at(index)?.message ?? [],
        ),
    );
    const lines = stackOf({ map, maps }).reduce((count, { strokes }) => count + (strokes?.count ?? 0), 0);
    last.current = { origin, layers, forcing, lines };
    // A stroke that freezes the map again leaves fewer lines too, but has one to carry out.
    const isNewStroke = frozen?.recordsStrokes === true && run.isRetouched;
    const isTakenBack = before !== undefined && lines < before.lines && !isNewStroke;
    // Taking a stroke back takes back what it forced.
    const forcedBy = [...new Set(isTakenBack ? before.forcing : forcing)];
    const isAlike =
      before !== undefined &&
      (origin === undefined || (before.origin ?? origin) === origin) &&
      before.layers.length === layers.length &&
      before.layers[0].length === volume(size);
    const changed = new Set<number>();
    for (const [index, cells] of isAlike ? layers.entries() : [])
      for (let cell = 0, old = before?.layers[index]; cell < cells.length; cell++)
        if (cells[cell] !== old?.[cell]) changed.add(cell);
    const made = { count: changed.size, forcedBy, isTakenBack };
    setChange({ ...made, marks: changeMarks([...changed], size) });
    const timer = setTimeout(() => setChange({ ...made, marks: [] }), SHOWN_MILLISECONDS);
    return () => {
      clearTimeout(timer);
      setChange(NO_CHANGE);
    };
  }, [outcome]);
  return change;
}

import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { coverWithBoxes, type Size } from '../../../../solver/index.js';
import type { Mark } from '../../drawing/overlays.js';
import type { Run } from '../../solving/run.js';

const SHOWN_MILLISECONDS = 900;
const MOST_CELLS = 20_000;

/** Marks, for a moment, the cells that a stroke changed: those in which a solved map differs from the last of the same origin. */
export function useChangedCells(run: Run, size: Size): readonly Mark[] {
  const report = run.report.value;
  const cells = report?.outcome?.status === 'solved' ? report.cells : undefined;
  const last = useRef<{ origin: string; cells: Uint16Array }>();
  const [marks, setMarks] = useState<readonly Mark[]>([]);
  useLayoutEffect(() => {
    const before = last.current;
    if (cells) last.current = { origin: run.origin, cells };
    if (!cells || before?.origin !== run.origin) return undefined;
    const changed: number[] = [];
    for (let cell = 0; cell < cells.length && changed.length < MOST_CELLS; cell++)
      if (cells[cell] !== before.cells[cell]) changed.push(cell);
    setMarks(coverWithBoxes(changed, size).map((box) => ({ kind: 'changed', box })));
    const timer = setTimeout(() => setMarks([]), SHOWN_MILLISECONDS);
    return () => {
      clearTimeout(timer);
      setMarks([]);
    };
  }, [cells]);
  return marks;
}

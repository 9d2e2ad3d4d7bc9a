/** Finds the run for a map, so that cards share one and an undo finds the last. */
import { effect } from '@preact/signals';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import type { Keeper } from '../state/places.js';
import { stagesOf } from './history.js';
import type { RunReport } from './messages.js';
import { keyOf, Run, type RunSpec, stackOf } from './run.js';

/** Finished runs that nobody shows are kept up to this many, and this many cells, for undo and for changing tabs. */
const KEPT = { runs: 16, cells: 1 << 22 };

/** By all that their cells depend on, least recently used first. */
const runs = new Map<string, Run>();

function release(key: string, run: Run): void {
  if (--run.users > 0) return;
  const status = run.report.peek()?.outcome?.status;
  runs.delete(key);
  if (status && status !== 'cancelled') runs.set(key, run);
  else run.end('drop');

  let [count, cells] = [0, 0];
  for (const [other, { report, users }] of [...runs].reverse()) {
    if (users > 0) continue;
    cells += report.peek()?.cells.length ?? 0;
    if (++count > KEPT.runs || cells > KEPT.cells) runs.delete(other);
  }
}

function hold(key: string, run: Run): () => void {
  runs.set(key, run);
  run.users++;
  return () => release(key, run);
}

/** Recording a stroke gives its map another key, but the same cells, so nothing is solved again. */
function runFor(key: string, spec: RunSpec): Run {
  const known = runs.get(key);
  if (known) return known;
  const run = new Run(spec, stagesOf(keyOf('unretouchedKey', spec), stackOf(spec)));
  if (spec.watch === undefined && !run.isRetouched)
    run.report.value = [...runs.values()].findLast((other) => other.isRecordedIn(spec))?.report.peek();
  return run;
}

/** How the run for a spec ends, whether or not a card shows it. */
export async function finalReport(spec: RunSpec): Promise<RunReport | undefined> {
  const key = keyOf('key', spec);
  const run = runFor(key, spec);
  const letGo = hold(key, run);
  run.start();
  let stopWatching: (() => void) | undefined;
  await new Promise<void>((resolve) => (stopWatching = effect(() => void (run.isOver && resolve()))));
  stopWatching?.();
  letGo();
  return run.report.peek();
}

/**
 * The run for a spec. An edit that leaves the problem as it was finds the same run; any other ends the old one. A watched
 * run that goes out of view pauses, and waits with its `keeper`.
 */
export function useRun(spec: RunSpec, keeper: Keeper = {}): Run {
  const key = keyOf('key', spec) + (spec.watch ?? '');
  const run = useMemo(() => runFor(key, spec), [key]);
  useLayoutEffect(() => {
    const letGo = hold(key, run);
    keeper.letGo?.();
    keeper.letGo = spec.watch === undefined ? undefined : hold(key, run);
    run.start();
    return () => {
      run.play(false);
      letGo();
    };
  }, [run]);
  return run;
}

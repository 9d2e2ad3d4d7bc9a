import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { fromBase64 } from '../../../../formats/bytes.js';
import type { Pair } from '../../../../formats/pictures/pixel-grid.js';
import type { PictureArea } from '../../../../language/words/sheet-edit.js';
import type { SceneSheet, SceneTerrain } from '../../../../server/protocol.js';
import { clamp } from '../../../../solver/index.js';
import { LabelMarks } from './label-marks.js';

/** The rulers' breadth, and the room that one of their numbers needs, in pixels. */
const RULER = 22;
const NUMBER_ROOM = 18;

/** The cursor, and where the selection that ends there began. */
export interface SheetCursor {
  readonly at: Pair;
  readonly anchor: Pair;
}

export function areaOf({ anchor, at }: SheetCursor): PictureArea {
  const [columns, rows] = [0, 1].map((axis): Pair => [
    Math.min(anchor[axis], at[axis]),
    Math.max(anchor[axis], at[axis]),
  ]);
  return { columns, rows };
}

interface Props {
  readonly sheet: SceneSheet;
  readonly atlas: string;
  readonly terrains: readonly SceneTerrain[];
  /** All labels, which each keep one colour. */
  readonly labels: readonly string[];
  readonly zoom: number;
  readonly cursor: SheetCursor;
  /** An area that waits for its first plain picture. */
  readonly pending?: PictureArea;
  onCursor(cursor: SheetCursor): void;
  /** `within` is the place in the picture that was clicked. */
  onChoose(cursor: SheetCursor, within?: Pair): void;
  onLeaveOut(at: Pair): void;
  onKey(key: string): boolean;
}

const STEPS: Readonly<Record<string, Pair | undefined>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

function Frame({ area: { columns, rows }, kind }: { area: PictureArea; kind: string }): JSX.Element {
  return (
    <rect
      class={kind}
      x={columns[0]}
      y={rows[0]}
      width={columns[1] - columns[0] + 1}
      height={rows[1] - rows[0] + 1}
    />
  );
}

function Ruler({
  count,
  pixels,
  current,
  kind,
}: {
  count: number;
  pixels: number;
  current: number;
  kind: 'columns' | 'rows';
}): JSX.Element {
  const every = [1, 2, 5, 10, 20, 50, 100].find((step) => step * pixels >= NUMBER_ROOM) ?? count;
  return (
    <div class={`ruler ${kind}`} aria-hidden="true">
      {Array.from({ length: Math.ceil(count / every) }, (_, index) => index * every).map((number) => (
        <span
          key={number}
          class={number === current ? 'current' : undefined}
          style={{ [kind === 'columns' ? 'left' : 'top']: `${(number + 0.5) * pixels}px` }}
        >
          {number}
        </span>
      ))}
    </div>
  );
}

function Marks({ labels, sheet, terrains }: Pick<Props, 'labels' | 'sheet' | 'terrains'>): JSX.Element {
  return (
    <>
      {sheet.taken.map(({ column, row }, index) => (
        <rect key={index} class="taken" x={column + 0.06} y={row + 0.06} width={0.88} height={0.88} />
      ))}
      {terrains.flatMap(({ kind, name, pictures }) =>
        pictures
          .filter((picture) => picture.sheet === sheet.name)
          .map(({ column, readings, row }) => (
            <g key={`${name} ${column} ${row}`} transform={`translate(${column} ${row})`}>
              {readings ? (
                <LabelMarks kind={kind} labels={labels} readings={readings} />
              ) : (
                <path class="left-out" d="M0 0h1v1H0zl1 1" />
              )}
              {readings?.some(({ rival }) => rival !== undefined) && (
                <text class="doubt" x={0.5} y={0.5}>
                  ?
                </text>
              )}
            </g>
          )),
      )}
    </>
  );
}

/** A sheet with its grid, its coordinates and the labels of its terrains. */
export function SheetView(props: Props): JSX.Element {
  const { atlas, cursor, labels, pending, sheet, terrains, zoom } = props;
  const { cell, columns, rows } = sheet;
  const [width, height] = [cell.width * zoom, cell.height * zoom];
  const url = useMemo(
    () => URL.createObjectURL(new Blob([fromBase64(atlas).slice()], { type: 'image/png' })),
    [atlas],
  );
  useLayoutEffect(() => () => URL.revokeObjectURL(url), [url]);
  const scroller = useRef<HTMLDivElement>(null);
  const dragged = useRef<Pair>();
  const onSheet = ([column, row]: Pair): Pair => [
    clamp(Math.floor(column), 0, columns - 1),
    clamp(Math.floor(row), 0, rows - 1),
  ];
  const placeOf = ({ clientX, clientY, currentTarget }: JSX.TargetedMouseEvent<HTMLElement>): Pair => {
    const { left, top } = currentTarget.getBoundingClientRect();
    return [(clientX - left) / width, (clientY - top) / height];
  };
  const reveal = ([column, row]: Pair): void => {
    const view = scroller.current;
    view?.scrollTo(
      clamp(view.scrollLeft, (column + 1) * width + RULER - view.clientWidth, column * width),
      clamp(view.scrollTop, (row + 1) * height + RULER - view.clientHeight, row * height),
    );
  };
  useLayoutEffect(() => reveal(cursor.at), [zoom]);

  const onKeyDown = (event: JSX.TargetedKeyboardEvent<HTMLElement>): void => {
    const step = STEPS[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (step) {
      const at = onSheet([cursor.at[0] + step[0], cursor.at[1] + step[1]]);
      props.onCursor({ at, anchor: event.shiftKey ? cursor.anchor : at });
      reveal(at);
    } else if (event.key === 'Enter' || event.key === ' ') props.onChoose(cursor);
    else if (event.key === 'Delete' || event.key === 'Backspace') props.onLeaveOut(cursor.at);
    else if (!props.onKey(event.key)) return;
    event.preventDefault();
  };
  const marks = useMemo(() => <Marks labels={labels} sheet={sheet} terrains={terrains} />, [sheet, terrains]);
  return (
    <div
      ref={scroller}
      class="sheet-view"
      style={{
        '--ruler': `${RULER}px`,
        '--width': `${width}px`,
        '--height': `${height}px`,
        '--columns': columns,
        '--rows': rows,
      }}
    >
      <div class="ruler corner" />
      <Ruler kind="columns" count={columns} pixels={width} current={cursor.at[0]} />
      <Ruler kind="rows" count={rows} pixels={height} current={cursor.at[1]} />
      <div
        class="sheet-pictures"
        role="application"
        tabIndex={0}
        aria-label={`The sheet ${sheet.name}. Arrow keys move, and with Shift select. Enter chooses, 1 to 8 correct a corner or side, and Delete leaves a picture out.`}
        onKeyDown={onKeyDown}
        onPointerDown={(event) => {
          if (event.button !== 0) return;
          event.currentTarget.setPointerCapture(event.pointerId);
          dragged.current = onSheet(placeOf(event));
        }}
        onPointerMove={(event) => {
          const at = onSheet(placeOf(event));
          if (at.join() !== cursor.at.join()) props.onCursor({ at, anchor: dragged.current ?? at });
        }}
        onPointerUp={(event) => {
          const [place, anchor] = [placeOf(event), dragged.current];
          const at = onSheet(place);
          dragged.current = undefined;
          if (anchor) props.onChoose({ at, anchor }, [place[0] - at[0], place[1] - at[1]]);
        }}
        onPointerCancel={() => (dragged.current = undefined)}
        onContextMenu={(event) => {
          event.preventDefault();
          props.onLeaveOut(onSheet(placeOf(event)));
        }}
      >
        <img src={url} alt="" draggable={false} />
        <svg viewBox={`0 0 ${columns} ${rows}`} preserveAspectRatio="none" aria-hidden="true">
          {marks}
          {pending && <Frame area={pending} kind="pending" />}
          <Frame area={areaOf(cursor)} kind="cursor" />
        </svg>
      </div>
    </div>
  );
}

import { formatColor } from '../../formats/pictures/color.js';
import { axisOf, mayTouch, opposite, type Side, sidesOf } from '../../solver/index.js';
import { statementAfter } from '../base/fixes.js';
import { type Compilation, compileEdited } from '../compile/compile.js';
import type { CompiledMap, Socket, Variant } from '../compile/model.js';
import { describeSocket } from '../compile/sockets.js';
import type { Ending, Structure } from '../diagnostics/unbounded.js';
import { quoteName } from '../syntax/names.js';
import type { Stages } from './stages.js';

/** Rules that need more than this are not mended by guessing. */
const MAX_TILES = 4;

/** A socket of a structure that the background cannot meet. */
interface LooseEnd {
  readonly variant: Variant;
  readonly side: Side;
  readonly socket: Socket;
}

const isWritten = ({ socketOrigins }: Variant, side: Side): boolean =>
  socketOrigins[side]?.socket !== undefined;

/** The heaviest tile that can fill the map alone, with sockets that can be copied. */
function backgroundOf(
  { catalog }: Compilation,
  { relaxed: problem }: CompiledMap,
  { tiles }: Structure,
): Variant | undefined {
  const fills = (variant: Variant): boolean =>
    sidesOf(problem).every(
      (side) => isWritten(variant, side) && mayTouch(problem.rules, variant.id, side, variant.id),
    );
  return catalog.variants
    .slice(0, catalog.tileCount)
    .filter((variant) => !tiles.includes(variant) && fills(variant))
    .sort((a, b) => problem.rules.weights[b.id] - problem.rules.weights[a.id])
    .at(0);
}

/** One for each tile that is needed. A tile that turns serves all horizontal sides, and lists that read either way. */
function looseEndsOf(
  { catalog: { lattice } }: Compilation,
  { axes, tiles }: Structure,
  background: Variant,
): LooseEnd[] {
  const ends = new Map<string, LooseEnd>();
  for (const variant of tiles)
    for (const side of lattice.sides.filter((each) => axes.includes(axisOf(lattice.faceOf(each))))) {
      const socket = variant.sockets[side];
      if (
        !socket ||
        !isWritten(variant, side) ||
        variant.socketKeys[side] === background.socketKeys[opposite(side)]
      )
        continue;
      const key =
        side >= lattice.up
          ? `${side} ${socket.join()}`
          : [socket.join(), socket.toReversed().join()].sort()[0];
      if (!ends.has(key)) ends.set(key, { variant, side, socket });
    }
  return [...ends.values()];
}

/** The properties of a tile that meets a loose end on one side, and the background on all others. */
function socketsEnding(
  { catalog: { lattice } }: Compilation,
  map: CompiledMap,
  background: Variant,
  end: LooseEnd,
): string {
  const usual = describeSocket(background.sockets[0] ?? []);
  const bySocket = new Map<string, string[]>();
  for (const side of sidesOf(map.relaxed)) {
    const socket = describeSocket(
      side === opposite(end.side) ? end.socket : (background.sockets[side] ?? []),
    );
    if (socket !== usual || side >= lattice.up)
      bySocket.set(socket, [...(bySocket.get(socket) ?? []), lattice.sideNames[side]]);
  }
  const sides = [...bySocket].map(([socket, names]) => `${names.join(' ')}: ${socket}`);
  return [`edges ${usual}`, ...sides, ...(end.side < lattice.up ? ['rotate'] : [])].join('  ');
}

function endingWith(
  compilation: Compilation,
  map: CompiledMap,
  background: Variant,
  ends: readonly LooseEnd[],
): Ending {
  const { names, sources } = compilation;
  const taken = new Set(names.scope('TileName').keys());
  const sockets = ends.map((end) => socketsEnding(compilation, map, background, end));
  const tiles = ends.map(({ variant: { art, tile } }, index) => {
    let name = `${tile.name}-end`;
    for (let copy = 2; taken.has(name); copy++) name = `${tile.name}-end-${copy}`;
    taken.add(name);
    // It is rare, so that most of the structure stays long.
    const weight = Number((tile.weight / 10).toPrecision(2));
    return `tile ${quoteName(name)} { color ${formatColor(art.color)}  ${sockets[index]}  weight ${weight} }`;
  });
  const { main } = sources;
  const after =
    main.statements.findLast(({ $type }) => ['Tile', 'Terrain', 'Use'].includes($type)) ?? main.statements[0];
  return { sockets, edit: statementAfter(main, main.spanOf(after), tiles) };
}

/** Looks for tiles that let a structure end: one if that is enough. Each guess is tried by measuring again. */
export function findEnding(
  stages: Stages,
  compilation: Compilation,
  map: CompiledMap,
  structure: Structure,
): Ending | undefined {
  const background = backgroundOf(compilation, map, structure);
  const ends = background ? looseEndsOf(compilation, structure, background) : [];
  if (!background || ends.length > MAX_TILES) return undefined;
  const guesses = [...ends.map((end) => [end]), ...(ends.length > 1 ? [ends] : [])];
  return guesses
    .map((guess) => endingWith(compilation, map, background, guess))
    .find(({ edit }) => {
      const { relaxed: problem } = compileEdited(compilation, [edit]).maps[compilation.maps.indexOf(map)];
      return stages.taccl(problem).status === 'bounded' && !stages.endlessStructure(problem);
    });
}

import { socketsOfLabels, SPOTS, SPOTS_OF } from '../../formats/terrains/spots.js';
import { SQUARE } from '../../solver/index.js';
import type { Diagnostic, Fix } from '../base/diagnostic.js';
import { statementAfter } from '../base/fixes.js';
import type { Compilation } from '../compile/compile.js';
import type { Variant } from '../compile/model.js';
import { describeSocket, socketKey } from '../compile/sockets.js';
import { labelsOf, type TerrainSet, type TerrainTile } from '../compile/terrains.js';
import { labelsText, pictureText, statingLabels } from '../editor/terrain-lines.js';
import * as ast from '../generated/ast.js';
import { freeName, quoteName } from '../syntax/names.js';

const MOST_HINTS = 50;

function unsureHint(
  { sources }: Compilation,
  node: ast.Terrain,
  { kind }: TerrainSet,
  tile: TerrainTile,
): Diagnostic {
  const { area, column, readings, row, sheet } = tile;
  const doubts = readings.flatMap(({ label, rival }, at) =>
    rival === undefined
      ? []
      : `its ${SPOTS[SPOTS_OF[kind][at]]} reads as ${quoteName(label)} but is nearly as like ${quoteName(rival)}`,
  );
  const picture = pictureText(sheet.name, column, row);
  const stating = (labels: readonly string[]): Fix => ({
    title: `State ${picture}: ${labelsText(labels)}`,
    edits: [statingLabels(sources, node, tile, labels)],
  });
  return {
    code: 'unsure-labels',
    span: sources.spanOf(area),
    message: `The labels of ${picture} are unsure: ${doubts[0]}${doubts.length > 1 ? `, and ${doubts.length - 1} more are in doubt` : ''}.`,
    fixes: [
      stating(labelsOf(tile)),
      stating(readings.map(({ label, rival = label }) => rival)),
      { title: `Leave ${picture} out`, edits: [statingLabels(sources, node, tile)] },
    ],
  };
}

/** A label that no tile has all round can only be a thin line between others. */
function lacksGround(
  { adjacency, catalog, names, sources }: Compilation,
  node: ast.Terrain,
  { kind, tiles }: TerrainSet,
): Diagnostic[] {
  const firstLikes = new Map(
    node.lines
      .filter(ast.isLike)
      .reverse()
      .map((like) => [like.label, like]),
  );
  const islands = new Set([...tiles.values()].flatMap(({ isIsland, tile }) => (isIsland ? tile : [])));
  return [...firstLikes].flatMap(([label, like]): Diagnostic[] => {
    const [socket] = socketsOfLabels(
      kind,
      SPOTS_OF[kind].map(() => label),
    );
    const isPlain = ({ socketKeys, tile }: Variant): boolean =>
      !islands.has(tile) && SQUARE.horizontal.every((side) => socketKeys[side] === socketKey(socket));
    const isRead = [...tiles.values()].some((tile) => labelsOf(tile).includes(label));
    if (!isRead || kind === 'edges' || adjacency.statements.length > 0 || catalog.variants.some(isPlain))
      return [];
    const look =
      like.sheet && like.place
        ? `image ${pictureText(like.sheet.$refText, like.place.column, like.place.row)}`
        : 'invisible';
    const name = freeName(label, names.scope('TileName'));
    const declaration = `tile ${quoteName(name)} { ${look}  edges ${describeSocket(socket)}  weight ${5 * tiles.size} }`;
    return [
      {
        code: 'no-neighbor',
        span: sources.spanOf(like),
        message: `No tile is ${quoteName(label)} all round, so that ground can never be wider than its borders.`,
        fixes: [
          {
            title: `Add the tile ${quoteName(name)}`,
            edits: [statementAfter(sources.sourceOf(node), sources.spanOf(node), [declaration])],
          },
        ],
      },
    ];
  });
}

export function checkTerrains(compilation: Compilation): Diagnostic[] {
  return [...compilation.catalog.terrains].flatMap(([node, terrain]) => [
    ...lacksGround(compilation, node, terrain),
    ...[...terrain.tiles.values()]
      .filter(({ readings }) => readings.some(({ rival }) => rival !== undefined))
      .slice(0, MOST_HINTS)
      .map((tile) => unsureHint(compilation, node, terrain, tile)),
  ]);
}

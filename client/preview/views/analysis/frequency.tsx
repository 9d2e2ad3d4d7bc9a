import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { SceneMap } from '../../../../server/protocol.js';
import {
  compareFrequencies,
  type Frequencies,
  problemFromJson,
  rulesFromJson,
  underAnyInputs,
} from '../../../../solver/index.js';
import type { Art } from '../../drawing/art.js';
import { useRun } from '../../solving/runs.js';
import { seedOf } from '../../state/choices.js';
import type { Model } from '../../state/scene.js';
import { Placeholder, useFirst } from '../common/controls.js';
import { TileImage, tileTitle } from '../common/tiles.js';
import { percentLabel } from '../common/words.js';
import { inWindow } from '../maps/window.js';

const PAGE = 24;

function Table({
  art,
  frequencies: { asked, obtained },
}: {
  art: Art;
  frequencies: Frequencies;
}): JSX.Element {
  const larger = (tile: number): number => Math.max(asked[tile], obtained[tile]);
  const [tiles, more] = useFirst(
    [...asked.keys()].sort((a, b) => larger(b) - larger(a)),
    PAGE,
  );
  const bar = (share: number): JSX.CSSProperties => ({
    width: `${(100 * share) / (larger(tiles[0]) || 1)}%`,
  });
  return (
    <>
      <table class="frequencies">
        <thead>
          <tr>
            <th scope="col">Tile</th>
            <th aria-hidden="true" />
            <th scope="col">
              <span class="key key-asked">Asked</span>
            </th>
            <th scope="col">
              <span class="key key-obtained">Obtained</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {tiles.map((tile) => (
            <tr key={tile}>
              <th scope="row" title={tileTitle(art.tiles[tile])}>
                <TileImage art={art} tile={tile} /> {tileTitle(art.tiles[tile])}
              </th>
              <td class="bars" aria-hidden="true">
                <div class="asked" style={bar(asked[tile])} />
                <div class="obtained" style={bar(obtained[tile])} />
              </td>
              <td>{percentLabel(asked[tile])}</td>
              <td>{percentLabel(obtained[tile])}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {more}
    </>
  );
}

export function Frequency({
  model: { art, rules, maps },
  map,
}: {
  model: Model;
  map: SceneMap;
}): JSX.Element {
  const report = useRun({ rules, map, maps, seed: seedOf(map), settings: map.settings }).report.value;
  const cells = report?.outcome && report.progress.decided > 0 ? report.cells : undefined;
  const frequencies = useMemo(
    () =>
      cells &&
      compareFrequencies(
        underAnyInputs(
          problemFromJson(rulesFromJson(rules), inWindow(map, report?.outcome ?? map.layout).layout),
        ),
        cells,
      ),
    [cells],
  );
  if (!frequencies) {
    return report?.outcome ? (
      <Placeholder icon="warning">There is no map to count.</Placeholder>
    ) : (
      <Placeholder icon="loading codicon-modifier-spin">Solving…</Placeholder>
    );
  }
  const used = frequencies.obtained.filter((share) => share > 0).length;
  return (
    <>
      <p>
        Each tile's share of the weight is asked for, and its share of the map is obtained. Seed {seedOf(map)}{' '}
        uses {used} of {art.tiles.length} tiles. KL divergence from the weights:{' '}
        <strong>{frequencies.divergence.toFixed(3)} bits</strong>.{' '}
        <span class="muted">
          That measures how far the two lie apart. At 0 they match; rules pull them apart.
        </span>
      </p>
      <Table art={art} frequencies={frequencies} />
    </>
  );
}

import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { TACCL_EXPLAINED } from '../../../../language/words/taccl.js';
import type { SceneMap, TacclJson } from '../../../../server/protocol.js';
import {
  describeSize,
  perAxis,
  recommendedBlock,
  type Taccl,
  unmeasuredTiles,
} from '../../../../solver/index.js';
import { startWork } from '../../solving/pool.js';
import { chosenTile, chosenTileId } from '../../state/choices.js';
import type { Model } from '../../state/scene.js';
import { Placeholder, Select } from '../common/controls.js';
import { TileGrid, TileImage, TilePicker, tileTitle } from '../common/tiles.js';
import { HeatMap } from './heat-map.js';

const FARTHEST = 5;
const UNMEASURED_SHOWN = 24;

/** The TACCL of one tile, measured in a worker. The last one stays until the next is ready. */
function useProbe(
  { rules }: Model,
  { key, layout }: SceneMap,
  side: number,
  tile: number | undefined,
): Taccl | undefined {
  const [taccl, setTaccl] = useState<Taccl>();
  useEffect(() => {
    if (tile === undefined) return setTaccl(undefined);
    const command = startWork(rules, { type: 'probe', layout, side, tile }, (report) =>
      setTaccl(report.type === 'probed' ? report.taccl : undefined),
    );
    return () => command('drop');
  }, [key, side, tile]);
  return taccl;
}

function verdict(
  { status, perTile, union, unboundedAxes }: TacclJson,
  { layout: { size } }: SceneMap,
): string {
  if (status === 'unknown')
    return 'Here it is unknown: measuring took too long, or no tile can stand in the middle of the map.';
  if (status === 'unbounded')
    return `Here it is unbounded along ${unboundedAxes.map((axis) => 'xyz'[axis]).join(' and ')}: some tile is felt however far away, because what it begins cannot end.`;
  const together =
    union.join() === perTile.join()
      ? ''
      : ` The plots lay all tiles over each other, and so cover ${describeSize(union, size)}.`;
  return `Here one tile narrows at most ${describeSize(perTile, size)} cells.${together}`;
}

function Measured({ model, map, taccl }: { model: Model; map: SceneMap; taccl: TacclJson }): JSX.Element {
  const { art } = model;
  const { size } = map.layout;
  const [scope, setScope] = useState<'all' | 'one'>('all');
  const [side, setSide] = useState<'above' | 'south'>('above');
  const single = useProbe(model, map, taccl.probe[0], scope === 'one' ? chosenTileId.value : undefined);
  const { box, changedBy, removed } = (single ?? taccl).heat;
  const stated = map.settings.block;
  const block = stated
    ? perAxis((axis) => Math.min(stated[axis], size[axis]))
    : taccl.status === 'bounded'
      ? recommendedBlock(taccl.perTile, size)
      : undefined;
  const vertical = side === 'south' && size[2] > 1 ? 2 : 1;
  const plot = {
    box,
    block,
    vertical,
    lattice: art.lattice,
    center: perAxis((axis) => taccl.probe[axis] >> 1),
  } as const;
  const unmeasured = unmeasuredTiles(taccl, art.tiles.length);
  const choose = (tile: number): void => {
    chosenTile.value = art.tiles[tile].name;
    setScope('one');
  };
  return (
    <>
      <p>
        {TACCL_EXPLAINED} <strong>{verdict(taccl, map)}</strong>
      </p>
      <p class="muted">To measure it, each tile in turn is placed in the middle of an empty map.</p>
      <div class="row">
        <Select
          label="Tiles to fix"
          value={scope}
          options={[
            ['all', 'All tiles'],
            ['one', 'One tile'],
          ]}
          onChange={setScope}
        />
        {size[2] > 1 && (
          <Select
            label="Seen from"
            value={side}
            options={[
              ['above', 'From above'],
              ['south', 'From the south'],
            ]}
            onChange={setSide}
          />
        )}
        {single && (
          <span>
            <strong>{tileTitle(art.tiles[chosenTileId.value])}</strong>{' '}
            {single.reach.length > 0
              ? `reaches ${describeSize(single.perTile, size)}`
              : 'cannot stand in the middle'}
          </span>
        )}
        {block && (
          <span
            class="key key-block"
            title="The solver works on one block at a time, which should be larger than a tile's reach."
          >
            {stated ? 'stated' : 'suggested'} block {describeSize(block, size)}
          </span>
        )}
      </div>
      {scope === 'one' && <TilePicker art={art} label="Tile to fix" inPatch />}
      <div class="heat-maps">
        <HeatMap
          title="Tiles that change each cell"
          sentence="How many of the tiles, placed at 0, rule something out here."
          values={changedBy}
          {...plot}
        />
        <HeatMap
          title="Options removed from each cell"
          sentence="How many choices they take from this cell, added up."
          values={removed}
          {...plot}
        />
      </div>
      <div class="row">
        <span class="muted">Farthest reach</span>
        {taccl.reach.slice(0, FARTHEST).map(([tile, reach]) => (
          <button key={tile} type="button" class="chip" onClick={() => choose(tile)}>
            <TileImage art={art} tile={tile} /> {tileTitle(art.tiles[tile])}{' '}
            <span class="muted">{describeSize(reach, size)}</span>
          </button>
        ))}
      </div>
      {unmeasured.length > 0 && (
        <>
          <p class="muted">These tiles cannot stand in the middle of this map, so they are not measured:</p>
          <TileGrid art={art} tiles={unmeasured} label="Not measured" page={UNMEASURED_SHOWN} inPatch />
        </>
      )}
    </>
  );
}

export function Influence({ model, map }: { model: Model; map: SceneMap }): JSX.Element {
  if (map.taccl) return <Measured model={model} map={map} taccl={map.taccl} />;
  if (map.impossible)
    return <Placeholder icon="error">This map is impossible, so there is nothing to measure.</Placeholder>;
  return model.isAnalyzing ? (
    <Placeholder icon="loading codicon-modifier-spin">Measuring…</Placeholder>
  ) : (
    <Placeholder icon="warning">The analysis stopped. An edit starts it again.</Placeholder>
  );
}

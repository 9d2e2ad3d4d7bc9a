import { AXES, boxRound, indexOf, perAxis, type Point, type Size, volume } from '../../solver/index.js';
import { checkLimit, FormatError } from '../format-error.js';
import { LIMITS } from '../limits.js';
import { type Color, TRANSPARENT } from '../pictures/color.js';
import { VoxChunk } from './vox-chunks.js';
import { defaultPalette, type Voxels } from './voxels.js';

/** In the file's own space: x east, y north, z up. */
interface Shape {
  readonly size: Size;
  /** x, y, z and colour of each voxel. */
  readonly voxels: Uint8Array;
}

/** For each axis of the result: the axis that it comes from, its sign, and what is added. */
type Transform = readonly { readonly from: number; readonly sign: number; readonly shift: number }[];

interface SceneNode {
  readonly children: readonly number[];
  readonly shape?: number;
  readonly transform?: Transform;
  readonly layer?: number;
  readonly isHidden: boolean;
}

const IDENTITY: Transform = AXES.map((from) => ({ from, sign: 1, shift: 0 }));

const apply = (transform: Transform, point: readonly number[]): Point =>
  perAxis((axis) => transform[axis].sign * point[transform[axis].from] + transform[axis].shift);

const compose = (outer: Transform, inner: Transform): Transform =>
  outer.map(({ from, sign, shift }) => ({
    from: inner[from].from,
    sign: sign * inner[from].sign,
    shift: sign * inner[from].shift + shift,
  }));

function transformOf(frame: ReadonlyMap<string, string> | undefined): Transform {
  // Two bits for the column of the first row's entry, two for the second's, and a sign bit for each row.
  const code = Number(frame?.get('_r') ?? 4);
  const columns = [code & 3, (code >> 2) & 3, 3 - (code & 3) - ((code >> 2) & 3)];
  const shifts = (frame?.get('_t') ?? '0 0 0').trim().split(/\s+/).map(Number);
  if (
    new Set(columns).size < 3 ||
    columns.some((column) => column < 0 || column > 2) ||
    shifts.length !== 3 ||
    !shifts.every(Number.isSafeInteger)
  )
    throw new FormatError('An object has a damaged position or rotation.');
  return columns.map((from, row) => ({ from, sign: (code >> (4 + row)) & 1 ? -1 : 1, shift: shifts[row] }));
}

class VoxFile {
  readonly shapes: Shape[] = [];
  readonly nodes = new Map<number, SceneNode>();
  readonly hiddenLayers = new Set<number>();
  readonly losses = new Set<string>();
  palette = defaultPalette();
  private size?: Size;

  take(chunk: VoxChunk): void {
    if (chunk.id === 'SIZE') this.size = perAxis(() => chunk.int());
    else if (chunk.id === 'XYZI') this.takeShape(chunk);
    else if (chunk.id === 'RGBA')
      this.palette = [
        TRANSPARENT,
        ...Array.from({ length: 255 }, () => chunk.bytes(4)).map(([red, green, blue]): Color => [
          red,
          green,
          blue,
          255,
        ]),
      ];
    else if (['nTRN', 'nGRP', 'nSHP'].includes(chunk.id)) this.nodes.set(chunk.int(), this.nodeOf(chunk));
    else if (chunk.id === 'LAYR') {
      const id = chunk.int();
      if (chunk.dictionary().get('_hidden') === '1') this.hiddenLayers.add(id);
    } else if (chunk.id === 'MATL') {
      chunk.int();
      if ((chunk.dictionary().get('_type') ?? '_diffuse') !== '_diffuse')
        this.losses.add('Materials such as glass and metal are left out, and their colours kept.');
    }
  }

  /** Each shape that shows, with what takes its voxels' centres, counted from its own, into the scene. */
  placed(): { shape: Shape; transform: Transform }[] {
    if (!this.nodes.has(0)) {
      if (this.shapes.length > 1) this.losses.add('Of an animation only the first frame is read.');
      return this.shapes.slice(0, 1).map((shape) => ({ shape, transform: IDENTITY }));
    }
    const found: { shape: Shape; transform: Transform }[] = [];
    let visits = 0;
    const visit = (id: number, outer: Transform, depth: number): void => {
      const node = this.nodes.get(id);
      const shape = this.shapes[node?.shape ?? -1] as Shape | undefined;
      if (!node || (node.shape !== undefined && !shape) || depth > 4 * LIMITS.nesting)
        throw new FormatError('Its scene is damaged: an object is missing, or holds itself.');
      checkLimit('The scene', ++visits, LIMITS.sceneNodes, 'or more objects');
      if (node.isHidden || this.hiddenLayers.has(node.layer ?? -1))
        return void this.losses.add('Hidden objects are left out.');
      const transform = compose(outer, node.transform ?? IDENTITY);
      if (shape) found.push({ shape, transform });
      for (const child of node.children) visit(child, transform, depth + 1);
    };
    visit(0, IDENTITY, 0);
    return found;
  }

  private takeShape(chunk: VoxChunk): void {
    const { size } = this;
    if (!size || size.some((side) => side < 1 || side > 256))
      throw new FormatError('A model has no size, or one outside 1 to 256.');
    const voxels = chunk.bytes(4 * chunk.int());
    if (voxels.some((value, at) => at % 4 < 3 && value >= size[at % 4]))
      throw new FormatError('A voxel lies outside its model.');
    this.shapes.push({ size, voxels });
  }

  private nodeOf(chunk: VoxChunk): SceneNode {
    const isHidden = chunk.dictionary().get('_hidden') === '1';
    const firstFrame = <Frame>(frames: readonly Frame[]): Frame | undefined => {
      if (frames.length > 1) this.losses.add('Of an animation only the first frame is read.');
      return frames.at(0);
    };
    if (chunk.id === 'nGRP') return { isHidden, children: chunk.list(() => chunk.int()) };
    if (chunk.id === 'nSHP')
      return {
        isHidden,
        children: [],
        shape: firstFrame(chunk.list(() => [chunk.int(), chunk.dictionary()] as const))?.[0],
      };
    const [child, , layer] = [chunk.int(), chunk.int(), chunk.int()];
    return {
      isHidden,
      layer,
      children: [child],
      transform: transformOf(firstFrame(chunk.list(() => chunk.dictionary()))),
    };
  }
}

/** All that shows in a MagicaVoxel file, in the box round its models. Later models cover earlier ones, and from version 200 the other way round. */
export function readVox(bytes: Uint8Array, warnings: string[]): Voxels {
  const file = new VoxFile();
  for (const main of new VoxChunk('MAIN', bytes.subarray(8)).children())
    for (const chunk of main.children()) file.take(chunk);
  const placed = file.placed();
  warnings.push(...file.losses);
  if (placed.length === 0) throw new FormatError('The file has no model that shows.');
  checkLimit(
    'The scene',
    placed.reduce((sum, { shape }) => sum + shape.voxels.length / 4, 0),
    LIMITS.voxels,
    'voxels',
  );

  // A model turns about the corner nearest its middle.
  const cellOf = ({ shape, transform }: (typeof placed)[0], voxel: ArrayLike<number>): Point => {
    const [x, y, z] = apply(
      transform,
      perAxis((axis) => voxel[axis] - (shape.size[axis] >> 1) + 0.5),
    ).map(Math.floor);
    return [x, -y, z];
  };
  const { origin, size } = boxRound(
    placed.flatMap((model) => [
      cellOf(model, [0, 0, 0]),
      cellOf(
        model,
        model.shape.size.map((side) => side - 1),
      ),
    ]),
  );
  checkLimit('The box round the scene', volume(size), LIMITS.voxels, 'voxels');
  const cells = new Uint8Array(volume(size));
  const version = new VoxChunk('VOX ', bytes.subarray(4)).int();
  for (const model of version >= 200 ? placed.toReversed() : placed) {
    const { voxels } = model.shape;
    for (let at = 0; at < voxels.length; at += 4) {
      const point = cellOf(model, voxels.subarray(at, at + 3));
      cells[
        indexOf(
          perAxis((axis) => point[axis] - origin[axis]),
          size,
        )
      ] = voxels[at + 3];
    }
  }
  return { size, cells, palette: file.palette };
}

// MagicaVoxel files, written from the format's specification and with nothing of the product's.
const ints = (...values) => Buffer.from(Int32Array.from(values).buffer);
const text = (value) => Buffer.concat([ints(value.length), Buffer.from(value)]);
const dictionary = (entries = {}) =>
  Buffer.concat([ints(Object.keys(entries).length), ...Object.entries(entries).flat().map(text)]);

function chunk(id, ...parts) {
  const content = Buffer.concat(parts);
  return Buffer.concat([Buffer.from(id), ints(content.length, 0), content]);
}

export function voxFile(...chunks) {
  const children = Buffer.concat(chunks.flat());
  return Buffer.concat([
    Buffer.from('VOX '),
    ints(150),
    Buffer.from('MAIN'),
    ints(0, children.length),
    children,
  ]);
}

/** Each voxel is x, y, z and a colour. */
export const voxShape = (size, voxels) => [
  chunk('SIZE', ints(...size)),
  chunk('XYZI', ints(voxels.length), Buffer.from(voxels.flat())),
];

/** The colours from index 1 on. */
export const voxPalette = (...colors) =>
  chunk(
    'RGBA',
    Buffer.from(Array.from({ length: 256 }, (_, at) => [...(colors[at] ?? [0, 0, 0]), 255]).flat()),
  );

export const voxTransform = (id, child, frame = {}, attributes = {}) =>
  chunk('nTRN', ints(id), dictionary(attributes), ints(child, -1, 0, 1), dictionary(frame));

/** One object for each entry: the number of its shape, its frame, and its attributes. */
export const voxScene = (...objects) => [
  voxTransform(0, 1),
  chunk('nGRP', ints(1), dictionary(), ints(objects.length, ...objects.map((_, at) => 2 + 2 * at))),
  ...objects.flatMap(([shape, frame, attributes], at) => [
    voxTransform(2 + 2 * at, 3 + 2 * at, frame, attributes),
    chunk('nSHP', ints(3 + 2 * at), dictionary(), ints(1, shape), dictionary()),
  ]),
];

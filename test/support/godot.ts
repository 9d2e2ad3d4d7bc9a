// Reads what tests need of Godot's files, without the product's code.

/** The cells of each TileMapLayer of a scene, as sorted lines of x, y, source, column, row and alternative. */
export const cellsInScene = (text) =>
  [...String(text).matchAll(/^tile_map_data = PackedByteArray\("(.*)"\)/gm)].map(([, base64]) => {
    const bytes = Buffer.from(base64, 'base64');
    return Array.from({ length: (bytes.length - 2) / 12 }, (_, cell) =>
      [0, 1, 2, 3, 4, 5].map((field) => bytes.readInt16LE(2 + 12 * cell + 2 * field)).join(' '),
    ).sort();
  });

export const packedCells = (cells) =>
  `PackedByteArray("${Buffer.from(Int16Array.of(0, ...cells.flat()).buffer).toString('base64')}")`;

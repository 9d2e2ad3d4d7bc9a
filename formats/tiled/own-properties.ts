/** The properties by which an exported map says what its cells are, so that it reads back. */

/**
 * Of a tile: its name. A generated sheet has it as `name` instead, unless the tile has a property of that name.
 * Of an object: its name, in an editor that has only its class.
 */
export const TILE_NAME = 'tilewright:name';
/** Of a layer: the tile that its empty cells hold. */
export const EMPTY_TILE = 'tilewright:empty';
/** Of an object: its variant, where the tile has several. */
export const VARIANT = 'tilewright:variant';
/** Of an object: the cells of its piece. See listed-cells.ts. */
export const CELLS = 'tilewright:cells';
/** Of a tile that was drawn into another editor's tile set: the one that it shows. See cell-sources.ts. */
export const SOURCE = 'tilewright:source';
export const OBJECT_LAYER = 'Objects';

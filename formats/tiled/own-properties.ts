/** The properties by which an exported map says what its cells are, so that it reads back. */

/** Of a tile: its name. A generated sheet has it as `name` instead, unless the tile has a property of that name. */
export const TILE_NAME = 'tilewright:name';
/** Of a layer: the tile that its empty cells hold. */
export const EMPTY_TILE = 'tilewright:empty';
/** Of an object: its variant, where the tile has several. */
export const VARIANT = 'tilewright:variant';
export const OBJECT_LAYER = 'Objects';

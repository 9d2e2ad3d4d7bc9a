import type { Picture } from '../pictures/picture.js';

/**
 * Godot's and LDtk's files are read by turning them into Tiled's JSON. A tile set so made has one of these as its field
 * `foreign`, by which an export finds its way back.
 */
export abstract class ForeignTileset {
  /** Equal for the same tile set in several maps. */
  abstract readonly identity: string;
  /** Its sheet, if no file holds that. */
  readonly picture?: Picture;
}

/** The class of a layer that was an IntGrid of LDtk's, and of its tile set. Its colours are all that shows of it, so it is never hidden as collisions are. */
export const INT_GRID = 'IntGrid';

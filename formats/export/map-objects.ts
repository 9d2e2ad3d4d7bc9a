import { type MapObject, objectsIn } from '../objects.js';
import { factsOf } from '../properties.js';
import { type ExportedMap, layersOf } from './exported-map.js';

export const objectsOf = (map: ExportedMap): MapObject[] =>
  objectsIn(layersOf(map), map.size, factsOf(map.tiles), (tile) => map.tiles[tile].piece);

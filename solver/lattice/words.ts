import type { Side } from '../base/geometry.js';
import type { Lattice } from './lattice.js';

/** `a RELATION b` puts a on that side of b. */
export const relationOf = ({ sideNames, up }: Lattice, side: Side): string =>
  side < up ? `${sideNames[side]} of` : side === up ? 'above' : 'below';

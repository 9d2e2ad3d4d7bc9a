import { indexOf, moved, pointOf } from '../base/geometry.js';
import { EMPTY } from '../propagation/domain-table.js';
import { domainImages } from '../propagation/ties.js';
import type { Symmetry } from '../model/requirement.js';
import { isPauseDue } from '../base/pausable.js';
import { listTiles } from '../base/tile-set.js';
import type { Kind } from './kind.js';

/** Propagation keeps a symmetry: see `ties.ts`. A block or a move is solved together with its images. */
export const SYMMETRY: Kind<Symmetry> = {
  *refute({ motion, images }, { domains, held, problem: { size }, table }) {
    const imageOf = domainImages(table, images);
    const isOpen = (cell: number): boolean => held[cell] === 1 && !table.isDecided(domains[cell]);
    for (let cell = 0; cell < domains.length; cell++) {
      if (isPauseDue(cell)) yield;
      const partner = indexOf(moved(motion, pointOf(cell, size), size), size);
      if (isOpen(cell) || isOpen(partner)) continue;
      const fitting = table.meet(domains[partner], imageOf(domains[cell]));
      const isPossible =
        partner === cell
          ? listTiles(table.tilesOf(fitting)).some((tile) => images[tile] === tile)
          : fitting !== EMPTY;
      if (!isPossible) return { finding: 'broken', cells: [cell, partner] };
    }
    return undefined;
  },
};

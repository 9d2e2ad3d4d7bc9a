/** For the first place in any message or view where the term shows. */
export const TACCL_IN_FULL = 'TACCL (tile arc consistent correlation length)';

export const TACCL_EXPLAINED = `The ${TACCL_IN_FULL} is how far placing one tile is felt: the box of cells whose choices it narrows. Short is easy to solve.`;

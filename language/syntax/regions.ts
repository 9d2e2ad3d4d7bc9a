import { perAxis, type Region, type Span } from '../../solver/index.js';

function spanText([from, to]: Span): string {
  if (from === 0 && to === -1) return '*';
  return from === to ? String(from) : `${from}..${to}`;
}

/** A region as it is written in source text. */
export function regionText(region: Region): string {
  const parts = perAxis((axis) => spanText(region[axis]));
  return (parts[2] === '*' ? parts.slice(0, 2) : parts).join(', ');
}

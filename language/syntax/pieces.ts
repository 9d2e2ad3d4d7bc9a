import { ANY_NAME } from './names.js';

const OPAQUE =
  String.raw`\/\/[^\r\n]*|\/\*[\s\S]*?(?:\*\/|$(?![\s\S]))|"[^"\r\n]*"|'[^'\r\n]*'|\`[^\`\r\n]*\``.replaceAll(
    '\\`',
    '`',
  );
const KEYWORD_AT_LINE_START = String.raw`(?<=^[ \t]{0,80})(?:tileset|sheet|palette|boundary|tile(?!\s+[\d/])|group|allow|forbid|learn|map)(?=[\s\[{])`;
/** After a sheet's path, `tile` with a name starts a statement, which the parser cannot foresee. */
const TILE_AFTER_PATH = String.raw`(?<=["'][ \t]{0,80})tile(?=\s+[^\d\s/])`;
const landmarks = new RegExp(`${OPAQUE}|[{}[\\]]|${KEYWORD_AT_LINE_START}|${TILE_AFTER_PATH}`, 'gm');

/** Starts that are never valid inside brackets, so an unclosed bracket above ends here. */
const certainStart = new RegExp(
  String.raw`(?:(?:boundary\s+)?tile|map)\s+${ANY_NAME}\s*\{|group\s+${ANY_NAME}\s*=|learn\s+${ANY_NAME}\s+from\s*"`,
  'uy',
);

export interface Piece {
  readonly start: number;
  readonly end: number;
  /** How deep its brackets nest. */
  readonly depth: number;
}

/** Cuts text where a top-level statement seems to start. A cut may be wrong, since keywords also serve as names. */
export function cutIntoPieces(text: string): Piece[] {
  const pieces: Piece[] = [];
  let start = 0;
  let depth = 0;
  let deepest = 0;
  const cutAt = (end: number): void => {
    if (end > start) pieces.push({ start, end, depth: deepest });
    [start, depth, deepest] = [end, 0, 0];
  };
  for (const { 0: landmark, index } of text.matchAll(landmarks)) {
    if (landmark === '{' || landmark === '[') deepest = Math.max(deepest, ++depth);
    else if (landmark === ']') depth = Math.max(0, depth - 1);
    else if (landmark === '}' && --depth <= 0) cutAt(index + 1);
    else if (landmark[0] >= 'a' && landmark[0] <= 'z') {
      certainStart.lastIndex = index;
      if (depth === 0 || certainStart.test(text)) cutAt(index);
    }
  }
  cutAt(text.length);
  return pieces;
}

import type { TileArt } from '../../formats/art.js';
import { cellSizeOf, drawTile } from '../../formats/pictures/draw-map.js';
import type { Picture } from '../../formats/pictures/picture.js';
import { writePng } from '../../formats/pictures/png.js';
import { drawPortrait, triangleCountOf } from '../../formats/solids/portrait.js';
import { toBase64 } from '../../solver/index.js';

/** Users' text, safe in Markdown and in a table cell. */
export const escaped = (text: string): string => text.replace(/[!-/:-@[-`{-~]/g, '\\$&').replace(/\s+/g, ' ');

export const withoutPictures = (markdown: string): string =>
  markdown.replace(/(?<!\\)!\[\]\(data:[\w/;,+=]*\) ?/g, '').replace(/\n{3,}/g, '\n\n');

/** Our own Markdown, for an editor that would show its marks. */
export function asPlainText(markdown: string): string {
  return withoutPictures(markdown)
    .replace(/^\|:--.*\n/gm, '')
    .replace(
      /\\(.)|^\| | \|$|( \| )|[*`]/gm,
      (_, escapedCharacter?: string, divider?: string) => escapedCharacter ?? (divider ? ': ' : ''),
    );
}

/** A hover may show two dozen models, and must not wait for them. */
const MAX_TRIANGLES = 5000;

const embedded = (picture: Picture): string => `![](data:image/png;base64,${toBase64(writePng(picture))})`;

/** A tile's picture, about `side` pixels wide, scaled by a whole factor where it is smaller. */
export function inlinePicture(art: TileArt, side: number): string {
  const triangles = art.picture || art.invisible ? 0 : triangleCountOf(art);
  if (triangles > 0 && triangles <= MAX_TRIANGLES) return embedded(drawPortrait(art, side));
  const { width, height } = art.picture ?? cellSizeOf([art]);
  const longest = Math.max(width, height);
  const factor = longest > side ? side / longest : Math.floor(side / longest);
  const [across, down] = (art.orientation.degrees % 180 === 90 ? [height, width] : [width, height]).map(
    (length) => Math.max(1, Math.round(length * factor)),
  );
  return embedded(drawTile(art, { width: across, height: down }));
}

import * as ast from '../generated/ast.js';
import { quoteName } from '../syntax/names.js';
import type { Catalog } from './catalog.js';
import type { Context } from './context.js';

/** A marker that only a pin or a requirement places is lost in an export, if it has another tile's gid. */
export function warnOfSamePictures(context: Context, { declared }: Catalog): void {
  const plain = [...declared.values()].filter(
    ({ isBoundary, variants: [{ art }] }) =>
      !isBoundary && art.tiled && !art.invisible && !art.piece && !art.object && !art.properties,
  );
  const byPicture = new Map(
    plain
      .filter(({ weight }) => weight > 0)
      .reverse()
      .map((tile) => [tile.variants[0].art.picture, tile]),
  );
  for (const { node, variants, weight } of plain) {
    const twin = weight === 0 ? byPicture.get(variants[0].art.picture) : undefined;
    if (!twin) continue;
    const { file, end } = context.spanOf((node as ast.Tile).properties.at(-1) ?? node);
    const cure = `on ${quoteName(twin.name)}  object`;
    context.warnings.push({
      code: 'same-picture',
      span: context.spanOf([node, 'name']),
      message: `${quoteName(node.name)} has the picture of ${quoteName(twin.name)}, so a game cannot tell them apart in a Tiled map. Make it an \`object\`, or give it \`properties\`.`,
      fixes: [{ title: `Add \`${cure}\``, edits: [{ span: { file, start: end, end }, text: `  ${cure}` }] }],
    });
  }
}

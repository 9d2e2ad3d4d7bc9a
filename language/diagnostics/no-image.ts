import type { AstNode } from 'langium';
import { EVERYWHERE, hasTile, sameCells } from '../../solver/index.js';
import type { Diagnostic, Edit } from '../base/diagnostic.js';
import { insertion } from '../base/fixes.js';
import { joinWords, plural } from '../base/wording.js';
import type { Compilation } from '../compile/compile.js';
import type { TileDefinition } from '../compile/model.js';
import { quoteName } from '../syntax/names.js';
import type { Sources } from '../syntax/sources.js';
import { namesOf } from './tile-names.js';

const MAX_RELATED = 8;

/** Warns of the tiles that a symmetry keeps out of its map, unless the map bans them anyway. */
export function checkImages({ catalog, maps, sources }: Compilation): Diagnostic[] {
  return maps.flatMap(({ origins, relaxed: problem }) =>
    problem.requirements.flatMap((requirement, index): Diagnostic[] => {
      if (requirement.kind !== 'symmetry') return [];
      const bans = problem.setup.filter(
        ({ kind, region }) => kind === 'ban' && sameCells(region, EVERYWHERE, problem.size),
      );
      const lacking = catalog.variants.filter(
        ({ id }) => requirement.images[id] < 0 && !bans.some(({ tiles }) => hasTile(tiles, id)),
      );
      if (lacking.length === 0) return [];
      const words =
        requirement.motion === 'mirror-x'
          ? ['mirror']
          : requirement.motion === 'mirror-y'
            ? ['mirror', 'rotate']
            : ['rotate'];
      const nodes = [...new Set(lacking.map(({ tile }) => tile.node))];
      const names = nodes.flatMap((node) => {
        const own = lacking.filter(({ tile }) => tile.node === node);
        return node.$type !== 'Tile'
          ? `${plural(own.length, 'tile')} of ${quoteName(node.name)}`
          : namesOf(own);
      });
      const cure = joinWords(
        words.map((word) => `\`${word}\``),
        'and',
      );
      return [
        {
          code: 'no-image',
          span: sources.spanOf(origins.requirements[index]),
          message: `This symmetry has no image for ${joinWords(names, 'or')}, which therefore cannot stand in the map. Add ${cure} to ${nodes.length > 1 ? 'each' : 'it'}.`,
          related: nodes.slice(0, MAX_RELATED).map((node) => ({
            span: sources.spanOf(node, 'name'),
            message: `${quoteName(node.name)} needs ${cure}.`,
          })),
          fixes: [
            {
              title: `Add ${joinWords(words, 'and')}`,
              edits: nodes.flatMap((node) => withVariants(sources, node, words)),
            },
          ],
        },
      ];
    }),
  );
}

function withVariants(sources: Sources, node: TileDefinition['node'], words: readonly string[]): Edit[] {
  const items: readonly AstNode[] =
    node.$type === 'Tile' ? node.properties : node.$type === 'Terrain' ? node.lines : node.options;
  const stated = (word: string): AstNode | undefined =>
    items.findLast(({ $type }) => $type.toLowerCase() === word);
  const source = sources.sourceOf(node);
  const { end } = sources.spanOf(items.at(-1) ?? node);
  const added = words.filter((word) => !stated(word)).join('  ');
  const hasBraces = source.text[end - 1] === '}';
  const addition =
    items.length > 0
      ? insertion(source, end, `  ${added}`)
      : insertion(source, end - Number(hasBraces), hasBraces ? `${added} ` : ` { ${added} }`);
  // `rotate 2` gives too few.
  const rotate = words.includes('rotate') ? stated('rotate') : undefined;
  return [
    ...(rotate ? [{ span: sources.spanOf(rotate), text: 'rotate' }] : []),
    ...(added ? [addition] : []),
  ];
}

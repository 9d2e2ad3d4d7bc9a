import { groundFirst, PATCH_WIDTH } from '../../formats/import/terrains.js';
import { LIMITS } from '../../formats/limits.js';
import type { Color } from '../../formats/pictures/color.js';
import { meanColor, type Picture } from '../../formats/pictures/picture.js';
import { isBlank } from '../../formats/terrains/label-reader.js';
import { socketsOfLabels, SPOTS, SPOTS_OF } from '../../formats/terrains/spots.js';
import type { Edit } from '../base/diagnostic.js';
import { insertion, removal, statementAfter } from '../base/fixes.js';
import type { Compilation } from '../compile/compile.js';
import { describeSocket } from '../compile/sockets.js';
import { placeKey } from '../compile/terrain-pictures.js';
import { labelsOf, plainLabelOf, type TerrainSet } from '../compile/terrains.js';
import * as ast from '../generated/ast.js';
import { freeName, quoteName, quoteString } from '../syntax/names.js';
import { textOf } from '../syntax/source.js';
import type { PictureArea, SheetEdit, SheetPlace } from '../words/sheet-edit.js';
import { appendToMap, HAS_ERRORS } from './map-edits.js';
import { rename } from './occurrences.js';
import { appendToTerrain, pictureText, statingLabels } from './terrain-lines.js';

/** The edits that the preview's Sheet tab makes. Each gives its edits, or why there are none. */

type Edits = Edit[] | string;
type Action<Name extends SheetEdit['action']> = Extract<SheetEdit, { action: Name }>;

/** A first name for a label, by the colour of its picture. */
const GROUNDS: readonly (readonly [name: string, color: Color])[] = [
  ['grass', [90, 160, 60, 255]],
  ['water', [70, 150, 210, 255]],
  ['sand', [230, 200, 140, 255]],
  ['dirt', [140, 95, 60, 255]],
  ['stone', [140, 140, 145, 255]],
  ['snow', [240, 240, 245, 255]],
  ['lava', [220, 70, 30, 255]],
  ['dark', [30, 30, 40, 255]],
];

function groundLike(picture: Picture): string {
  const mean = meanColor(picture);
  const distance = (color: Color): number => Math.hypot(...color.map((value, at) => value - mean[at]));
  return isBlank(picture) ? 'air' : GROUNDS.reduce((a, b) => (distance(b[1]) < distance(a[1]) ? b : a))[0];
}

function areaText(sheet: string, { columns, rows }: PictureArea): string {
  const [across, down] = [columns, rows].map(([first, last]) =>
    first === last ? first : `${first}..${last}`,
  );
  return `${quoteName(sheet)}(${across}, ${down})`;
}

const isInArea = ({ columns, rows }: PictureArea, { column, row }: SheetPlace): boolean =>
  column >= columns[0] && column <= columns[1] && row >= rows[0] && row <= rows[1];

class SheetEditor {
  constructor(private readonly compilation: Compilation) {}

  like(edit: Action<'like'>): Edits {
    const { catalog, names, sources } = this.compilation;
    const { area, column, row, sheet, terrain: name } = edit;
    const [picture, found] = [this.pictureAt(edit), this.terrainNamed(name)];
    if (!picture) return 'The sheet has no picture there.';
    const place = pictureText(sheet, column, row);
    const likesIn = ({ lines }: ast.Terrain): ast.Like[] => lines.filter(ast.isLike);
    const isSame = (like: ast.Like): boolean =>
      like.sheet?.$refText === sheet && like.place?.column === column && like.place.row === row;
    if (found && likesIn(found.node).some(isSame)) return 'That picture has its label already.';
    // Terrains that share a plain picture share its label, and so fit each other.
    const label =
      [...catalog.terrains.keys()].flatMap(likesIn).find(isSame)?.label ??
      freeName(groundLike(picture), new Set([...catalog.terrains.values()].flatMap(({ labels }) => labels)));
    const line = `${quoteName(label)} like ${place}`;
    const isTaken = [...catalog.terrains.values()].some(
      ({ pictures }) => pictures.get(placeKey(column, row))?.sheet.name === sheet,
    );
    if (found)
      return [
        ...(isTaken ? [] : [this.addingArea(found.node, place)]),
        appendToTerrain(sources, found.node, [line]),
      ];
    if (!area || names.scope('TileName').has(name))
      return `The file no longer has a terrain named ${quoteName(name)}.`;
    const areas = [areaText(sheet, area), ...(isTaken || isInArea(area, edit) ? [] : [place])];
    return this.declaring(sheet, [
      '',
      `terrain ${quoteName(name)} from ${areas.join(' ')} {`,
      `  ${line}`,
      '}',
    ]);
  }

  area({ area, sheet, terrain }: Action<'area'>): Edits {
    const found = this.terrainNamed(terrain);
    return found ? [this.addingArea(found.node, areaText(sheet, area))] : 'Click a plain picture first.';
  }

  /** Stated labels stay where the new kind has their spots, and the other spots are read. */
  by({ kind, terrain: name }: Action<'by'>): Edits {
    const { sources } = this.compilation;
    const found = this.terrainNamed(name);
    if (!found) return 'Click a plain picture first.';
    const { node, terrain } = found;
    const restated = [...terrain.tiles.values()].flatMap((tile) => {
      const {
        look: { picture },
        stated,
      } = tile;
      const labelAt = (spot: number): string =>
        stated?.labels[SPOTS_OF[terrain.kind].indexOf(spot)] ??
        (picture && terrain.reader?.read(picture, spot).label) ??
        terrain.labels[0];
      return stated ? statingLabels(sources, node, tile, SPOTS_OF[kind].map(labelAt)) : [];
    });
    const line = node.lines.findLast(ast.isTerrainBy);
    return [
      ...restated,
      line
        ? { span: sources.spanOf(line, 'kind'), text: kind }
        : appendToTerrain(sources, node, [`by ${kind}`]),
    ];
  }

  correct({ column, row, spot, terrain: name }: Action<'correct'>): Edits {
    const { sources } = this.compilation;
    const found = this.terrainNamed(name);
    const picture = found?.terrain.pictures.get(placeKey(column, row));
    if (!found || !picture) return 'The terrain no longer has that picture.';
    const {
      node,
      terrain: { kind, labels, tiles },
    } = found;
    const tile = tiles.get(placeKey(column, row));
    if (!tile && picture.stated) return [removal(sources.sourceOf(node), sources.spanOf(picture.stated))];
    if (!tile) return 'That picture is empty, so it is no tile.';
    const next = (label: string): string => labels[(labels.indexOf(label) + 1) % labels.length];
    const corrected = labelsOf(tile).map((label, at) => (SPOTS_OF[kind][at] === spot ? next(label) : label));
    return [statingLabels(sources, node, picture, spot === undefined ? undefined : corrected)];
  }

  /** Without clumps, one ground floods the map. */
  map({ terrain: name }: Action<'map'>): Edits {
    const { maps, sources } = this.compilation;
    const terrain = this.terrainNamed(name)?.terrain;
    if (!terrain || terrain.kind === 'edges' || maps.length !== 1 || maps[0].node) return [];
    const tiles = [...terrain.tiles.values()];
    const borders = tiles.filter((tile) => plainLabelOf(tile) === undefined).map(labelsOf);
    const clumps = groundFirst(terrain.labels, borders)
      .filter((label) => tiles.some((tile) => plainLabelOf(tile) === label))
      .slice(1, 1 + LIMITS.clumps)
      .map((label) => `clump ${quoteName(name)}(${quoteString(label)}) ${PATCH_WIDTH}`);
    return appendToMap(sources.main, maps[0], clumps);
  }

  rename({ label, to }: Action<'rename'>): Edits {
    const edits = rename([this.compilation], { namespace: 'Socket', name: label }, to);
    return typeof edits === 'string' || edits.every(({ span }) => span.file === edits[0].span.file)
      ? edits
      : 'Several files have this label. Use Rename Symbol on it in the text.';
  }

  /** It gets the ground that its corners are most like, if a terrain has any. */
  tile(edit: Action<'tile'>): Edits {
    const { catalog, names } = this.compilation;
    const { column, row, sheet } = edit;
    const picture = this.pictureAt(edit);
    if (!picture || isBlank(picture)) return 'That picture is empty.';
    const terrain = [...catalog.terrains.values()].find(({ reader }) => reader);
    const label = terrain?.reader?.read(picture, 0).label;
    const socket =
      terrain && label !== undefined
        ? socketsOfLabels(
            terrain.kind,
            SPOTS.map(() => label),
          )[0]
        : ['ground'];
    const name = freeName(`${sheet}-${column}-${row}`, names.scope('TileName'));
    const place = pictureText(sheet, column, row);
    if ([...catalog.declared.keys()].some((node) => textOf(node).includes(`image ${place}`))) return [];
    return this.declaring(sheet, [
      `tile ${quoteName(name)} { image ${place}  edges ${describeSocket(socket)} }`,
    ]);
  }

  private pictureAt({ column, row, sheet }: SheetPlace): Picture | undefined {
    const { names, sheets } = this.compilation;
    const node = names.scope('Sheet').get(sheet);
    return node && sheets.sources.get(node)?.lookAt(column, row)?.picture;
  }

  private terrainNamed(name: string): { node: ast.Terrain; terrain: TerrainSet } | undefined {
    const [node, terrain] = [...this.compilation.catalog.terrains].find(([each]) => each.name === name) ?? [];
    return node && terrain && { node, terrain };
  }

  private addingArea(node: ast.Terrain, text: string): Edit {
    const { sources } = this.compilation;
    return insertion(
      sources.sourceOf(node),
      sources.spanOf(node.areas[node.areas.length - 1]).end,
      ` ${text}`,
    );
  }

  /** After the last sheet, terrain or tile in the sheet's own file. */
  private declaring(sheet: string, lines: readonly string[]): Edits {
    const { names, sources } = this.compilation;
    const node = names.scope('Sheet').get(sheet);
    if (!node) return `The file no longer has a sheet named ${quoteName(sheet)}.`;
    const source = sources.sourceOf(node);
    const last =
      source.statements.findLast(({ $type }) => ['Sheet', 'Terrain', 'Tile'].includes($type)) ?? node;
    return [
      statementAfter(
        source,
        sources.spanOf(last),
        ast.isTile(last) || lines[0] === '' ? lines : ['', ...lines],
      ),
    ];
  }
}

export function editSheet(compilation: Compilation, edit: SheetEdit): Edits {
  if (compilation.errors.length > 0) return HAS_ERRORS;
  const editor = new SheetEditor(compilation);
  return (editor[edit.action] as (edit: SheetEdit) => Edits).call(editor, edit);
}

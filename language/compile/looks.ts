import type { Color, Picture, TileArt } from '../../formats/art.js';
import { readModelFile } from '../../formats/models.js';
import { colorFromName, parseColor, TRANSPARENT } from '../../formats/pictures/color.js';
import { blankPicture, meanColor } from '../../formats/pictures/picture.js';
import { readPng } from '../../formats/pictures/png.js';
import { Sheet } from '../../formats/pictures/sheet.js';
import { plural } from '../diagnostics/wording.js';
import type * as ast from '../generated/ast.js';
import { quoteName, quoteString } from '../syntax/names.js';
import type { Context } from './context.js';

export type Look = Omit<TileArt, 'name' | 'orientation'>;

const charactersOf = (text: string): string[] => [...text.normalize()];

/** The file's sheets and palette, and from them the look of each tile. */
export class Looks {
  readonly sheetNodes = new Map<string, ast.Sheet>();
  private readonly sheets = new Map<string, Sheet | undefined>();
  private readonly palette = new Map<string, { node: ast.PaletteEntry; color: Color }>();

  constructor(private readonly context: Context) {
    for (const node of context.statements('Sheet')) {
      if (context.declare(this.sheetNodes, node)) this.sheets.set(node.name, this.loadSheet(node));
    }
    for (const entry of context.statements('Palette').flatMap((palette) => palette.entries))
      this.addToPalette(entry);
  }

  of(tile: ast.Tile): Look {
    let color: Color | undefined;
    let picture: Picture | undefined;
    let model: Look['model'];
    let invisible = false;
    for (const property of tile.properties) {
      if (property.$type === 'ColorLook') color = this.color(property);
      else if (property.$type === 'ImageLook') picture = this.image(property);
      else if (property.$type === 'PixelsLook') picture = this.pixels(property);
      else if (property.$type === 'Invisible') invisible = true;
      else if (property.$type === 'ModelLook') {
        model = this.context.load(property, 'model', (path, files) => readModelFile(files.read(path)));
      }
    }
    return {
      color: color ?? (picture ? meanColor(picture) : colorFromName(tile.name)),
      picture,
      model,
      invisible,
    };
  }

  private loadSheet(node: ast.Sheet): Sheet | undefined {
    const { context } = this;
    const [tileWidth, tileHeight = tileWidth] = context.extent(node.tile, 2);
    const layout = {
      tileWidth,
      tileHeight,
      margin: 0,
      spacing: 0,
      transparent: node.keys.map((key) => this.color(key)).at(-1),
    };
    for (const gap of node.gaps)
      layout[gap.option] = context.wholeNumber([gap, 'value'], `The ${gap.option}`, gap.value, 0);
    return context.load(
      node,
      `sheet ${JSON.stringify(layout)}`,
      (path, files) => new Sheet(readPng(files.read(path)), layout),
    );
  }

  private addToPalette(node: ast.PaletteEntry): void {
    const characters = charactersOf(node.key);
    const first = this.palette.get(characters[0]);
    if (characters.length !== 1)
      this.context.report('bad-value', [node, 'key'], 'A palette entry is exactly one character.');
    else if (first) this.context.reportDuplicate([node, 'key'], [first.node, 'key'], quoteString(node.key));
    else this.palette.set(characters[0], { node, color: this.color(node) });
  }

  private color(node: ast.ColorLook | ast.PaletteEntry | ast.ColorKey): Color {
    const color = parseColor(node.color);
    if (!color)
      this.context.report(
        'bad-value',
        [node, 'color'],
        'A colour is #rgb, #rrggbb or #rrggbbaa, in hexadecimal.',
      );
    return color ?? TRANSPARENT;
  }

  private image(node: ast.ImageLook): Picture | undefined {
    const { context } = this;
    if (node.sheet === undefined || !node.place)
      return context.load(node, 'image', (path, files) => readPng(files.read(path)));
    if (!this.sheets.has(node.sheet))
      context.reportUnknown([node, 'sheet'], 'sheet', node.sheet, this.sheets.keys());
    const sheet = this.sheets.get(node.sheet);
    if (!sheet) return undefined;
    const { column, row } = node.place;
    const picture = Number.isInteger(column) && Number.isInteger(row) ? sheet.at(column, row) : undefined;
    if (!picture) {
      const extent = `${plural(sheet.columns, 'column')} and ${plural(sheet.rows, 'row')}`;
      context.report(
        'bad-value',
        node.place,
        `${quoteName(node.sheet)} has ${extent}, counted from 0; (${column}, ${row}) is not on it.`,
      );
    }
    return picture;
  }

  private pixels(node: ast.PixelsLook): Picture | undefined {
    const { context } = this;
    const rows = node.rows.map(charactersOf);
    const width = rows[0].length;
    const uneven = rows.findIndex((row) => row.length !== width || width === 0);
    if (uneven >= 0) {
      const message = `This row has ${plural(rows[uneven].length, 'pixel')}${width ? `, but the first has ${width}` : ''}.`;
      context.report('bad-value', [node, 'rows', uneven], message);
      return undefined;
    }
    const picture = blankPicture(width, rows.length);
    for (const [y, row] of rows.entries()) {
      for (const [x, character] of row.entries()) {
        const entry = this.palette.get(character);
        if (entry) {
          picture.data.set(entry.color, 4 * (x + y * width));
          continue;
        }
        if (!context.source.broken.some((statement) => statement.$type === 'Palette')) {
          context.report(
            'unknown-name',
            [node, 'rows', y],
            `The palette has no colour for ${quoteString(character)}.`,
          );
        }
        return undefined;
      }
    }
    return picture;
  }
}

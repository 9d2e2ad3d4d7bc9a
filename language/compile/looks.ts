import type { TileArt } from '../../formats/art.js';
import { readModel } from '../../formats/models/read-model.js';
import { cutPiece } from '../../formats/pictures/cell-shape.js';
import { type Color, colorFromName } from '../../formats/pictures/color.js';
import { blankPicture, meanColor, type Picture } from '../../formats/pictures/picture.js';
import { readPicture } from '../../formats/pictures/read-picture.js';
import { type Lattice, onGrid, pointOf, type Size, volume } from '../../solver/index.js';
import { plural } from '../base/wording.js';
import * as ast from '../generated/ast.js';
import { quoteString } from '../syntax/names.js';
import type { ErrorSpan } from '../syntax/source.js';
import type { Context } from './context.js';
import { modelOfCell } from './pieces.js';
import type { Sheets } from './sheets.js';

export type Look = Omit<TileArt, 'name' | 'orientation'>;

const charactersOf = (text: string): string[] => [...text.normalize()];

/** The look of each declared tile, from the file's sheets and palette. */
export class Looks {
  private readonly palette = new Map<string, { node: ast.PaletteEntry; color: Color }>();

  constructor(
    private readonly context: Context,
    readonly sheets: Sheets,
    readonly lattice: Lattice,
  ) {
    for (const entry of context.statements('Palette').flatMap((palette) => palette.entries))
      this.addToPalette(entry);
  }

  /** A look for each cell of the unturned tile. A piece's picture is cut up, and on a sheet it takes as many places. */
  ofCells(tile: ast.Tile, size: Size): Look[] {
    const { context } = this;
    const errorsBefore = context.diagnostics.length;
    const whole = { ...this.of(tile), ...onGrid(this.lattice) };
    if (volume(size) === 1) return [whole];
    const source = tile.properties.findLast(
      (property) => ast.isImageLook(property) || ast.isPixelsLook(property),
    );
    const { picture, model } = whole;
    const onSheet = ast.isImageLook(source) && source.place ? source : undefined;
    const shares = picture && !onSheet ? cutPiece(picture, this.lattice, size) : undefined;
    if (source && picture && !onSheet && !shares)
      context.report(
        'bad-value',
        source,
        `The picture is ${picture.width}×${picture.height} pixels, which cannot be shared evenly among ${size[0]}×${size[1]} cells.`,
      );
    const flats = Array.from({ length: size[0] * size[1] }, (_, cell) => {
      const [x, y] = pointOf(cell, size);
      if (!picture || context.diagnostics.length > errorsBefore)
        return { picture: undefined, tiled: undefined };
      return onSheet ? this.image(onSheet, x, y) : { picture: shares?.[cell] };
    });
    const isColored = tile.properties.some(ast.isColorLook);
    return Array.from({ length: volume(size) }, (_, cell) => {
      const flat = flats[cell % flats.length];
      const color = flat?.picture && !isColored ? meanColor(flat.picture) : whole.color;
      return {
        ...whole,
        ...flat,
        color,
        model: model && modelOfCell(model, this.lattice, pointOf(cell, size), size),
      };
    });
  }

  private of(tile: ast.Tile): Look {
    let color: Color | undefined;
    let flat: Pick<Look, 'picture' | 'tiled'> | undefined;
    let model: Look['model'];
    let invisible = false;
    for (const property of tile.properties) {
      if (property.$type === 'ColorLook') color = this.context.color(property);
      else if (property.$type === 'ImageLook') flat = this.image(property);
      else if (property.$type === 'PixelsLook') flat = { picture: this.pixels(property) };
      else if (property.$type === 'Invisible') invisible = true;
      else if (property.$type === 'ModelLook') model = this.context.load(property, 'model', readModel);
    }
    return {
      ...flat,
      color: color ?? (flat?.picture ? meanColor(flat.picture) : colorFromName(tile.name)),
      model,
      invisible,
    };
  }

  private addToPalette(node: ast.PaletteEntry): void {
    const characters = charactersOf(node.key);
    const first = this.palette.get(characters[0]);
    if (characters.length !== 1)
      this.context.report('bad-value', [node, 'key'], 'A palette entry is exactly one character.');
    else if (first) this.context.reportDuplicate([node, 'key'], [first.node, 'key'], quoteString(node.key));
    else this.palette.set(characters[0], { node, color: this.context.color(node) });
  }

  private image(node: ast.ImageLook, east = 0, south = 0): Pick<Look, 'picture' | 'tiled'> | undefined {
    const { context } = this;
    if (node.sheet === undefined || !node.place)
      return context.load(node, 'image', ({ path, files }) => ({ picture: readPicture(files.read(path)) }));
    return this.sheets.lookAt(node.sheet, node.place, east, south);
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
        const isBroken = ({ statement, words }: ErrorSpan): boolean =>
          statement ? statement.$type === 'Palette' : words[0] === 'palette';
        if (!context.lacksStatements && !context.sources.errorSpans.some(isBroken)) {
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

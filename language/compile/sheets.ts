import type { Reference } from 'langium';
import type { CellLook } from '../../formats/art.js';
import { attempt, FormatError } from '../../formats/format-error.js';
import type { PictureSource } from '../../formats/picture-source.js';
import { readSheet, type SheetOptions } from '../../formats/sheets.js';
import type { Lattice } from '../../solver/index.js';
import { plural } from '../base/wording.js';
import type * as ast from '../generated/ast.js';
import { quoteName } from '../syntax/names.js';
import type { Context, Place } from './context.js';
import type { Names } from './names.js';

export type SheetLook = Pick<CellLook, 'picture' | 'tiled'>;

const isOnGrid = ({ columns, rows }: PictureSource, column: number, row: number): boolean =>
  [column, row].every((at) => Number.isInteger(at) && at >= 0) && column < columns && row < rows;

/** The file's sheets of pictures. */
export class Sheets {
  /** Those that could be read. */
  readonly sources = new Map<ast.Sheet, PictureSource>();

  constructor(
    private readonly context: Context,
    private readonly names: Names,
    lattice: Lattice,
  ) {
    for (const node of names.scope('Sheet').values()) {
      const source = this.load(node, lattice);
      if (source) this.sources.set(node, source);
    }
  }

  resolve(reference: Reference<ast.Sheet>): { node: ast.Sheet; source: PictureSource } | undefined {
    const node = this.names.resolve('Sheet', reference);
    const source = node && this.sources.get(node);
    return source && { node, source };
  }

  /** The picture at a place, or so many places from it; undefined, with an error, if there is none. */
  lookAt(reference: Reference<ast.Sheet>, place: ast.Place, east = 0, south = 0): SheetLook | undefined {
    const source = this.resolve(reference)?.source;
    if (!source) return undefined;
    const [column, row] = [place.column + east, place.row + south];
    const look =
      Number.isInteger(column) && Number.isInteger(row)
        ? attempt(() => source.lookAt(column, row))
        : undefined;
    if (look instanceof FormatError) this.context.report(look.code, place, look.message);
    else if (!look && isOnGrid(source, column, row))
      this.context.report(
        'bad-value',
        place,
        `${quoteName(reference.$refText)} has no tile at (${column}, ${row}).`,
      );
    else if (!look) this.reportOutside(reference, source, place, `(${column}, ${row})`);
    return look instanceof FormatError ? undefined : look;
  }

  reportOutside(reference: Reference, { columns, rows }: PictureSource, place: Place, written: string): void {
    this.context.report(
      'bad-value',
      place,
      `${quoteName(reference.$refText)} has ${plural(columns, 'column')} and ${plural(rows, 'row')}, counted from 0; ${written} is not on it.`,
    );
  }

  private load(node: ast.Sheet, lattice: Lattice): PictureSource | undefined {
    const { context } = this;
    const [width, height = width] = node.tile ? context.extent(node.tile, 2) : [];
    const options: SheetOptions = {
      cell: node.tile && { width, height },
      set: node.sets.at(-1),
      transparent: node.keys.map((key) => context.color(key)).at(-1),
      ...Object.fromEntries(
        node.gaps.map((gap) => [
          gap.option,
          context.wholeNumber([gap, 'value'], `The ${gap.option}`, gap.value, 0),
        ]),
      ),
    };
    return context.load(node, `sheet ${lattice.name} ${JSON.stringify(options)}`, (reading) =>
      readSheet(reading, options, lattice),
    );
  }
}

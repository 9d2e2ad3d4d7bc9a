import { type Box, boxContains } from '../../solver/index.js';
import type { Reading } from '../files.js';
import { checkLimit, FormatError } from '../format-error.js';
import { conform } from '../json.js';
import { LIMITS } from '../limits.js';
import { resolveBeside } from '../paths.js';
import type { Pair, PixelGrid, Rectangle } from '../pictures/pixel-grid.js';
import { enclosing } from '../pictures/projection.js';
import { pivotOf, type TiledFrame, type TiledLayer } from './frame.js';
import type { FlatLayer } from './layers.js';
import { cellsListed } from './listed-cells.js';
import { AS_A_MAP } from './map-header.js';
import { type ObjectSpace, objectSpaceOf } from './object-space.js';
import { withListedProperties } from './old-forms.js';
import { CELLS, TILE_NAME } from './own-properties.js';
import { textProperty } from './plain-properties.js';
import { type Property, propertyOf, withPaths } from './properties.js';
import { type ObjectData, objectShape } from './shapes.js';

/** An object without its place. Those that are alike in all this are one kind. */
export interface ObjectKind {
  readonly layer: Pick<TiledLayer, 'name' | 'class' | 'properties' | 'isHidden'> & {
    readonly color?: string;
  };
  readonly name: string;
  readonly class?: string;
  readonly properties: readonly Property[];
  readonly isPoint?: boolean;
}

/** Equal for the same kind in any map. */
export const keyOfKind = ({ layer, ...own }: ObjectKind): string => JSON.stringify([layer.name, own]);

export const keyOfKinds = (kinds: readonly ObjectKind[] = [], keyOf = keyOfKind): string =>
  kinds.map(keyOf).sort().join();

/** Godot and LDtk give an object one name. That is its class, and a name of its own becomes a property. */
export function singlyNamed(kind: ObjectKind): Pick<ObjectKind, 'name' | 'properties'> {
  const name = kind.class ?? (kind.name || kind.layer.name);
  const isLost = kind.name !== '' && kind.name !== name;
  return { name, properties: [...kind.properties, ...(isLost ? [propertyOf([TILE_NAME, kind.name])] : [])] };
}

function isInPolygon(corners: NonNullable<ObjectData['polygon']>, x: number, y: number): boolean {
  const crossings = corners.filter((from, at) => {
    const to = corners[(at + 1) % corners.length];
    return from.y > y !== to.y > y && x < from.x + ((y - from.y) * (to.x - from.x)) / (to.y - from.y);
  });
  return crossings.length % 2 === 1;
}

/** The box round an object before it is turned, from its own place. */
function extentOfObject({ gid, height, polygon, width }: ObjectData, frame: TiledFrame): Rectangle {
  if (polygon?.length)
    return enclosing(polygon.map(({ x, y }) => ({ left: x, top: y, width: 0, height: 0 })));
  const [across, down] = gid ? pivotOf(frame, gid) : [0, 0];
  return { left: -across * width, top: -down * height, width, height };
}

function covers(object: ObjectData, { height, left, top, width }: Rectangle, x: number, y: number): boolean {
  if (object.polygon) return isInPolygon(object.polygon, x, y);
  const [across, down] = [(x - left) / width, (y - top) / height];
  return object.ellipse
    ? Math.hypot(across - 0.5, down - 0.5) <= 0.5
    : across >= 0 && across < 1 && down >= 0 && down < 1;
}

/** Reads object layers into the cells of a map. */
export class ObjectReader {
  /** By cell. */
  readonly cells = new Map<number, ObjectKind[]>();
  /** By cell: those of several cells whose first it is. */
  readonly starts = new Map<number, ObjectKind[]>();
  private readonly space: ObjectSpace;
  private readonly kinds = new Map<string, ObjectKind>();
  private work = 0;

  /** `box` is the part of the map that is read. */
  constructor(
    private readonly frame: TiledFrame,
    grid: PixelGrid,
    private readonly box: Box,
    private readonly reading: Reading,
  ) {
    this.space = objectSpaceOf(grid, box.size);
  }

  read({ data, isVisible, look }: FlatLayer): void {
    const { path, warnings } = this.reading;
    const layer = {
      name: look.name,
      class: look.class,
      properties: look.properties,
      color: data.color,
      isHidden: !isVisible,
    };
    let [lost, pictured] = [0, 0];
    for (const entry of data.objects) {
      if (entry instanceof FormatError) throw entry;
      const object = conform(objectShape, withListedProperties(entry), AS_A_MAP);
      const { height, width } = extentOfObject(object, this.frame);
      const isPoint = width + height === 0;
      const cells =
        object.polyline || (isPoint && object.template) ? [] : this.cellsUnder(object, look.offset, isPoint);
      const properties = withPaths(
        object.properties.filter(({ name }) => name !== CELLS),
        (written) => resolveBeside(path, written),
      );
      const kind = this.interned({
        layer,
        name: object.name,
        class: object.type || object.class || undefined,
        properties,
        ...(isPoint && { isPoint }),
      });
      for (const cell of cells) {
        const known = this.cells.get(cell) ?? [];
        if (!known.includes(kind)) this.cells.set(cell, [...known, kind]);
      }
      if (cells.length > 1) this.starts.set(cells[0], [...(this.starts.get(cells[0]) ?? []), kind]);
      lost += Number(cells.length === 0);
      pictured += Number(cells.length > 0 && (object.gid ?? object.template) !== undefined);
    }
    if (lost > 0)
      warnings.push(
        `Of the objects in "${look.name}", ${lost} cover no cell's centre or are lines, and are left out.`,
      );
    if (pictured > 0)
      warnings.push(`Of the objects in "${look.name}", ${pictured} lose their picture or template.`);
  }

  private interned(kind: ObjectKind): ObjectKind {
    const known = this.kinds.get(keyOfKind(kind)) ?? kind;
    this.kinds.set(keyOfKind(kind), known);
    return known;
  }

  private cellsUnder(object: ObjectData, offset: Pair, isPoint: boolean): number[] {
    const {
      box: { origin, size },
      space,
    } = this;
    const [originX, originY] = [object.x + offset[0], object.y + offset[1]];
    const list = textProperty(object.properties, CELLS);
    if (list !== undefined)
      return cellsListed(space, [originX, originY], list)
        .filter((cell) => boxContains(this.box, [...cell, 0]))
        .map(([column, row]) => column - origin[0] + size[0] * (row - origin[1]));
    const [cosine, sine] = [Math.cos, Math.sin].map((of) => of((object.rotation * Math.PI) / 180));
    const extent = extentOfObject(object, this.frame);
    const ends = [extent.left, extent.left + extent.width].flatMap((x) =>
      [extent.top, extent.top + extent.height].map((y) =>
        space.cellAt(originX + x * cosine - y * sine, originY + x * sine + y * cosine),
      ),
    );
    // A staggered line may begin half a cell earlier.
    const slack = Number(!space.isMadeOfBoxes && !isPoint);
    const [[west, east], [north, south]] = [0, 1].map((axis) => [
      Math.max(origin[axis], Math.min(...ends.map((end) => end[axis])) - slack),
      Math.min(origin[axis] + size[axis] - 1, Math.max(...ends.map((end) => end[axis])) + slack),
    ]);
    this.work +=
      Math.max(0, east - west + 1) * Math.max(0, south - north + 1) * (object.polygon?.length ?? 1);
    checkLimit('The objects together', this.work, LIMITS.sampleCells, 'or more cells under them');
    const cells: number[] = [];
    for (let row = north; row <= south; row++) {
      for (let column = west; column <= east; column++) {
        const { height, left, top, width } = space.boxOf(column, row);
        const [x, y] = [left + width / 2 - originX, top + height / 2 - originY];
        if (isPoint || covers(object, extent, x * cosine + y * sine, y * cosine - x * sine))
          cells.push(column - origin[0] + size[0] * (row - origin[1]));
      }
    }
    return cells;
  }
}

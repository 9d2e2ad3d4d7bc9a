import { sha1 } from '@noble/hashes/legacy.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { type Atlas, distinctNames } from '../export/atlas.js';
import type { PropertyValue } from '../objects.js';
import { fileNameOf, stemOf } from '../paths.js';
import { colorFromName, formatColor } from '../pictures/color.js';
import { OBJECT_LAYER } from '../tiled/own-properties.js';
import type { Json } from '../tiled/tileset-syntax.js';
import { blankEntity, blankField, blankLayer } from './blanks.js';
import { type Identified, isExported, WHOLE_NAME, wholeNameOf } from './project.js';
import type { EntityDef, FieldDef, FieldInstance, LayerDef, Project, TilesetDef } from './shapes.js';

const identifierOf = (name: string): string => name.replace(/\W/g, '_').replace(/^(?=\d|$)/, '_');

/** The same text gives the same id, so that an export repeats. */
export const iidOf = (text: string): string =>
  bytesToHex(sha1(new TextEncoder().encode(text))).replace(
    /^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/,
    '$1-$2-5$3-8$4-$5',
  );

const typeOfValue = (value: unknown): string =>
  typeof value === 'boolean'
    ? 'Bool'
    : typeof value !== 'number'
      ? 'String'
      : Number.isInteger(value)
        ? 'Int'
        : 'Float';

/** LDtk reads a field from these, and not from its `__value`. */
function editorValue(type: string, value: unknown): Json {
  if (type === 'Color') return { id: 'V_Int', params: [parseInt(String(value).slice(1), 16)] };
  return { id: `V_${['Bool', 'Int', 'Float'].includes(type) ? type : 'String'}`, params: [value] };
}

const itemTypeOf = (type: string): string => type.replace(/^Array<|>$/g, '');

/** A text field holds anything, as JSON. Enums, colours and paths are texts. */
export function canHold({ __type, isArray }: FieldDef, value: PropertyValue): boolean {
  const type = itemTypeOf(__type);
  const fits = (item: unknown): boolean =>
    ['Bool', 'Int', 'Float'].includes(type)
      ? typeOfValue(item) === type || (type === 'Float' && typeof item === 'number')
      : type === 'String' || (typeof item === 'string' && !['Point', 'EntityRef', 'Tile'].includes(type));
  return isArray && Array.isArray(value) ? value.every(fits) : fits(value);
}

export function fieldInstance(
  { __type, defaultOverride, identifier, isArray, uid }: FieldDef,
  value: PropertyValue | undefined,
): FieldInstance {
  const type = itemTypeOf(__type);
  const fit = (item: unknown): unknown =>
    type === 'String' && typeof item !== 'string' ? JSON.stringify(item) : item;
  const items =
    value === undefined ? [] : isArray && Array.isArray(value) ? (value as unknown[]).map(fit) : [fit(value)];
  const usual =
    (defaultOverride as { params?: unknown[] } | null | undefined)?.params?.[0] ??
    (type === 'Bool' ? false : null);
  return {
    __identifier: identifier,
    __type,
    __value: isArray ? items : (items.at(0) ?? usual),
    __tile: null,
    defUid: uid,
    realEditorValues: items.map((item) => editorValue(type, item)),
  };
}

/** LDtk capitalises the names that users give, so `player` may mean their `Player`. */
const named = <Def extends Identified>(name: string, defs: readonly Def[]): Def | undefined =>
  defs.find((def) => wholeNameOf(def) === name) ??
  defs.find((def) => !isExported(def) && def.identifier.toLowerCase() === name.toLowerCase());

export const freeIdentifier = (name: string, others: readonly Identified[]): string =>
  distinctNames(
    identifierOf,
    others.map(({ identifier }) => identifier),
  )(name);

/** Finds the definitions of a project by name, and adds those that it lacks. */
export class Definitions {
  constructor(
    readonly project: Project,
    private readonly side: number,
  ) {}

  nextUid(): number {
    return this.project.nextUid++;
  }

  /** A new one lies above the others. */
  layer(name: string, type: 'Tiles' | 'Entities', tilesetDefUid?: number): LayerDef {
    const { layers } = this.project.defs;
    const fits = (def: LayerDef): boolean =>
      def.type === type &&
      (type === 'Entities' || (def.tilesetDefUid === tilesetDefUid && def.gridSize === this.side));
    const known =
      layers.find((def) => fits(def) && wholeNameOf(def) === name) ??
      (name === OBJECT_LAYER ? layers.find(fits) : undefined);
    if (known) return known;
    layers.unshift({
      ...blankLayer(freeIdentifier(name, layers), this.nextUid(), type, this.side),
      tilesetDefUid,
      doc: WHOLE_NAME + name,
    });
    return layers[0];
  }

  entity(name: string): EntityDef {
    const { entities } = this.project.defs;
    const known = named(name, entities);
    if (known) return known;
    entities.push({
      ...blankEntity(
        freeIdentifier(name, entities),
        this.nextUid(),
        this.side,
        formatColor(colorFromName(name)),
      ),
      doc: WHOLE_NAME + name,
    });
    return entities[entities.length - 1];
  }

  field(fields: FieldDef[], name: string, value: PropertyValue): FieldDef {
    const known = named(name, fields);
    if (known) return known;
    const types = new Set([value].flat().map(typeOfValue));
    if (types.has('Float')) types.delete('Int');
    fields.push({
      ...blankField(
        freeIdentifier(name, fields),
        this.nextUid(),
        types.size === 1 ? [...types][0] : 'String',
        Array.isArray(value),
      ),
      doc: WHOLE_NAME + name,
    });
    return fields[fields.length - 1];
  }

  tileset({ byGid, columns, picture }: Atlas, path: string): TilesetDef {
    const { tilesets } = this.project.defs;
    const def = {
      identifier: freeIdentifier(stemOf(path), tilesets),
      uid: this.nextUid(),
      relPath: fileNameOf(path),
      __cWid: columns,
      __cHei: picture.height / this.side,
      pxWid: picture.width,
      pxHei: picture.height,
      tileGridSize: this.side,
      spacing: 0,
      padding: 0,
      tags: [],
      enumTags: [],
      savedSelections: [],
      customData: [...byGid.values()].map(({ id, properties }) => ({
        tileId: id,
        data: JSON.stringify(properties),
      })),
    };
    tilesets.push(def);
    return def;
  }
}

import * as z from 'zod';
import { childNamed, childrenNamed, element, type XmlElement } from '../xml.js';

/** A custom property, as Tiled's JSON has it. A file's path is absolute here. */
export interface Property {
  readonly name: string;
  readonly type: string;
  readonly propertytype?: string;
  readonly value?: unknown;
  /** Of a class that was read from XML, which gives its members types. */
  readonly members?: readonly Property[];
}

const propertyShape = z.object({
  name: z.string(),
  type: z.string().default('string'),
  propertytype: z.string().optional(),
  value: z.unknown(),
  members: z
    .custom<readonly Property[]>((members) => typedMembers.has(members as object))
    .optional()
    .catch(undefined),
});

export const propertiesShape = z.array(propertyShape).default([]);

/** Tells the members that were read here from a field of that name in a user's JSON. */
const typedMembers = new WeakSet<object>();

function classOf(members: readonly Property[]): Pick<Property, 'members' | 'value'> {
  typedMembers.add(members);
  return {
    members,
    value: Object.fromEntries(propertiesToJson(members).map(({ name, value }) => [name, value])),
  };
}

function propertyFromXml(property: XmlElement): Property {
  const { name = '', type = 'string', propertytype, value: text = property.text ?? '' } = property.attributes;
  const head = { name, type, propertytype };
  if (type === 'class') return { ...head, ...classOf(propertiesFromXml(property)) };
  if (type === 'list') return { ...head, value: childrenNamed(property, 'item').map(propertyFromXml) };
  const isNumber = ['int', 'float', 'object'].includes(type) && Number.isFinite(Number(text));
  return { ...head, value: type === 'bool' ? text === 'true' : isNumber ? Number(text) : text };
}

export const propertiesFromXml = (owner: XmlElement): Property[] =>
  childrenNamed(childNamed(owner, 'properties'), 'property').map(propertyFromXml);

const isInt = (value: unknown): boolean => typeof value === 'number' && (value | 0) === value;

/** For a plain value, such as a member of a class in JSON, which has no type. */
export function propertyOf([name, value]: [string, unknown]): Property {
  if (Array.isArray(value)) return { name, type: 'list', value };
  const types: Partial<Record<string, string>> = {
    boolean: 'bool',
    object: 'class',
    number: isInt(value) ? 'int' : 'float',
  };
  return { name, type: types[typeof value] ?? 'string', value };
}

/** The items of a list, which have no names. */
export function itemsOf({ value }: Property): Property[] | undefined {
  if (!Array.isArray(value)) return undefined;
  return value.map((item: unknown) => {
    const typed =
      typeof item === 'object' &&
      item &&
      'value' in item &&
      propertyShape.safeParse({ ...item, name: '' }).data;
    return typed || propertyOf(['', item]);
  });
}

function propertyToXml(tag: string, property: Property): XmlElement {
  const { members, name, propertytype, type, value } = property;
  const attributes = { name: tag === 'item' ? undefined : name, type, propertytype };
  const items = itemsOf(property);
  if (items)
    return element(
      tag,
      attributes,
      items.map((item) => propertyToXml('item', item)),
    );
  // As Tiled writes it.
  if (typeof value === 'string' && value.includes('\n')) return { ...element(tag, attributes), text: value };
  return typeof value === 'object'
    ? element(tag, attributes, propertiesToXml(members ?? Object.entries(value ?? {}).map(propertyOf)))
    : element(tag, { ...attributes, value: String(value) });
}

/** The `<properties>` element, if there are any. */
export const propertiesToXml = (properties: readonly Property[]): XmlElement[] =>
  properties.length > 0
    ? [
        element(
          'properties',
          {},
          properties.map((property) => propertyToXml('property', property)),
        ),
      ]
    : [];

export function propertiesToJson(properties: readonly Property[]): Property[] {
  return properties.map((property) => {
    const { name, propertytype, type, value } = property;
    const items = itemsOf(property);
    return {
      name,
      type,
      propertytype,
      value: items ? propertiesToJson(items).map((item) => ({ ...item, name: undefined })) : value,
    };
  });
}

const isUrl = (path: string): boolean => /^(?:https?|ftp|qrc|res|ext|mailto):/i.test(path);

export function withPaths(properties: readonly Property[], move: (path: string) => string): Property[] {
  return properties.map((property) => {
    const { members, type, value } = property;
    const items = itemsOf(property);
    if (members) return { ...property, ...classOf(withPaths(members, move)) };
    if (items) return { ...property, value: withPaths(items, move) };
    return type === 'file' && typeof value === 'string' && value && !isUrl(value)
      ? { ...property, value: move(value) }
      : property;
  });
}

import * as z from 'zod';
import { childNamed, childrenNamed, element, type XmlElement } from '../xml.js';

/** A custom property, as Tiled's JSON has it. A file's path is absolute here. */
export interface Property {
  readonly name: string;
  readonly type: string;
  readonly propertytype?: string;
  readonly value?: unknown;
}

export const propertiesShape = z
  .array(
    z.object({
      name: z.string(),
      type: z.string().default('string'),
      propertytype: z.string().optional(),
      value: z.unknown(),
    }),
  )
  .default([]);

export function propertiesFromXml(owner: XmlElement): Property[] {
  return childrenNamed(childNamed(owner, 'properties'), 'property').map((property) => {
    const {
      name = '',
      type = 'string',
      propertytype,
      value: text = property.text ?? '',
    } = property.attributes;
    const members = (): object =>
      Object.fromEntries(propertiesFromXml(property).map((member) => [member.name, member.value]));
    const isNumber = ['int', 'float', 'object'].includes(type) && Number.isFinite(Number(text));
    const value =
      type === 'class' ? members() : type === 'bool' ? text === 'true' : isNumber ? Number(text) : text;
    return { name, type, propertytype, value };
  });
}

/** JSON gives the members of a class no types. */
export function propertyOf([name, value]: [string, unknown]): Property {
  const types: Partial<Record<string, string>> = {
    boolean: 'bool',
    object: 'class',
    number: Number.isInteger(value) ? 'int' : 'float',
  };
  return { name, type: types[typeof value] ?? 'string', value };
}

/** The `<properties>` element, if there are any. */
export function propertiesToXml(properties: readonly Property[]): XmlElement[] {
  const elements = properties.map(({ value, ...attributes }) =>
    typeof value === 'object'
      ? element('property', attributes, propertiesToXml(Object.entries(value ?? {}).map(propertyOf)))
      : element('property', { ...attributes, value: String(value) }),
  );
  return elements.length > 0 ? [element('properties', {}, elements)] : [];
}

export const withPaths = (properties: readonly Property[], move: (path: string) => string): Property[] =>
  properties.map((property) =>
    property.type === 'file' && typeof property.value === 'string' && property.value
      ? { ...property, value: move(property.value) }
      : property,
  );

import type { Properties, PropertyValue } from '../objects.js';
import { itemsOf, type Property } from './properties.js';

const plainValue = (property: Property): PropertyValue =>
  itemsOf(property)?.map(plainValue) ?? (property.value as PropertyValue | undefined) ?? '';

/** Tiled's properties without their types, and with the class of what has them. */
export const plainProperties = (properties: readonly Property[], className?: string): Properties =>
  Object.fromEntries([
    ...(className ? [['class', className] as const] : []),
    ...properties.map((property) => [property.name, plainValue(property)] as const),
  ]);

/** An empty text is none, since Godot gives that to each tile that has no other. */
export function textProperty(properties: readonly Property[], name: string): string | undefined {
  const value = properties.find((property) => property.name === name)?.value;
  return typeof value === 'string' && value !== '' ? value : undefined;
}

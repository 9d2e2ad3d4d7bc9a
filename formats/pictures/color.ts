export type Color = readonly [red: number, green: number, blue: number, alpha: number];

export const TRANSPARENT: Color = [0, 0, 0, 0];

/** Reads #rgb, #rrggbb or #rrggbbaa. */
export function parseColor(text: string): Color | undefined {
  if (!/^#([0-9a-f]{3}|[0-9a-f]{6}|[0-9a-f]{8})$/i.test(text)) return undefined;
  const digits = (text.length === 4 ? text.slice(1).replace(/./g, '$&$&') : text.slice(1)).padEnd(8, 'f');
  const channel = (index: number): number => parseInt(digits.slice(2 * index, 2 * index + 2), 16);
  return channel(3) === 0 ? TRANSPARENT : [channel(0), channel(1), channel(2), channel(3)];
}

export function formatColor(color: Color): string {
  return `#${color
    .slice(0, color[3] === 255 ? 3 : 4)
    .map((value) => value.toString(16).padStart(2, '0'))
    .join('')}`;
}

/** A stable colour of medium lightness. */
export function colorFromName(name: string): Color {
  let hash = 0x811c9dc5;
  for (let at = 0; at < name.length; at++) hash = Math.imul(hash ^ name.charCodeAt(at), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) >>> 0;
  const hue = (hash / 2 ** 32) * 2 * Math.PI;
  const lightness = 130 + (hash % 50);
  const channel = (third: number): number =>
    Math.round(lightness + 65 * Math.cos(hue - (third * 2 * Math.PI) / 3));
  return [channel(0), channel(1), channel(2), 255];
}

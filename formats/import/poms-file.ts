import * as z from 'zod';
import { checkLimit, FormatError } from '../format-error.js';
import { conform } from '../json.js';
import { LIMITS } from '../limits.js';

const range = z.array(z.int()).max(2).default([]);
const size = z.tuple([z.int().positive(), z.int().positive(), z.int().positive()]);

const pomsFile = z.object({
  name: z.array(z.union([z.string(), z.number()]).transform(String)).min(1),
  weight: z.array(z.number().nonnegative().nullable()).default([]),
  rule: z.array(z.tuple([z.int().nonnegative(), z.int().nonnegative(), z.int().min(0).max(5), z.number()])),
  size: size.optional(),
  quiltSize: size.optional(),
  boundaryCondition: z
    .record(z.string(), z.object({ type: z.string(), value: z.int().optional() }))
    .default({}),
  constraint: z
    .array(z.object({ type: z.string(), range: z.object({ tile: range, x: range, y: range, z: range }) }))
    .default([]),
  quiltPatch: z.array(z.unknown()).default([]),
  objMap: z.array(z.string().nullable()).optional(),
  tileset: z
    .object({ image: z.string(), tilewidth: z.int().positive(), tileheight: z.int().positive() })
    .optional(),
});

/** The JSON of the reference implementation of Punch Out Model Synthesis. */
export type PomsFile = z.infer<typeof pomsFile>;
export type PomsConstraint = PomsFile['constraint'][number];

export function readPomsFile(json: unknown): PomsFile {
  const file = conform(pomsFile, json, 'as POMS JSON');
  const count = file.name.length;
  checkLimit('The file', count, LIMITS.tiles, 'tiles');
  const stray = file.rule.findIndex(([a, b]) => Math.max(a, b) >= count);
  if (stray >= 0)
    throw new FormatError(
      `rule[${stray}] names a tile that does not exist: the file has tiles 0 to ${count - 1}.`,
    );
  return file;
}

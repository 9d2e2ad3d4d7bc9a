/** Every kind of file. It holds no reader or writer, so the editor's side can import it. Tests hold package.json and the docs to it. */
import type { FileKind, Use } from './format.js';
import { GODOT_KINDS } from './godot/kinds.js';
import { LDTK_KINDS } from './ldtk/kinds.js';
import { TILED_KINDS } from './tiled/kinds.js';

const KINDS = [
  {
    ending: 'png',
    description: 'Picture',
    uses: ['sheet', 'sample', 'region', 'image', 'import'],
    isWritten: true,
  },
  { ending: 'webp', description: 'WebP picture', uses: ['sheet', 'sample', 'image', 'import'] },
  { ending: 'jpg', description: 'JPEG picture', uses: ['sheet', 'image', 'import'] },
  { ending: 'jpeg', description: 'JPEG picture', uses: ['sheet', 'image', 'import'] },
  {
    ending: 'json',
    description: 'Tile names and cells',
    uses: ['sample', 'drawn', 'import'],
    isWritten: true,
  },
  {
    ending: 'csv',
    description: 'Table of tile names',
    uses: ['sample', 'drawn', 'region', 'import'],
    isWritten: true,
  },
  {
    ending: 'txt',
    description: 'Text level',
    uses: ['sample', 'drawn', 'region', 'import'],
    isWritten: true,
  },
  { ending: 'xml', description: 'WFC tile set', uses: ['import'] },
  ...TILED_KINDS,
  ...GODOT_KINDS,
  ...LDTK_KINDS,
  { ending: 'obj', description: 'OBJ model', uses: ['model'] },
  { ending: 'glb', description: 'glTF scene', uses: ['model'], isWritten: true },
  { ending: 'gltf', description: 'glTF model', uses: ['model'] },
  { ending: 'stl', description: 'Mesh for printing', uses: [], isWritten: true },
  {
    ending: 'vox',
    description: 'MagicaVoxel scene',
    uses: ['sample', 'model', 'import'],
    isWritten: true,
    obstacle: (_, isMadeOfBoxes) =>
      isMadeOfBoxes ? undefined : 'voxels are cubes, and the cells of this map are not',
  },
] as const satisfies readonly FileKind[];

export const FILE_KINDS: readonly FileKind[] = KINDS;

export type ExportFormat = Extract<(typeof KINDS)[number], { isWritten: true }>['ending'];

export const EXPORT_FORMATS: readonly ExportFormat[] = KINDS.flatMap((kind) =>
  'isWritten' in kind ? kind.ending : [],
);

export const kindOfFormat = (format: ExportFormat): FileKind =>
  FILE_KINDS.filter(({ ending }) => ending === format)[0];

export const endingsFor = (use: Use): string[] =>
  FILE_KINDS.flatMap(({ ending, uses }) => (uses.includes(use) ? ending : []));

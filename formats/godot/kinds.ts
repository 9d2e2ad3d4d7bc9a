import { type FileKind, mustBeFlat } from '../format.js';

export const GODOT_KINDS = [
  {
    ending: 'tscn',
    description: 'Godot 4 scene',
    uses: ['sheet', 'sample', 'drawn', 'import'],
    isWritten: true,
    hasHeader: true,
    obstacle: mustBeFlat('a Godot TileMapLayer'),
  },
  { ending: 'tres', description: 'Godot 4 TileSet', uses: ['sheet', 'import'], hasHeader: true },
] as const satisfies readonly FileKind[];

import { type FileKind, mustBeFlat } from '../format.js';

const map = {
  uses: ['sheet', 'sample', 'drawn', 'import'],
  isWritten: true,
  obstacle: mustBeFlat('a Tiled map'),
} as const;

export const TILED_KINDS = [
  { ending: 'tmx', description: 'Tiled map', ...map },
  { ending: 'tmj', description: 'Tiled map as JSON', ...map },
  { ending: 'tsx', description: 'Tiled tile set', uses: ['sheet', 'import'] },
  { ending: 'tsj', description: 'Tiled tile set as JSON', uses: ['sheet', 'import'] },
] as const satisfies readonly FileKind[];

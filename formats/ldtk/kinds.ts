import { type FileKind, mustBeFlat } from '../format.js';

export const LDTK_KINDS = [
  {
    ending: 'ldtk',
    description: 'LDtk project',
    uses: ['sheet', 'sample', 'drawn', 'import'],
    isWritten: true,
    hasHeader: true,
    obstacle: (depth, isMadeOfBoxes) =>
      mustBeFlat('an LDtk level')(depth) ?? (isMadeOfBoxes ? undefined : 'LDtk has only square cells'),
  },
  { ending: 'ldtkl', description: 'LDtk level', uses: ['sample', 'drawn', 'import'], hasHeader: true },
] as const satisfies readonly FileKind[];

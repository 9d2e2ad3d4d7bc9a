import type { Document } from '../document.js';
import type { Draft, ImportInput } from '../import/draft.js';
import { draftOfMaps } from '../import/level-maps.js';
import { quotedList } from '../tiled/layers.js';
import { levelsIn, openProject } from './project.js';
import { readLevels } from './read-levels.js';

/** A `learn` line for all the levels of a project, or for the one that `subset` names. */
export function importLdtk(document: Document, { files, path, subset }: ImportInput): Draft {
  const project = openProject(document, { files, path });
  const level = subset === undefined ? undefined : [subset];
  const draft = draftOfMaps(
    (choice, warnings) => readLevels(project, { path, files, warnings }, { ...choice, level }),
    path,
    'all',
  );
  const names = project.level === undefined ? levelsIn(project.data).map(({ identifier }) => identifier) : [];
  const choices = [
    { label: 'All levels', description: 'They are pooled' },
    ...names.map((name) => ({ subset: name, label: name, description: 'This level alone' })),
  ];
  return {
    ...draft,
    sample: draft.sample && { ...draft.sample, level },
    ...(names.length > 1 && {
      choices,
      advice: level ? undefined : `All levels are pooled. --subset chooses one: ${quotedList(names)}.`,
    }),
  };
}

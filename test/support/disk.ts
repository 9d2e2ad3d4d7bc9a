import { withFilesSync } from '../../formats/loading.js';
import { idOfPath, loadSync } from '../../host/disk.js';
import { compiling } from '../../language/compile/compile.js';
import { importing } from '../../language/import/import-file.js';
import { finish } from '../../solver/base/pausable.js';

/** Compiles a text as if it were saved in a folder of the disk. */
export const compileIn = (folder, text, options = {}) =>
  withFilesSync(loadSync, compiling(`${idOfPath(folder)}/unsaved.tiles`, text, options));

/** Imports a file from the disk, or with the given way to load files. */
export const importFile = (path, output, subset?, load = loadSync) =>
  finish(withFilesSync(load, importing(path, output, subset)));

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { exportMap } from '../../formats/export/index.js';
import { readPng } from '../../formats/pictures/png.js';
import { writeOutputs } from '../../host/write.js';
import { findProgram } from '../../scripts/lib/run.js';
import { mustSkip } from './browser.js';
import { compileIn } from './disk.js';
import { scratchFolder } from './scratch.js';
import { solveMap } from './tiles.js';

/** Exports the first map into out/, and returns a reader for what was written there. */
export async function exported(text, names, files = {}) {
  const folder = scratchFolder(files);
  const { art, maps, errors, warnings } = compileIn(folder, text);
  expect(errors).toEqual([]);
  const map = { ...solveMap(maps[0]), tiles: art };
  expect(map.status).toBe('solved');
  for (const name of names) await writeOutputs(await exportMap(map, join(folder, 'out', name)), []);
  return {
    folder,
    warnings: warnings.map(({ message }) => message),
    path: (name) => join(folder, 'out', name),
    read: (name) => readFileSync(join(folder, 'out', name)),
  };
}

const rasterizer = findProgram('tmxrasterizer');
export const lacksTiled = () =>
  mustSkip(
    'the comparison with Tiled',
    !rasterizer && 'tmxrasterizer was not found. Install Tiled ("sudo apt install tiled").',
  );

/** A map as Tiled draws it. */
export function drawnByTiled(path) {
  const picture = join(scratchFolder(), 'tiled.png');
  execFileSync(rasterizer, ['--no-smoothing', path, picture], {
    env: { ...process.env, QT_QPA_PLATFORM: 'offscreen' },
    stdio: 'pipe',
  });
  return readPng(readFileSync(picture));
}

/** The largest difference in any channel, weighed by how much of it shows. */
export function difference(a, b) {
  expect([a.width, a.height]).toEqual([b.width, b.height]);
  const shown = ({ data }, at) => (at % 4 === 3 ? data[at] : (data[at] * data[at | 3]) / 255);
  return a.data.reduce((most, _, at) => Math.max(most, Math.abs(shown(a, at) - shown(b, at))), 0);
}

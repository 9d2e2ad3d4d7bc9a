// Makes a fresh clone ready: installs the dependencies if they are missing or out of date, and builds.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from './lib/run.js';

const changedAt = (file) => statSync(join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;

try {
  if (Number.parseInt(process.versions.node) < 20)
    throw new Error(`Tilewright needs Node 20 or later; this is ${process.version}.`);
  if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
    console.log('Installing dependencies…');
    run('npm', ['ci', '--include=dev', '--ignore-scripts'], { stdio: 'inherit' });
  }
  run(process.execPath, ['scripts/build.js', '--no-types']);
} catch (error) {
  console.error(error.message);
  process.exit(1);
}

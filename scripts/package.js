import { statSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './lib/run.js';
import { packageExtension } from './lib/vsix.js';

const path = packageExtension(join(root, 'tilewright.vsix'));
console.log(`${path} (${(statSync(path).size / 1e6).toFixed(1)} MB)`);

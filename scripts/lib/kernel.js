import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, runTool } from './run.js';

const SOURCE = 'kernel/lanes.ts';
const FLAGS = ['-O3', '--runtime', 'stub', '--noAssert', '--enable', 'simd'];

/** Compiles the kernel into a module that holds it as text, so that every bundle carries it and none has to find a file. */
export function buildKernel() {
  const hash = createHash('sha1')
    .update(readFileSync(join(root, SOURCE)))
    .update(FLAGS.join())
    .digest('hex');
  const binary = join(root, '.cache', `kernel-${hash}.wasm`);
  // The compiler takes seconds to start.
  if (!existsSync(binary)) runTool('assemblyscript', 'asc', [SOURCE, '--outFile', binary, ...FLAGS]);
  mkdirSync(join(root, 'solver/generated'), { recursive: true });
  writeFileSync(
    join(root, 'solver/generated/kernel.ts'),
    `export const KERNEL_BASE64: string = '${readFileSync(binary, 'base64')}';\n`,
  );
}

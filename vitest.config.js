import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const slow = (name, more) => ({
  test: {
    name,
    include: [`test/${name}/*.test.ts`],
    testTimeout: 300_000,
    hookTimeout: 600_000,
    expect: { poll: { timeout: 20_000 } },
    ...more,
  },
});

const inProcess = (name, folders) => ({
  test: {
    name,
    include: [`test/${folders}/*.test.ts`],
    testTimeout: 120_000,
    expect: { poll: { timeout: 20_000 } },
    // Files share their modules, which saves loading and optimising the solver again for each.
    isolate: false,
    restoreMocks: true,
    unstubGlobals: true,
  },
});

export default defineConfig({
  test: {
    // The default leaves a core idle, which is half of a small machine.
    maxWorkers: Math.min(8, availableParallelism()),
    projects: [
      inProcess('unit', '{solver,formats,language,server,cli,library,docs}'),
      inProcess('thorough', 'thorough'),
      slow('preview'),
      slow('editor', {
        globalSetup: 'test/editor/install.js',
        expect: { poll: { timeout: 60_000 } },
        maxWorkers: Math.min(2, availableParallelism()),
        sequence: { groupOrder: 1 },
      }),
      ...['corpus', 'package'].map((name) => slow(name, { fileParallelism: false })),
    ],
  },
});

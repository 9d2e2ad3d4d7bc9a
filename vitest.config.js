import { defineConfig } from 'vitest/config';

const slow = (name) => ({
  test: {
    name,
    include: [`test/${name}/*.test.ts`],
    testTimeout: 300_000,
    hookTimeout: 600_000,
    fileParallelism: false,
    expect: { poll: { timeout: 20_000 } },
  },
});

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/{solver,formats,language,server,cli,library,docs}/*.test.ts'],
          testTimeout: 120_000,
          expect: { poll: { timeout: 20_000 } },
        },
      },
      ...['preview', 'editor', 'corpus', 'package'].map(slow),
    ],
  },
});

import { buildSync } from 'esbuild';
import { build } from 'vite';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { dirname, join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { packageExtension } from '../../scripts/lib/vsix.js';
import { browserObstacle, launchBrowser, mustSkip } from '../support/browser.js';
import { execute, scratchFolder } from '../support/scratch.js';
import { COAST } from '../support/tiles.js';

const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|config_local_prefix|lifecycle)|^NODE_ENV$/.test(name),
  ),
);
const PROGRAM = `import { compile, generate, type GeneratedMap } from 'tilewright';
import { generate as generateAlone } from 'tilewright/solver';
const rules = compile(${JSON.stringify(COAST)});
const maps: GeneratedMap[] = [await generate(rules, { size: [4, 4] }), await generateAlone(rules, { seed: 2 })];
console.log(maps.map(({ status, cells }) => status + cells.length).join());
`;

async function succeed(cwd, command, ...args) {
  const { status, stdout, stderr } = await execute(command, args, { cwd, env });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

async function tryInstalled(source) {
  const folder = scratchFolder({
    'package.json': '{ "type": "module" }',
    'a.tiles': COAST,
    'use.ts': PROGRAM,
  });
  await succeed(folder, 'npm', 'install', source);
  expect(
    JSON.parse(
      await succeed(
        folder,
        'node_modules/.bin/tilewright',
        'generate',
        'a.tiles',
        '--size',
        '400x400',
        '--jobs',
        '2',
      ),
    ).status,
  ).toBe('solved');
  await succeed(
    folder,
    'node_modules/.bin/tilewright',
    'generate',
    'node_modules/tilewright/examples/castle.tiles',
    '-o',
    'castle.glb',
  );
  await succeed(
    folder,
    process.execPath,
    resolve('node_modules/typescript/bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    'use.ts',
  );
  expect(await succeed(folder, process.execPath, 'use.js')).toBe('solved16,solved1024\n');
  return folder;
}

async function tryBundlers(folder) {
  const tsc = resolve('node_modules/typescript/bin/tsc');
  await succeed(
    folder,
    process.execPath,
    tsc,
    ...'--noEmit --strict --module esnext --moduleResolution node10 --ignoreDeprecations 6.0 use.ts'.split(
      ' ',
    ),
  );
  const program = readFileSync(join(folder, 'use.js'), 'utf8');
  writeFileSync(
    join(folder, 'main.js'),
    program.replace(/^const rules[^]*/m, (body) => `(async () => {${body}})();`),
  );
  for (const [format, outfile] of [
    ['cjs', 'a.cjs'],
    ['esm', 'a.mjs'],
  ])
    buildSync({
      absWorkingDir: folder,
      entryPoints: ['main.js'],
      bundle: true,
      platform: 'node',
      format,
      outfile,
    });
  await build({
    root: folder,
    configFile: false,
    logLevel: 'error',
    ssr: { noExternal: true },
    build: { ssr: 'main.js', outDir: 'vite' },
  });
  for (const bundle of ['a.cjs', 'a.mjs', 'vite/main.js'])
    expect(await succeed(folder, process.execPath, bundle)).toBe('solved16,solved1024\n');
}

test('the tarball gives a command line, and a typed library that can be bundled', async () => {
  const folder = scratchFolder();
  await succeed('.', 'npm', 'pack', '--pack-destination', folder);
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  await tryBundlers(await tryInstalled(join(folder, `tilewright-${version}.tgz`)));
});

// It downloads every development dependency, which takes minutes when the registry is slow.
test(
  'so does an install of the last commit from git',
  { timeout: 900_000 },
  async () => void (await tryInstalled(`git+file://${resolve('.')}`)),
);

test('the .vsix is small, and its notices cover what it bundles', () => {
  const path = packageExtension(join(scratchFolder(), 'tilewright.vsix'));
  expect(statSync(path).size).toBeLessThan(3e6);
  expect(readFileSync(path, 'latin1')).not.toMatch(/commands\.cjs\.[\w.-]+\.cache/);
  expect(readFileSync(path, 'latin1')).toContain('extension/dist/THIRD-PARTY-NOTICES.txt');
  const notices = readFileSync('dist/THIRD-PARTY-NOTICES.txt', 'utf8');
  for (const name of ['langium', 'three', 'seedrandom', '@vscode/codicons'])
    expect(notices).toMatch(new RegExp(`^${name} \\d.*\\n\\n\\S`, 'm'));
});

/** A module of dist/, with all that it loads at its start. */
function loadedWith(path, found = new Set()) {
  if (found.has(path)) return found;
  found.add(path);
  for (const [, chunk] of readFileSync(path, 'utf8').matchAll(/(?:from|import)"(\.\/chunk-\w+\.js)"/g))
    loadedWith(join(dirname(path), chunk), found);
  return found;
}

// The whole solver is over 200 kB.
test.each([
  ['preview/main.js', 200_000],
  ['block-worker.js', 90_000],
  ['taccl-worker.js', 60_000],
])('%s loads only the part of the solver that it uses', (entry, most) => {
  const sizes = [...loadedWith(join('dist', entry))].map((path) => statSync(path).size);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(most);
});

test.skipIf(mustSkip('the browser test of tilewright/solver', browserObstacle))(
  'tilewright/solver is one small file that generates in a browser',
  async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'a.tiles'), COAST);
    const rules = JSON.parse(
      await succeed(folder, process.execPath, resolve('dist/cli.js'), 'compile', 'a.tiles'),
    );
    const expected = JSON.parse(
      await succeed(folder, process.execPath, resolve('dist/cli.js'), 'generate', 'a.tiles'),
    );
    const script = readFileSync('dist/solver.js', 'utf8');
    expect([gzipSync(script).length < 110_000, /langium/i.test(script)]).toEqual([true, false]);

    const server = createServer(({ url }, response) =>
      response
        .setHeader('content-type', url === '/' ? 'text/html' : 'text/javascript')
        .end(url === '/' ? '' : script),
    );
    await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
    const browser = await launchBrowser();
    onTestFinished(() => browser.close().then(() => void server.close()));
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    expect(
      await page.evaluate(
        `import('/solver.js').then(({ generate }) => generate(${JSON.stringify(rules)})).then(({ cells }) => [...cells])`,
      ),
    ).toEqual(expected.cells);
  },
);

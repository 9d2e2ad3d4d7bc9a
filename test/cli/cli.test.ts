import {
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { IMPORT_FILES } from '../support/imports.js';
import { busyPng, encodePng } from '../support/pictures.js';
import { CLI, execute, scratchFolder, tilewright } from '../support/scratch.js';
import { COAST, DOMINOES } from '../support/tiles.js';

const FILES = {
  'coast.tiles': `${COAST}map small { size 4x3  seed 5 }\nmap pinned { size 6x6  pin grass at -1, -1 }\n`,
  'clash.tiles': `${COAST}map m {\n  pin water at 4, 4\n  pin grass at 5, 4\n}\n`,
  'typo.tiles': 'tile a { }\nallow a beside b\n',
  'hard.tiles': `${DOMINOES}map m { size 63x63  boundary wrap }`,
  'art.tiles': 'tile a { image "a.png"  edges s }',
  'a.png': busyPng(16, 16),
  'empty.tiles': '',
};
const run = (...args) => tilewright(scratchFolder(FILES), ...args);
const json = async (...args) => JSON.parse((await run(...args)).stdout);

describe('check', () => {
  test('prints the place, the source line and related places', async () => {
    const { status, stdout } = await run('check', 'clash.tiles');
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /^clash\.tiles:9:3: error unsatisfiable: .*\n {6}pin grass at 5, 4\n {6}\^{17}\n {2}clash\.tiles:8:3: /,
    );
  });

  test('gives JSON for all files, though one cannot be read', async () => {
    const { status, stdout, stderr } = await run('check', 'gone.tiles', 'typo.tiles', '--json');
    expect([status, stderr]).toEqual([2, expect.stringContaining('gone.tiles')]);
    expect(JSON.parse(stdout)).toEqual({
      diagnostics: [
        {
          file: 'typo.tiles',
          code: 'unknown-name',
          severity: 'error',
          message: expect.any(String),
          line: 2,
          column: 16,
          related: [],
        },
      ],
    });
  });

  test('hints and an empty file are fine', async () =>
    expect((await run('check', 'coast.tiles', 'empty.tiles')).status).toBe(0));
});

describe('generate', () => {
  test('--values writes what the sample had, and warnings say what was left out', async () => {
    const folder = scratchFolder({
      'room.csv': 'wall,+\n@,wall\n\nwall,+\n',
      'room.tiles': 'learn room from "room.csv"  map m { size 2x3  boundary room.border }',
    });
    const { status, stderr } = await tilewright(
      folder,
      'generate',
      'room.tiles',
      '--values',
      '-o',
      'm.csv',
      '-o',
      'm.json',
    );
    expect([status, readFileSync(join(folder, 'm.csv'), 'utf8')]).toEqual([0, 'wall,+\n@,wall\nwall,+\n']);
    expect(JSON.parse(readFileSync(join(folder, 'm.json'), 'utf8')).values).toEqual([
      'wall',
      '+',
      '@',
      'wall',
      'wall',
      '+',
    ]);
    expect(stderr).toContain('warning left-out: "room.csv": Line 3 is empty');
    expect(await tilewright(folder, 'generate', 'room.tiles', '--values')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('-o FILE.csv'),
    });
  });

  test('writes the first map as JSON', async () => {
    expect(await json('generate', 'coast.tiles')).toEqual({
      format: 1,
      status: 'solved',
      size: [4, 3, 1],
      seed: 5,
      tiles: ['water', 'sand', 'grass'],
      values: [null, null, null],
      cells: Array(12).fill(expect.toBeOneOf([0, 1, 2])),
    });
  });

  test('takes another map, size, seed and solver', async () => {
    const { size, seed, cells } = await json(
      'generate',
      'coast.tiles',
      '--map',
      'pinned',
      '--size',
      '9×2',
      '--seed',
      '-3',
      '--solver',
      'wfc',
    );
    expect([size, seed, cells[17]]).toEqual([[9, 2, 1], -3, 2]);
    expect((await json('generate', 'coast.tiles', '--size', '1x1')).cells).toHaveLength(1);
  });

  test('gives the same map for any number of jobs', async () => {
    const [one, two, three] = await Promise.all(
      ['1', '2', '3'].map((jobs) => run('generate', 'coast.tiles', '--size', '700x500', '--jobs', jobs)),
    );
    expect([one.status, one.stdout === two.stdout, one.stdout === three.stdout]).toEqual([0, true, true]);
  });

  test('a solver that gives up still writes its partial map', async () => {
    const folder = scratchFolder(FILES);
    const { status, stderr } = await tilewright(
      folder,
      'generate',
      'hard.tiles',
      '--solver',
      'spheres',
      '-o',
      'm.json',
    );
    expect([status, stderr]).toEqual([3, expect.stringContaining('Contradictions gathered round (')]);
    expect(JSON.parse(readFileSync(join(folder, 'm.json'), 'utf8'))).toMatchObject({
      status: 'gave-up',
      cells: expect.arrayContaining([-1]),
    });
  });
});

test('analyze counts and measures', async () => {
  expect(await json('analyze', 'coast.tiles', '--probe', '9', '--json')).toEqual({
    tiles: 3,
    pairs: { x: 7, y: 7, z: 0 },
    taccl: { status: 'bounded', perTile: [3, 3, 1], union: [3, 3, 1], probe: [9, 9, 1] },
  });
  expect(await json('analyze', 'coast.tiles', '--no-taccl', '--json')).not.toHaveProperty('taccl');
  expect((await run('analyze', 'coast.tiles')).stdout).toContain('TACCL 3×3');
});

test('format checks, then rewrites in the same encoding', async () => {
  const folder = scratchFolder({ 'a.tiles': Buffer.from('\ufefftile  é{}', 'utf16le') });
  const statuses = [];
  for (const flags of [['--check'], [], ['--check']])
    statuses.push((await tilewright(folder, 'format', 'a.tiles', ...flags)).status);
  expect([statuses, readFileSync(join(folder, 'a.tiles'), 'utf16le')]).toEqual([
    [1, 0, 0],
    '\ufefftile é { }\n',
  ]);
});

test('an import into another folder generates from there', async () => {
  const folder = scratchFolder(IMPORT_FILES);
  expect(await tilewright(folder, 'import', 'wang.tsx', '-o', 'new/a.tiles')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('warning: '),
  });
  expect((await tilewright(folder, 'generate', 'new/a.tiles', '-o', 'a.png')).status).toBe(0);
});

test.concurrent.for([
  [1, 'generate clash.tiles', 'pinned to grass'],
  [1, 'generate typo.tiles', 'unknown-name'],
  [1, 'generate empty.tiles', 'no tile'],
  [1, 'generate clash.tiles --size 3x3', 'outside-map'],
  [2, 'generate coast.tiles --map nope', 'only small and pinned'],
  [2, 'generate coast.tiles --size big', 'WxH'],
  [2, 'generate coast.tiles --timeout 0,5', 'seconds'],
  [2, 'generate coast.tiles -o m.gif', 'must be one of'],
  [2, 'generate coast.tiles --size 2x2x2 -o m.tmx', 'flat'],
  [2, 'generate coast.tiles -o a.png/m.png', 'not a folder'],
  [2, 'check .', 'a folder'],
  [2, 'check /dev/zero', 'not a regular file'],
  [2, 'check a.png', 'not a text file'],
  [2, 'import coast.tiles -o x.tiles', 'not recognised'],
  [2, 'frobnicate', 'unknown command'],
] as const)('exit %i: %s', async ([expected, command, cause], { onTestFinished }) => {
  const folder = scratchFolder(FILES, onTestFinished);
  const { status, stderr } = await tilewright(folder, ...command.split(' '));
  expect([status, stderr]).toEqual([expected, expect.stringContaining(cause)]);
  expect(stderr).not.toMatch(/\n +at /);
  expect(readdirSync(folder).sort()).toEqual(Object.keys(FILES).sort());
});

describe('faults', () => {
  test('an output never replaces an input, under any name, and then nothing is written', async () => {
    const folder = scratchFolder({
      ...FILES,
      ...IMPORT_FILES,
      'm.tileset.png': FILES['a.png'],
      'sheet.tiles': 'tile a { image "m.tileset.png"  edges s }',
    });
    symlinkSync('a.png', join(folder, 'soft.png'));
    linkSync(join(folder, 'a.png'), join(folder, 'hard.png'));
    const commands = [
      ...['a.png', 'soft.png', 'hard.png'].map((name) => `generate art.tiles -o ok.json -o ${name}`),
      'generate sheet.tiles -o ok.json -o m.tmx',
      'import poms.json -o sheet.png',
      'compile art.tiles -o art.tiles',
    ];
    for (const command of commands)
      expect(await tilewright(folder, ...command.split(' '))).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('is made from'),
      });
    expect([readFileSync(join(folder, 'a.png')), existsSync(join(folder, 'ok.json'))]).toEqual([
      FILES['a.png'],
      false,
    ]);
  });

  test('a timeout leaves the old file as it was', async () => {
    const folder = scratchFolder({ ...FILES, 'out/m.json': 'old' });
    expect(
      (
        await tilewright(
          folder,
          'generate',
          'hard.tiles',
          '--size',
          '601x601',
          '--jobs',
          '2',
          '--timeout',
          '0.3',
          '-o',
          'out/m.json',
        )
      ).status,
    ).toBe(3);
    expect([readdirSync(join(folder, 'out')), readFileSync(join(folder, 'out/m.json'), 'utf8')]).toEqual([
      ['m.json'],
      'old',
    ]);
  });

  test('Ctrl-C in the middle of writing leaves no file', async () => {
    const folder = scratchFolder(FILES);
    mkdirSync(join(folder, 'out'));
    const running = tilewright(folder, 'generate', 'art.tiles', '--size', '1500x1500', '-o', 'out/m.png');
    await expect.poll(() => readdirSync(join(folder, 'out')), { interval: 10 }).toHaveLength(1);
    running.child.kill('SIGINT');
    expect([(await running).status, readdirSync(join(folder, 'out'))]).toEqual([130, []]);
  });
});

describe('past a limit comes too-large, in little memory', () => {
  const REPORT_MEMORY =
    'data:text/javascript,process.on("exit", () => console.error(`peak ${process.resourceUsage().maxRSS >> 10}`))';
  // A process starts with the peak of its parent, so a small one stands between.
  const RELAY =
    'process.exit(child_process.spawnSync(process.execPath, process.argv.slice(1), { stdio: "inherit" }).status)';
  const bomb = deflateSync(Buffer.alloc(1 << 27)).toString('base64');
  const tmx = (side) =>
    `<map width="${side}" height="${side}" tilewidth="1" tileheight="1"><layer><data encoding="base64" compression="zlib">${bomb}</data></layer></map>`;

  test.each([
    ['cells', 'tile a { edges s } map m { size 60000x60000 }'],
    ['tiles', Array.from({ length: 2100 }, (_, index) => `tile t${index} { rotate mirror }`).join('\n')],
    ['text', '// padding\n'.repeat(800_000)],
    ['nesting', `group g = ${'['.repeat(100_000)}`],
    ['a picture', 'tile a { image "file" }', encodePng([[[0, 0, 0, 0]]], { size: [30_000, 30_000] })],
    ['unpacked data', 'learn s from "file"', tmx(10)],
    ['a sample', 'learn s from "file"', tmx(50_000)],
    ['a file', 'tile a { image "file" }', 2 ** 31],
  ])('%s', async (_, text, file = '') => {
    const folder = scratchFolder({ 'a.tiles': text });
    writeFileSync(join(folder, 'file'), typeof file === 'number' ? '' : file);
    if (typeof file === 'number') truncateSync(join(folder, 'file'), file);
    const { status, stderr } = await execute(
      process.execPath,
      ['-e', RELAY, '--', '--max-old-space-size=128', '--import', REPORT_MEMORY, CLI, 'generate', 'a.tiles'],
      { cwd: folder },
    );
    expect([status, stderr]).toEqual([1, expect.stringContaining('too-large')]);
    expect(Number(/peak (\d+)/.exec(stderr)[1])).toBeLessThan(250);
  });
});

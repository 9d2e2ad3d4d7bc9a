import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { createConnection } from 'vscode-languageserver/node.js';
import { NO_SUCH_FILE, unreadable } from '../../formats/host.js';
import { readPng } from '../../formats/pictures/png.js';
import { nodePlatform } from '../../server/node/platform.js';
import { serve } from '../../server/server.js';
import { EXTENSION_CAPABILITIES, LanguageClient } from '../support/language-client.js';
import { letterPng } from '../support/pictures.js';
import { scratchFolder, tilewright } from '../support/scratch.js';
import { DOMINOES } from '../support/tiles.js';

const FILES = {
  'parts/terrain.tiles': 'tile sea { }\ntile land { }\nforbid sea beside land\n',
  'maps/one.tiles':
    'use "../parts/terrain.tiles"\nallow any beside any\nmap one {\n  size 4x4\n  pin sea at 0, 0\n}\n',
  'maps/two.tiles': 'use "../parts/terrain.tiles"\nallow any beside any\nmap two { ban sea }\n',
  'maps/unrelated.tiles': 'tile sea { edges s }\n',
};
const at = (line, character) => ({ position: { line, character } });

async function start() {
  const folder = scratchFolder(FILES);
  const client = await LanguageClient.start({ folder: pathToFileURL(folder).href });
  onTestFinished(() => client.stop());
  const [terrain, one, two] = Object.keys(FILES).map((name) => pathToFileURL(join(folder, name)).href);
  const published = (uri) =>
    client.received
      .findLast(({ params }) => params?.uri === uri && params.diagnostics)
      ?.params.diagnostics.map(({ code }) => code);
  return { client, folder, terrain, one, two, published };
}

test('definition, hover, completion and fixes reach into a used file', async () => {
  const { client, terrain, one } = await start();
  client.setText(one, FILES['maps/one.tiles'].replace('0, 0', '0, 0\n  pin land at 1, 0'));
  const [proof] = (await client.untilCode(one, 'unsatisfiable')).filter(
    ({ code }) => code === 'unsatisfiable',
  );
  const ask = (name, params) => client.ask(`textDocument/${name}`, one, params);
  expect(proof.relatedInformation[0].location).toMatchObject({ uri: terrain, range: { start: { line: 2 } } });
  expect(await ask('definition', at(5, 7))).toMatchObject([
    { uri: terrain, range: { start: { line: 1, character: 5 } } },
  ]);
  expect((await ask('hover', at(5, 7))).contents.value).toContain(
    'less what terrain\\.tiles\\, line 3 forbids',
  );
  expect((await ask('completion', at(5, 6))).map(({ label }) => label)).toContain('land');
  const fixes = await ask('codeAction', { range: proof.range, context: { diagnostics: [] } });
  expect(Object.keys(fixes.find(({ title }) => title.includes('forbid')).edit.changes)).toEqual([terrain]);
});

test('references and rename reach the closed files that share a name, and no others', async () => {
  const { client, terrain, one, two } = await start();
  for (const [uri, name, place] of [
    [one, 'maps/one.tiles', at(4, 7)],
    [terrain, 'parts/terrain.tiles', at(0, 6)],
  ]) {
    client.setText(uri, FILES[name]);
    const { changes } = await client.ask('textDocument/rename', uri, { ...place, newName: 'ocean' });
    expect(Object.fromEntries(Object.entries(changes).map(([file, edits]) => [file, edits.length]))).toEqual({
      [terrain]: 2,
      [one]: 1,
      [two]: 1,
    });
    expect(
      await client.ask('textDocument/references', uri, { ...place, context: { includeDeclaration: false } }),
    ).toHaveLength(3);
  }
});

test('an unsaved edit refreshes the files that use it, and closing it brings the saved text back', async () => {
  const { client, folder, terrain, one, published } = await start();
  client.setText(one, FILES['maps/one.tiles']);
  client.setText(terrain, 'tile ocean { }');
  await expect.poll(() => published(one)).toEqual(['unknown-name']);
  await client.connection.sendNotification('textDocument/didClose', { textDocument: { uri: terrain } });
  await expect.poll(() => published(one)).not.toContain('unknown-name');
  writeFileSync(join(folder, 'parts/terrain.tiles'), 'tile sea { weight -1 }');
  await expect.poll(() => published(terrain)).toEqual(['bad-value']);
  client.setText(one, 'tile a { edges s }');
  await expect.poll(() => published(terrain)).toEqual([]);
});

test('a frozen file is read as the editor has it, until it is saved or closed', async () => {
  const folder = scratchFolder({ 'level.csv': 'sea,sea\n' });
  const client = await LanguageClient.start({ folder: pathToFileURL(folder).href });
  onTestFinished(() => client.stop());
  const [main, table] = ['main.tiles', 'level.csv'].map((name) => pathToFileURL(join(folder, name)).href);
  let buffer = null;
  client.connection.onRequest('tilewright/files/unsavedText', ({ uri }) => (uri === table ? buffer : null));
  const report = (text, version) => {
    buffer = text;
    const documents = text === null ? [] : [{ uri: table, version }];
    return client.connection.sendNotification('tilewright/unsaved', { documents });
  };
  const textWith = (tile) => `tile ${tile} { edges s }\nmap m { size 2x1  frozen "level.csv" }`;
  const mapKey = async () => (await client.ask('tilewright/scene', main, { known: {} })).maps[0].key;

  client.setText(main, textWith('sea'));
  const whole = await mapKey();
  client.setText(main, textWith('ocean'));
  const lost = await mapKey();
  expect(lost).not.toBe(whole);
  await report('ocean,ocean\n', 2);
  expect(await mapKey()).toBe(whole);
  await report('ocean,sea\n', 3);
  expect([whole, lost]).not.toContain(await mapKey());
  await report(null);
  expect(await mapKey()).toBe(lost);
  await report('ocean,ocean\n', 2);
  writeFileSync(join(folder, 'level.csv'), buffer);
  await report(null);
  expect(await mapKey()).toBe(whole);
});

test('a file of tiles is judged and previewed as a part of the file that uses it', async () => {
  const { client, terrain, one, published } = await start();
  client.setText(terrain, 'tile sea { color #00f } tile land { }');
  await expect.poll(() => published(one)).toEqual(['taccl']);
  expect(published(terrain)).toEqual([]);
  const scene = await client.ask('tilewright/scene', terrain, { known: {} });
  expect([scene.maps[0].name, scene.art.tiles[0].color]).toEqual(['one', [0, 0, 255, 255]]);
  expect(await client.ask('tilewright/keepSeed', terrain, { map: 'one', seed: 7 })).toMatchObject({
    uri: one,
    edits: [{ newText: '  seed 7\n' }],
  });
});

test('a file stands alone again when it is no longer used, and joins when it is', async () => {
  const { client, folder, published } = await start();
  const [part, main] = ['part', 'main'].map((name) => pathToFileURL(join(folder, `${name}.tiles`)).href);
  client.setText(part, 'tile a { }');
  client.setText(main, 'map m { }');
  for (let round = 0; round < 2; round++) {
    await expect.poll(() => published(part)).toContain('no-neighbor');
    client.setText(main, 'use "part.tiles" allow a beside a map m { }');
    await expect.poll(() => published(part)).toEqual([]);
    client.setText(main, 'map m { }');
  }
});

test('with neither a disk nor shared memory, files come from the editor and a slow analysis is ended', async () => {
  const files = { 'memfs:/a.png': letterPng('a'), 'memfs:/t.csv': 'a,b\nb,a\n' };
  const [stdin, stdout] = [new PassThrough(), new PassThrough()];
  const node = nodePlatform(pathToFileURL('dist/analysis-worker.js'));
  let threads = 0;
  serve(createConnection(stdin, stdout), {
    ...node,
    disk: undefined,
    sharesMemory: false,
    startAnalysis: (...listeners) => (threads++, node.startAnalysis(...listeners)),
  });
  const capabilities = { ...EXTENSION_CAPABILITIES, experimental: { tilewrightFiles: true } };
  const client = await LanguageClient.start({ streams: { stdin, stdout }, capabilities });
  const answer = (name, handler) => client.connection.onRequest(`tilewright/files/${name}`, handler);
  answer('load', ({ uri }) =>
    files[uri]
      ? { stamp: 's', base64: Buffer.from(files[uri]).toString('base64') }
      : unreadable(NO_SUCH_FILE),
  );
  answer('stamps', ({ uris }) => uris.map((uri) => (files[uri] ? 's' : null)));
  answer('list', () => []);
  answer('write', ({ uri, base64 }) => ((files[uri] = Buffer.from(base64, 'base64')), {}));

  const uri = 'memfs:/a.tiles';
  client.setText(uri, `${DOMINOES}map m { size 63x63  boundary wrap }`);
  await expect
    .poll(() => client.received.some(({ params }) => params?.message?.includes('searching longer')))
    .toBe(true);
  client.setText(uri, 'tile a { image "a.png"  edges from art } map m { size 1x1 }');
  await client.untilCode(uri, 'taccl');
  expect(threads).toBe(2);

  const [{ linesKey: key }] = (await client.ask('tilewright/scene', uri, { known: {} })).maps;
  const request = { map: 'm', key, seed: 1, status: 'solved', cells: 'AAA=' };
  await client.ask('tilewright/export', uri, { ...request, target: 'memfs:/out.png' });
  expect(readPng(files['memfs:/out.png'])).toEqual(readPng(files['memfs:/a.png']));
  await expect(client.ask('tilewright/export', uri, { ...request, target: 'memfs:/a.png' })).rejects.toThrow(
    'made from',
  );
  await client.connection.sendRequest('tilewright/import', {
    source: 'memfs:/t.csv',
    target: 'memfs:/out/t.tiles',
  });
  expect(String(files['memfs:/out/t.tiles'])).toContain('from "../t.csv"');
});

test('check names the file of every place, tells a shared error once, and spares a file of tiles', async () => {
  const folder = scratchFolder({
    ...FILES,
    'maps/bad.tiles': FILES['maps/one.tiles'].replace('0, 0', '0, 0  pin land at 1, 0'),
  });
  const check = async (...names) =>
    JSON.parse((await tilewright(folder, 'check', '--json', ...names)).stdout).diagnostics;
  expect((await check('maps/bad.tiles')).find(({ code }) => code === 'unsatisfiable')).toMatchObject({
    file: 'maps/bad.tiles',
    related: [
      { file: 'parts/terrain.tiles', line: 3 },
      { file: 'maps/bad.tiles', line: 5 },
    ],
  });
  expect(await check('parts/terrain.tiles')).toEqual([]);
  writeFileSync(join(folder, 'parts/terrain.tiles'), `${FILES['parts/terrain.tiles']}group g = typo`);
  expect(await check('maps/one.tiles', 'maps/two.tiles', 'parts/terrain.tiles')).toMatchObject([
    { file: 'parts/terrain.tiles', line: 4 },
  ]);
  expect((await tilewright(folder, 'generate', 'maps/one.tiles')).stderr).toContain(
    'parts/terrain.tiles:4:11: error unknown-name',
  );
});

test('a file that two others use stays with the one that was previewed', async () => {
  const { client, terrain, one, two } = await start();
  const shownFor = async (uri) => (await client.ask('tilewright/scene', uri, { known: {} })).main;
  for (const [uri, name] of [
    [one, 'maps/one.tiles'],
    [two, 'maps/two.tiles'],
    [terrain, 'parts/terrain.tiles'],
  ])
    client.setText(uri, FILES[name]);
  for (const main of [two, one, two])
    expect([await shownFor(main), await shownFor(terrain)]).toEqual([main, main]);
});

test.each([
  ['a used file', 'parts/terrain.tiles', 'maps/land.tiles', { one: '"land.tiles"', two: '"land.tiles"' }],
  [
    'its folder',
    'parts',
    'art/all',
    { one: '"../art/all/terrain.tiles"', two: '"../art/all/terrain.tiles"' },
  ],
  ['its user', 'maps/one.tiles', 'one.tiles', { one: '"parts/terrain.tiles"' }],
  ['a folder that leaves the paths right', 'maps', 'levels', {}],
])('paths follow when %s moves', async (_, from, to, expected) => {
  const { client, folder, ...uris } = await start();
  const [oldUri, newUri] = [from, to].map((name) => pathToFileURL(join(folder, name)).href);
  const edit = await client.connection.sendRequest('workspace/willRenameFiles', {
    files: [{ oldUri, newUri }],
  });
  expect(Object.entries(edit?.changes ?? {}).map(([uri, [{ newText }]]) => [uri, newText])).toEqual(
    Object.entries(expected).map(([name, path]) => [uris[name], path]),
  );
});

test('rename reaches the files of a folder that was added to the workspace', async () => {
  const root = scratchFolder({
    'a/b/c/d/art.tiles': 'tile sea { edges s }',
    'e/level.tiles': 'use "../a/b/c/d/art.tiles" map m { ban sea }',
  });
  const [first, added, art] = ['a/b/c/d', 'e', 'a/b/c/d/art.tiles'].map(
    (name) => pathToFileURL(join(root, name)).href,
  );
  const capabilities = { ...EXTENSION_CAPABILITIES, workspace: { workspaceFolders: true } };
  const client = await LanguageClient.start({ folder: first, capabilities });
  onTestFinished(() => client.stop());
  client.setText(art, 'tile sea { edges s }');
  const renamedFiles = async () =>
    Object.keys((await client.ask('textDocument/rename', art, { ...at(0, 6), newName: 'ocean' })).changes);
  expect(await renamedFiles()).toEqual([art]);
  await client.connection.sendNotification('workspace/didChangeWorkspaceFolders', {
    event: { added: [{ uri: added, name: 'e' }], removed: [] },
  });
  expect((await renamedFiles()).sort()).toEqual([art, `${added}/level.tiles`]);
});

test('a linked folder is listed in a path', async () => {
  const { client, folder, one } = await start();
  symlinkSync('../parts', join(folder, 'maps/linked'), 'dir');
  client.setText(one, 'use "');
  expect((await client.ask('textDocument/completion', one, at(0, 5))).map(({ label }) => label)).toContain(
    'linked/',
  );
});

test('on a disk that ignores case, two spellings of a path are one file', async () => {
  const files = {
    'memfs:/art/sea.tiles': 'tile sea { edges s }',
    'memfs:/level.tiles': 'use "Art/Sea.tiles" use "art/sea.tiles" map m { boundary sea }',
    'memfs:/other.tiles': 'use "ART/sea.tiles" map n { pin sea at 0, 0 }',
  };
  const [stdin, stdout] = [new PassThrough(), new PassThrough()];
  serve(createConnection(stdin, stdout), {
    ...nodePlatform(pathToFileURL('dist/analysis-worker.js')),
    disk: undefined,
  });
  const capabilities = { ...EXTENSION_CAPABILITIES, experimental: { tilewrightFiles: true } };
  const client = await LanguageClient.start({ streams: { stdin, stdout }, capabilities });
  const answer = (name, handler) => client.connection.onRequest(`tilewright/files/${name}`, handler);
  const textAt = (uri) => files[uri.toLowerCase()];
  answer('load', ({ uri }) =>
    textAt(uri) ? { stamp: 's', base64: btoa(textAt(uri)) } : unreadable(NO_SUCH_FILE),
  );
  answer('stamps', ({ uris }) => uris.map((uri) => (textAt(uri) ? 's' : null)));
  answer('list', ({ uri }) =>
    (/art\/?$/i.test(uri) ? ['sea.tiles'] : ['art', 'level.tiles', 'other.tiles']).map((name) => ({
      name,
      isFolder: name === 'art',
    })),
  );
  const level = 'memfs:/level.tiles';
  client.setText(level, files[level]);
  expect((await client.untilCode(level, 'taccl')).map(({ code }) => code)).toEqual(['taccl']);
  const { changes } = await client.ask('textDocument/rename', level, {
    ...at(0, files[level].indexOf('sea }')),
    newName: 'ocean',
  });
  expect(Object.keys(changes).sort()).toEqual(Object.keys(files));
});

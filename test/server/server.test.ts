import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { createConnection } from 'vscode-languageserver/node.js';
import { writePng } from '../../formats/pictures/png.js';
import { Looks } from '../../language/compile/looks.js';
import { nodePlatform } from '../../server/node/platform.js';
import { serve } from '../../server/server.js';
import { LanguageClient } from '../support/language-client.js';
import { scratchFolder, tilewright } from '../support/scratch.js';
import { COAST, DOMINOES } from '../support/tiles.js';

const CLASH = `${COAST}map m {\n  pin water at 4, 4\n  pin grass at 5, 4\n}\n`;
const SLOW = `${DOMINOES}map m { size 63x63  boundary wrap }`;
const at = (line, character) => ({ position: { line, character } });
const pixel = (...color) => writePng({ width: 1, height: 1, data: Uint8Array.of(...color, 255) });

let client;
let documents = 0;
beforeAll(async () => {
  client = await LanguageClient.start();
});
afterAll(() => client.stop());

function open(text) {
  const uri = `untitled:Untitled-${++documents}`;
  client.setText(uri, text);
  onTestFinished(() =>
    client.connection.sendNotification('textDocument/didClose', { textDocument: { uri } }),
  );
  return uri;
}

test('the editor gets what check gets, with a fix', async () => {
  const uri = open(CLASH);
  const [diagnostic] = await client.untilCode(uri, 'unsatisfiable');
  const [checked] = JSON.parse(
    (await tilewright(scratchFolder({ 'a.tiles': CLASH }), 'check', 'a.tiles', '--json')).stdout,
  ).diagnostics;
  expect([diagnostic.message, diagnostic.range.start.line + 1, diagnostic.relatedInformation.length]).toEqual(
    [checked.message, checked.line, 1],
  );
  const actions = await client.ask('textDocument/codeAction', uri, {
    range: diagnostic.range,
    context: { diagnostics: [] },
  });
  expect(actions[0]).toMatchObject({
    title: 'Remove: pin grass at 5, 4',
    edit: { changes: { [uri]: [{ newText: '', range: { start: { line: 8 }, end: { line: 9 } } }] } },
  });
});

test('an edit cancels deep analysis, which shows progress and never publishes for an old text', async () => {
  const uri = open(SLOW);
  await expect.poll(() => client.received.some(({ params }) => params?.kind === 'begin')).toBe(true);
  expect(await client.ask('textDocument/hover', uri, at(0, 6))).toMatchObject({
    contents: { value: expect.stringContaining('half') },
  });
  const version = client.setText(uri, CLASH);
  await client.untilCode(uri, 'unsatisfiable');
  const published = client.received
    .filter(({ params }) => params?.uri === uri && params.diagnostics)
    .map(({ params }) => params);
  expect(published.map((params) => params.version)).toEqual(published.map((params) => params.version).sort());
  expect(
    published
      .filter((params) => params.version === version)
      .flatMap(({ diagnostics }) =>
        diagnostics.filter(({ code }) => code !== 'unsatisfiable' && code !== 'in-proof'),
      ),
  ).toEqual([]);
});

test('every editor feature answers', async () => {
  const uri = open(`// one\n// two\n${COAST}sheet s "s.png" tile 8\nmap m {\n  pin sand at 1, 1 }`);
  const ask = (name, params?) => client.ask(`textDocument/${name}`, uri, params);
  expect((await ask('definition', at(10, 7)))[0].range.start).toEqual({ line: 3, character: 5 });
  expect(await ask('references', { ...at(3, 6), context: { includeDeclaration: false } })).toHaveLength(4);
  expect((await ask('rename', { ...at(3, 6), newName: 'beach' })).changes[uri]).toHaveLength(5);
  await expect(ask('rename', { ...at(3, 6), newName: 'water' })).rejects.toThrow('already in use');
  expect((await ask('completion', at(10, 7))).map(({ label }) => label)).toContain('grass');
  expect((await ask('documentSymbol')).at(-1)).toMatchObject({
    name: 'm',
    children: [{ name: 'pin sand at 1, 1' }],
  });
  expect(await ask('foldingRange')).toEqual([{ startLine: 0, endLine: 1, kind: 'comment' }]);
  expect((await ask('documentColor'))[0].color).toEqual({
    red: 0x33 / 255,
    green: 0x88 / 255,
    blue: 0xdd / 255,
    alpha: 1,
  });
  expect(await ask('colorPresentation', { color: { red: 1, green: 0, blue: 0, alpha: 1 } })).toEqual([
    { label: '#ff0000' },
  ]);
  expect((await ask('documentLink'))[0].target).toMatch(/\/s\.png$/);
  expect((await ask('semanticTokens/full')).data.slice(0, 5)).toEqual([2, 5, 5, 0, 1]);
  expect((await ask('codeLens'))[0].command.arguments).toEqual([uri, 'm']);
  expect((await ask('formatting', { options: {} }))[0].newText).toContain('1, 1\n}\n');
});

test('a map gets its TACCL as a hint', async () => {
  const uri = open(`${COAST}map m { }`);
  await client.untilCode(uri, 'taccl');
  expect(await client.ask('textDocument/inlayHint', uri)).toMatchObject([
    { label: 'TACCL 3×3 · block ≥ 8', position: { line: 6, character: 9 } },
  ]);
});

test('a scene leaves out what the preview has, and a comment or a colour keeps its key', async () => {
  const uri = open(COAST);
  const first = await client.ask('tilewright/scene', uri, { known: {} });
  client.setText(uri, `// note\n${COAST.replace('#38d', '#000')}`);
  const second = await client.ask('tilewright/scene', uri, { known: first.keys });
  expect([second.rules, second.art.tiles[0].color, second.maps[0].key]).toEqual([
    undefined,
    [0, 0, 0, 255],
    first.maps[0].key,
  ]);
});

test('a picture that appears or changes on disk refreshes what uses it', async () => {
  const folder = scratchFolder();
  const uri = pathToFileURL(join(folder, 'a.tiles')).href;
  client.setText(uri, 'tile a { image "a.png"  edges from art }');
  await client.untilCode(uri, 'missing-file');
  for (const red of [10, 200]) {
    writeFileSync(join(folder, 'a.png'), pixel(red, 0, 0));
    await expect
      .poll(async () => (await client.ask('tilewright/scene', uri, { known: {} })).art?.tiles[0].color[0])
      .toBe(red);
  }
});

test('a thousand rapid edits end in the diagnostics of the last', async () => {
  const uri = open(COAST);
  for (let edit = 0; edit < 1000; edit++)
    client.setText(uri, `${COAST}map m { size ${edit}x9${edit % 3 ? ' }' : ''}`);
  client.setText(uri, CLASH);
  expect((await client.untilCode(uri, 'unsatisfiable')).map(({ code }) => code)).toEqual([
    'unsatisfiable',
    'in-proof',
  ]);
});

test('each line that a proof needs is marked, and has its own fix', async () => {
  const uri = open(
    'tile floor { edges g } tile wall { edges g }\nmap m {\npin floor at 0, 0\npin floor at 9, 0\npin wall at 5, *\nconnect floor\n}',
  );
  const marks = await client.untilCode(uri, 'unsatisfiable');
  expect(marks.map(({ range }) => range.start.line).sort()).toEqual([2, 3, 4, 5]);
  const range = { start: at(4, 3).position, end: at(4, 3).position };
  await expect
    .poll(async () =>
      (await client.ask('textDocument/codeAction', uri, { range, context: { diagnostics: [] } })).map(
        ({ title }) => title,
      ),
    )
    .toEqual(['Remove: pin wall at 5, *']);
});

test('a fix that leaves the same diagnostic is not offered', async () => {
  const fixesIn = async (text) => {
    const uri = open(text);
    const [{ range }] = await client.untilCode(uri, 'no-neighbor');
    return (await client.ask('textDocument/codeAction', uri, { range, context: { diagnostics: [] } })).length;
  };
  const text = 'tile a { edges [p q] } tile b { edges [p q]  east: [q p] }';
  expect([await fixesIn(text), await fixesIn(`${text} forbid any east of b`)]).toEqual([1, 0]);
});

test('when the analysis worker dies, the server says so and goes on', async () => {
  const script = join(
    scratchFolder({
      'dies.mjs':
        'import { parentPort } from "node:worker_threads"; parentPort.on("message", () => { throw new Error("out of memory"); });',
    }),
    'dies.mjs',
  );
  const [stdin, stdout] = [new PassThrough(), new PassThrough()];
  serve(createConnection(stdin, stdout), nodePlatform(pathToFileURL(script)));
  const own = await LanguageClient.start({ streams: { stdin, stdout } });
  own.setText('untitled:a', COAST);
  await expect
    .poll(() => own.received.find(({ method }) => method === 'window/showMessage')?.params.message)
    .toContain('deep analysis stopped: out of memory');
  own.setText('untitled:a', 'group g = nothing');
  expect(await own.untilCode('untitled:a', 'unknown-name')).toHaveLength(1);
});

test('a plain editor gets no snippets, Markdown, nesting or CodeLens, and its root counts', async () => {
  const rootUri = pathToFileURL(scratchFolder({ 'a.png': pixel(1, 2, 3) })).href;
  const plain = await LanguageClient.start({ capabilities: {}, rootUri });
  onTestFinished(() => plain.stop());
  const uri = 'untitled:plain';
  plain.setText(uri, 'tile `a*b` { image "a.png"  edges s }\nmap m { seed 2 }\n');
  const ask = (name, params?) => plain.ask(`textDocument/${name}`, uri, params);
  expect(await plain.untilCode(uri, 'taccl')).toHaveLength(1);
  expect((await ask('completion', at(2, 0))).find(({ label }) => label === 'map')).toMatchObject({
    insertTextFormat: 1,
    textEdit: { newText: 'map' },
    documentation: { kind: 'plaintext' },
  });
  const { contents } = await ask('hover', at(0, 7));
  expect([contents.kind, ...contents.value.split('\n').slice(0, 6)]).toEqual([
    'plaintext',
    '`a*b`',
    '',
    'Weight 1: 100% of the total.',
    '',
    'Side of `a*b`: May have',
    'east: `a*b` (socket s, line 1)',
  ]);
  expect((await ask('documentSymbol')).at(-1)).toMatchObject({
    name: 'seed 2',
    containerName: 'm',
    location: { uri },
  });
  expect(await ask('codeLens')).toEqual([]);
});

test('a revision in a diff finds the files beside its own, and is not blamed for those that are gone', async () => {
  const path = pathToFileURL(join(scratchFolder({ 'a.png': pixel(1, 2, 3) }), 'a.tiles')).pathname;
  const uri = `git:${path}?${encodeURIComponent(JSON.stringify({ path, ref: '~' }))}`;
  client.setText(uri, 'tile a { image "a.png"  edges from art }');
  expect(await client.untilCode(uri, 'taccl')).toHaveLength(1);
  client.setText(uri, 'tile a { image "gone.png" } group g = typo');
  expect((await client.diagnostics(uri)).map(({ code }) => code)).toEqual(['unknown-name']);
});

test('an exception while compiling is reported, and the next edit is compiled', async () => {
  const [stdin, stdout] = [new PassThrough(), new PassThrough()];
  serve(createConnection(stdin, stdout), nodePlatform(pathToFileURL('dist/analysis-worker.js')));
  const own = await LanguageClient.start({ streams: { stdin, stdout } });
  vi.spyOn(Looks.prototype, 'of').mockImplementationOnce(() => {
    throw new RangeError('Array buffer allocation failed');
  });
  own.setText('untitled:a', COAST);
  await expect
    .poll(() => own.received.find(({ params }) => params.diagnostics)?.params.diagnostics[0].message)
    .toContain('allocation failed');
  own.setText('untitled:a', `${COAST}group g = nothing`);
  expect(await own.untilCode('untitled:a', 'unknown-name')).toHaveLength(1);
});

import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { imported, pomsFile } from '../support/corpus.js';
import { LanguageClient } from '../support/language-client.js';
import { median, row, table, time, timed } from './report.js';

const KEYSTROKES = 15;
const pause = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));
const documentOf = (set) => ({
  uri: pathToFileURL(join(dirname(pomsFile(set)), 'bench.tiles')).href,
  text: imported(pomsFile(set)).text,
});
const hundredTiles = Array.from(
  { length: 100 },
  (_, tile) =>
    `tile t${tile} { color #5a4  north: n${tile % 5}  south: n${(tile >> 2) % 5}  east west: e${tile % 3} }\n`,
).join('');

async function measure(title, { uri, text }, act) {
  const client = await LanguageClient.start();
  client.setText(uri, text);
  await client.diagnostics(uri);
  await pause(1000);
  const times = [];
  for (let stroke = 1; stroke <= KEYSTROKES; stroke++) {
    times.push(await timed(() => act(client, uri, text, stroke)));
    await pause(100);
  }
  client.stop();
  row(title, time(median(times)), time(Math.max(...times)));
}

/** Types into the tile in the middle of the file. */
const typing =
  (inserted, until = (client, uri) => client.diagnostics(uri)) =>
  (client, uri, text, stroke) => {
    const at = text.indexOf('{', text.length >> 1) + 1;
    client.setText(uri, text.slice(0, at) + inserted(stroke) + text.slice(at));
    return until(client, uri);
  };
const compileValid = typing((stroke) => ` weight ${stroke} `);
const broken = typing((stroke) => ` [ weig${'h'.repeat(stroke)} `);

/** A new rule each time, so that no result is cached. */
function newRule(client, uri, text, stroke) {
  client.setText(uri, `${text}allow \`${100 + stroke}\` east of \`${60 + stroke}\`\n`);
  return client.diagnostics(uri, (diagnostics) =>
    diagnostics.some(({ code }) => code === 'taccl' || code === 'unbounded-correlation'),
  );
}

const small = { uri: 'untitled:small', text: hundredTiles };
const overworld = documentOf('overworld');
table(
  `The editor, over the protocol on standard input and output; ${KEYSTROKES} times each.`,
  'From a keystroke to',
  'Median',
  'Worst',
);
await measure('quick diagnostics, 100 tiles', small, compileValid);
await measure('the same with broken text', small, broken);
await measure('quick diagnostics, Overworld', overworld, compileValid);
await measure('the same with broken text', overworld, broken);
await measure('deep diagnostics, Pill Mortal', documentOf('pill-mortal'), newRule);
await measure('a hover while Overworld is analysed', overworld, (client, uri, _, stroke) =>
  client.ask('textDocument/hover', uri, { position: { line: 100 * stroke, character: 7 } }),
);

for (const set of ['metroidvania', 'overworld']) {
  const { uri, text } = documentOf(set);
  const range = { start: { line: 0, character: 0 }, end: { line: text.split('\n').length, character: 0 } };
  const times = [];
  for (let run = 0; run < 3; run++) {
    const client = await LanguageClient.start();
    await pause(1000);
    times.push(
      await timed(async () => {
        client.setText(uri, text);
        while (!(await client.ask('textDocument/inlayHint', uri, { range }))?.length) await pause(25);
      }),
    );
    client.stop();
  }
  row(`a first TACCL of ${set}, from opening it (3 times)`, time(median(times)), time(Math.max(...times)));
}

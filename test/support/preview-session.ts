import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { PreviewHost } from './preview-host.js';
import { compileIn } from './disk.js';
import { COAST, generated, solveMap } from './tiles.js';

export const COLORS = { water: '51,136,221', sand: '238,204,136', grass: '85,170,68' };
export const MAP = `${COAST}map m {\n  size 10x10\n}\n`;
export const withLines = (...lines) =>
  MAP.replace('\n}', `${lines.map((line) => `\n  ${line}`).join('')}\n}`);
export const colorsOf = (text, options?) => generated(text, options).names.map((name) => COLORS[name]);

/** One browser and server for the tests of a suite, which fail on any error in the page. */
export function previewSession() {
  const host = new PreviewHost();
  beforeAll(() => PreviewHost.start(host).then(() => undefined));
  afterEach(() => expect(host.errors).toEqual([]));
  afterAll(() => host.stop());

  const button = (name) => host.page.getByRole('button', { name, exact: true });
  const told = (type) =>
    host.page.evaluate((wanted) => globalThis.workerMessages.filter((each) => each === wanted).length, type);
  const sent = (type) => host.messages.filter((message) => message.type === type);
  const footer = () => host.page.locator('.status-bar').innerText();
  /** What the command line makes of the text and the files. */
  function colorsFromFiles() {
    const { art, maps } = compileIn(host.folder, host.text);
    return [...solveMap(maps[0]).cells].map((tile) => COLORS[art[tile].name]);
  }
  async function show(text, options?) {
    const page = await host.open(text, options);
    await host.cards();
    return page;
  }
  return { host, button, colorsFromFiles, told, sent, footer, show };
}

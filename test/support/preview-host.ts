// Shows the built preview in a browser page, joined to the real language server. It stands in for the extension alone.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, extname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { previewPage } from '../../client/page.js';
import { launchBrowser } from './browser.js';
import { makeFolder, removeFolder } from './folders.js';
import { LanguageClient } from './language-client.js';

const TYPES = { '.js': 'text/javascript', '.css': 'text/css', '.ttf': 'font/ttf' };
const FIT_MARGIN = 8;

/** Runs in the page. */
function installApi() {
  globalThis.acquireVsCodeApi = () => ({
    postMessage: (message) => globalThis.toHost(message),
    getState: () => JSON.parse(sessionStorage.getItem('state')),
    setState: (state) => sessionStorage.setItem('state', JSON.stringify(state)),
  });
  // What the preview tells its workers shows when it solves.
  globalThis.workerMessages = [];
  globalThis.coreShares = [];
  const send = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message) {
    globalThis.workerMessages.push(message.type);
    if (message.type === 'share') globalThis.coreShares.push(message.cores);
    send.call(this, message);
  };
}

export class PreviewHost {
  server;
  browser;
  client;
  page;
  folder;
  uri;
  text;
  /** What the preview sent, the files that it loaded, and what went wrong in it. */
  messages = [];
  requests = [];
  errors = [];
  /** One after another, as the extension makes them. */
  edits = Promise.resolve();

  static async start(host = new PreviewHost()) {
    host.server = createServer(({ url }, response) => {
      host.requests.push(url);
      const type = TYPES[extname(url)];
      response.setHeader('content-type', type ?? 'text/html');
      response.end(
        type ? readFileSync(join('dist/preview', basename(url))) : previewPage('/preview', "'self'"),
      );
    });
    await new Promise((listening) => host.server.listen(0, '127.0.0.1', listening));
    [host.browser, host.client] = await Promise.all([launchBrowser(), LanguageClient.start()]);
    host.client.listeners.add(
      (method, params) =>
        method === 'tilewright/changed' && params.uri === host.uri && host.post({ type: 'changed' }),
    );
    return host;
  }

  async open(text, { files = {}, viewport = { width: 800, height: 700 } } = {}) {
    await this.close();
    Object.assign(this, { folder: makeFolder(files), messages: [], requests: [], errors: [] });
    this.uri = pathToFileURL(join(this.folder, 'test.tiles')).href;
    this.page = await this.browser.newPage({ viewport });
    this.page.setDefaultTimeout(30_000);
    this.page.on('pageerror', (error) => this.errors.push(error.message));
    this.page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
    await this.page.exposeFunction('toHost', (message) => this.receive(message));
    await this.page.addInitScript(installApi);
    this.edit(text);
    await this.page.goto(`http://127.0.0.1:${this.server.address().port}/`);
    return this.page;
  }

  edit(text) {
    this.text = text;
    this.client.setText(this.uri, text);
  }

  /** As when another editor becomes active. A new file is given by its name and text, and a known one by its URI. */
  showFile(name, text?) {
    this.uri = text === undefined ? name : pathToFileURL(join(this.folder, name)).href;
    if (text !== undefined) this.client.setText(this.uri, text);
    return this.post({
      type: 'subject',
      subject: { uri: this.uri, fileName: basename(name), isLocked: false },
    });
  }

  post(message) {
    // As text, like VS Code. Playwright's own way with nested data is many times slower.
    return this.page
      ?.evaluate((json) => postMessage(JSON.parse(json), '*'), JSON.stringify(message))
      .catch(() => undefined);
  }

  ask(name, params) {
    return this.client.ask(`tilewright/${name}`, this.uri, params);
  }

  async receive(message) {
    const { type, params } = message;
    const { uri } = this;
    this.messages.push(message);
    if (type === 'ready' || type === 'lock')
      this.post({
        type: 'subject',
        subject: { uri, fileName: 'test.tiles', isLocked: message.isLocked ?? false },
      });
    if (type === 'pull')
      this.post({ type: 'scene', uri, scene: await this.ask('scene', message).catch(() => undefined) });
    if (type === 'explainPair')
      this.post({ type: 'pair', id: message.id, reasons: await this.ask(type, message) });
    if (type === 'export')
      await this.ask(type, {
        ...params,
        target: pathToFileURL(join(this.folder, `map.${message.format}`)).href,
      });
    if (!['record', 'paint', 'editSheet', 'keepSeed', 'keepParameters', 'freeze', 'thaw'].includes(type))
      return;
    await (this.edits = this.edits.then(() => this.apply(message)));
  }

  async apply({ params, type }) {
    const answer = await this.ask(type, params).catch(({ message }) => ({ refusal: message }));
    if (!answer) return;
    const { created = [], deleted = [], edits, refusal } = answer;
    for (const file of deleted) rmSync(new URL(file));
    for (const file of created) writeFileSync(new URL(file.uri), file.text, { flag: 'wx' });
    if (refusal) this.post({ type: 'notice', text: refusal });
    else this.edit(TextDocument.applyEdits(TextDocument.create(this.uri, 'tiles', 0, this.text), edits));
  }

  /** Waits until this many cards have the status. */
  async cards(status = 'solved', count = 1) {
    await this.page
      .locator(`.card[data-status="${status}"]`)
      .nth(count - 1)
      .waitFor();
    await this.page.evaluate(
      () => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))),
    );
  }

  canvas(card = 0) {
    return this.page.locator('.map-canvas').nth(card);
  }

  pixels(card = 0) {
    return this.canvas(card).evaluate((canvas) => canvas.toDataURL());
  }

  /** From a cell of a square map that fits its canvas, to its middle there. */
  async placer(side, card = 0) {
    const { width, height } = await this.canvas(card).boundingBox();
    const cell = (Math.min(width, height) - 2 * FIT_MARGIN) / side;
    return (x, y) => ({
      x: width / 2 + (x + 0.5 - side / 2) * cell,
      y: height / 2 + (y + 0.5 - side / 2) * cell,
    });
  }

  /** The colour that each cell shows, as "r,g,b". */
  async colors(side, card = 0) {
    const place = await this.placer(side, card);
    const points = Array.from({ length: side * side }, (_, cell) =>
      place(cell % side, Math.floor(cell / side)),
    );
    return this.canvas(card).evaluate((canvas, at) => {
      const { data, width } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      return at
        .map(({ x, y }) => 4 * (Math.floor(x) + Math.floor(y) * width))
        .map((start) => data.slice(start, start + 3).join());
    }, points);
  }

  async drag(from, to, options = {}) {
    const { x, y } = await this.canvas().boundingBox();
    await this.page.mouse.move(x + from.x, y + from.y);
    await this.page.mouse.down(options);
    await this.page.mouse.move(x + to.x, y + to.y, { steps: 2 });
    await this.page.mouse.up(options);
  }

  async close() {
    if (!this.page) return;
    await this.page.close();
    await this.client.connection.sendNotification('textDocument/didClose', {
      textDocument: { uri: this.uri },
    });
    removeFolder(this.folder);
    this.page = undefined;
  }

  async stop() {
    await this.close();
    await this.browser.close();
    this.client.stop();
    this.server.close();
  }
}

import { spawn } from 'node:child_process';
import { resolve } from 'node:path';
import { PassThrough } from 'node:stream';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node.js';

/** What VS Code with the extension says of itself, as far as the server asks. */
export const EXTENSION_CAPABILITIES = {
  window: { workDoneProgress: true },
  textDocument: {
    completion: { completionItem: { snippetSupport: true, documentationFormat: ['markdown'] } },
    hover: { contentFormat: ['markdown'] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  },
  experimental: { tilewrightPreview: true },
};

/** An editor's side of the language server protocol. */
export class LanguageClient {
  /** Every notification so far, as { method, params }. */
  received = [];
  listeners = new Set();
  versions = new Map();

  /** Talks to `tilewright lsp`, or over the given streams. */
  static async start({
    streams,
    nodeArguments = [],
    capabilities = EXTENSION_CAPABILITIES,
    folder,
    rootUri,
  } = {}) {
    const client = new LanguageClient();
    client.process = streams
      ? undefined
      : spawn(process.execPath, [...nodeArguments, resolve('dist/cli.js'), 'lsp', '--stdio'], {
          stdio: ['pipe', 'pipe', 'inherit'],
        });
    const { stdout, stdin } = streams ?? client.process;
    // Answers may still be on their way when the server ends.
    const outbox = new PassThrough();
    outbox.pipe(stdin).on('error', () => undefined);
    client.connection = createMessageConnection(
      new StreamMessageReader(stdout),
      new StreamMessageWriter(outbox),
    );
    const receive = (method, params) => {
      client.received.push({ method, params });
      for (const listener of client.listeners) listener(method, params);
    };
    client.connection.onNotification(receive);
    client.connection.onUnhandledProgress(({ value }) => receive('$/progress', value));
    client.connection.onRequest(() => null);
    client.connection.listen();
    await client.connection.sendRequest('initialize', {
      processId: process.pid,
      capabilities,
      rootUri,
      workspaceFolders: folder && [{ uri: folder, name: 'folder' }],
    });
    await client.connection.sendNotification('initialized', {});
    return client;
  }

  /** Opens the document or replaces its text, and returns the new version. */
  setText(uri, text) {
    const version = (this.versions.get(uri) ?? 0) + 1;
    this.versions.set(uri, version);
    if (version === 1)
      this.connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri, version, text, languageId: 'tiles' },
      });
    else
      this.connection.sendNotification('textDocument/didChange', {
        textDocument: { uri, version },
        contentChanges: [{ text }],
      });
    return version;
  }

  /** The next diagnostics for the document's current text that `accept` takes. */
  diagnostics(uri, accept = () => true) {
    return new Promise((done) => {
      const listener = (method, params) => {
        if (
          method !== 'textDocument/publishDiagnostics' ||
          params.uri !== uri ||
          params.version !== this.versions.get(uri) ||
          !accept(params.diagnostics)
        )
          return;
        this.listeners.delete(listener);
        done(params.diagnostics);
      };
      this.listeners.add(listener);
    });
  }

  untilCode(uri, code) {
    return this.diagnostics(uri, (diagnostics) => diagnostics.some((diagnostic) => diagnostic.code === code));
  }

  ask(method, uri, params = {}) {
    return this.connection.sendRequest(method, { textDocument: { uri }, uri, ...params });
  }

  stop() {
    this.connection.dispose();
    this.process?.kill();
  }
}

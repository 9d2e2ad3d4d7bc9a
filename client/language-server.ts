import * as vscode from 'vscode';
import type { BaseLanguageClient, LanguageClientOptions } from 'vscode-languageclient';
import {
  CHANGED_NOTIFICATION,
  fileMethodOf,
  IMPORT_CHOICES_REQUEST,
  IMPORT_REQUEST,
  methodOf,
  type ChangedParams,
  type ExtensionCapabilities,
  type ImportChoice,
  type ImportParams,
  type ImportResult,
  type RequestName,
  type Requests,
  UNSAVED_NOTIFICATION,
  type UnsavedParams,
} from '../server/protocol.js';
import { fileAnswers, type FileAnswers } from './files.js';

export const LANGUAGE = 'tiles';

/** Starts the server as a process, or as a Web Worker. */
export type MakeClient = (id: string, name: string, options: LanguageClientOptions) => BaseLanguageClient;

/** The language server, with Tilewright's own requests typed. */
export class LanguageServer {
  private readonly client: BaseLanguageClient;
  private readonly changes = new vscode.EventEmitter<string>();
  /** Fires with the URI of a document whose scene has changed. */
  readonly onChanged = this.changes.event;

  constructor(makeClient: MakeClient) {
    this.client = makeClient('tilewright', 'Tilewright', { documentSelector: [{ language: LANGUAGE }] });
    for (const name of Object.keys(fileAnswers) as (keyof FileAnswers)[])
      this.client.onRequest(fileMethodOf(name), fileAnswers[name] as (params: unknown) => Promise<unknown>);
    this.client.registerFeature({
      fillClientCapabilities(capabilities) {
        capabilities.experimental = {
          tilewrightPreview: true,
          tilewrightFiles: true,
        } satisfies ExtensionCapabilities;
      },
      initialize: () => undefined,
      getState: () => ({ kind: 'static' }),
      clear: () => undefined,
    });
    this.client.onNotification(CHANGED_NOTIFICATION, ({ uri }: ChangedParams) => this.changes.fire(uri));
  }

  start(): Promise<void> {
    return this.client.start();
  }

  stop(): Promise<void> {
    return this.client.stop();
  }

  /** Keeps the server told which files of other languages have unsaved edits. */
  reportUnsavedFiles(): vscode.Disposable {
    const { workspace } = vscode;
    let reported = '[]';
    const report = (): void => {
      const documents = workspace.textDocuments
        .filter(({ isDirty, languageId }) => isDirty && languageId !== LANGUAGE)
        .map(({ uri, version }) => ({ uri: uri.toString(), version }));
      if (JSON.stringify(documents) === reported) return;
      reported = JSON.stringify(documents);
      // A server that has stopped says so itself.
      this.client
        .sendNotification(UNSAVED_NOTIFICATION, { documents } satisfies UnsavedParams)
        .catch(() => undefined);
    };
    report();
    return vscode.Disposable.from(
      workspace.onDidOpenTextDocument(report),
      workspace.onDidChangeTextDocument(report),
      workspace.onDidSaveTextDocument(report),
      workspace.onDidCloseTextDocument(report),
    );
  }

  ask<Name extends RequestName>(
    name: Name,
    uri: string,
    params: Requests[Name]['params'],
  ): Promise<Requests[Name]['result']> {
    return this.client.sendRequest(methodOf(name), { ...params, uri });
  }

  importChoices(params: Pick<ImportParams, 'source'>): Promise<ImportChoice[]> {
    return this.client.sendRequest(IMPORT_CHOICES_REQUEST, params);
  }

  import(params: ImportParams): Promise<ImportResult> {
    return this.client.sendRequest(IMPORT_REQUEST, params);
  }
}

import * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node.js';
import {
  CHANGED_NOTIFICATION,
  IMPORT_REQUEST,
  methodOf,
  type ChangedParams,
  type ExtensionCapabilities,
  type ImportParams,
  type ImportResult,
  type RequestName,
  type Requests,
} from '../server/protocol.js';

export const LANGUAGE = 'tiles';

/** The language server, with Tilewright's own requests typed. */
export class LanguageServer {
  private readonly client: LanguageClient;
  private readonly changes = new vscode.EventEmitter<string>();
  /** Fires with the URI of a document whose scene has changed. */
  readonly onChanged = this.changes.event;

  constructor(context: vscode.ExtensionContext) {
    const server = { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc };
    this.client = new LanguageClient('tilewright', 'Tilewright', server, {
      documentSelector: [{ language: LANGUAGE }],
    });
    this.client.registerFeature({
      fillClientCapabilities(capabilities) {
        capabilities.experimental = { tilewrightPreview: true } satisfies ExtensionCapabilities;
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

  ask<Name extends RequestName>(
    name: Name,
    uri: string,
    params: Requests[Name]['params'],
  ): Promise<Requests[Name]['result']> {
    return this.client.sendRequest(methodOf(name), { ...params, uri });
  }

  import(params: ImportParams): Promise<ImportResult> {
    return this.client.sendRequest(IMPORT_REQUEST, params);
  }
}

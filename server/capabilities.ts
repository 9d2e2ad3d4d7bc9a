import { MarkupKind, type ClientCapabilities, type InitializeParams } from 'vscode-languageserver';
import type { ExtensionCapabilities } from './protocol.js';

/** What the editor on the other end understands. */
export interface Abilities {
  readonly snippets: boolean;
  readonly markdownHovers: boolean;
  readonly markdownCompletions: boolean;
  /** Pictures inside Markdown. Terminal editors would show their base64. */
  readonly pictures: boolean;
  readonly nestedSymbols: boolean;

  readonly hintRefresh: boolean;
  readonly workspaceFolders: boolean;
  /** The preview, and so the command behind the CodeLens. */
  readonly preview: boolean;
  /** It serves the files of any scheme. */
  readonly files: boolean;
}

export function abilitiesOf({ capabilities }: Pick<InitializeParams, 'capabilities'>): Abilities {
  const { textDocument, workspace }: ClientCapabilities = capabilities;
  const item = textDocument?.completion?.completionItem;
  const { tilewrightPreview, tilewrightFiles } = (capabilities.experimental ??
    {}) as Partial<ExtensionCapabilities>;
  const isOwnExtension = tilewrightPreview === true;
  return {
    snippets: item?.snippetSupport === true,
    markdownHovers: textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) === true,
    markdownCompletions: item?.documentationFormat?.includes(MarkupKind.Markdown) === true,
    pictures: isOwnExtension,
    nestedSymbols: textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport === true,

    hintRefresh: workspace?.inlayHint?.refreshSupport === true,
    workspaceFolders: workspace?.workspaceFolders === true,
    preview: isOwnExtension,
    files: tilewrightFiles === true,
  };
}

/** What the extension and its webview say to each other. This file holds types alone. */
import type { Move } from '../formats/paths.js';
import type { ExportFormat } from '../formats/registry.js';
import type {
  ExportRequest,
  Highlight,
  Place,
  Remark,
  Requests,
  Scene,
  SceneKeys,
} from '../server/protocol.js';
import type { Side } from '../solver/index.js';

/** The document that the panel shows. It is also what the webview stores to come back after a reload. */
export interface Subject {
  readonly uri: string;
  readonly fileName: string;
  readonly isLocked: boolean;
}

export type ToPreview =
  | { readonly type: 'subject'; readonly subject: Subject }
  | { readonly type: 'changed' }
  | { readonly type: 'focus' }
  /** Files were renamed. The moves are between URIs. */
  | { readonly type: 'moved'; readonly moves: readonly Move[] }
  /** Answers `pull`. Without a scene, the document could not be read. */
  | { readonly type: 'scene'; readonly uri: string; readonly scene?: Scene }
  | { readonly type: 'highlight'; readonly highlight: Highlight | null }
  | { readonly type: 'show'; readonly map: string }
  | { readonly type: 'pair'; readonly id: number; readonly reasons: readonly Remark[] }
  | { readonly type: 'notice'; readonly text: string };

/** Whatever changes a file names the document that its picture was of. */
export type FromPreview =
  | { readonly type: 'ready' }
  | {
      readonly type: 'pull';
      readonly known: SceneKeys;
      readonly wantsSheets: boolean;
      readonly params?: Requests['scene']['params']['params'];
    }
  | { readonly type: 'lock'; readonly isLocked: boolean }
  | { readonly type: 'reveal'; readonly place: Place }
  | { readonly type: 'revealTile'; readonly tile: string }
  | {
      readonly type: 'explainPair';
      readonly id: number;
      readonly tile: string;
      readonly side: Side;
      readonly neighbor: string;
    }
  | { readonly type: 'history'; readonly step: 'undo' | 'redo' }
  | { readonly type: 'paint'; readonly uri: string; readonly params: Requests['paint']['params'] }
  | { readonly type: 'editSheet'; readonly uri: string; readonly params: Requests['editSheet']['params'] }
  | { readonly type: 'freeze'; readonly uri: string; readonly params: Requests['freeze']['params'] }
  | { readonly type: 'record'; readonly uri: string; readonly params: Requests['record']['params'] }
  | { readonly type: 'thaw'; readonly uri: string; readonly params: Requests['thaw']['params'] }
  | {
      readonly type: 'keepParameters';
      readonly uri: string;
      readonly params: Requests['keepParameters']['params'];
    }
  | { readonly type: 'keepSeed'; readonly uri: string; readonly params: Requests['keepSeed']['params'] }
  | {
      readonly type: 'export';
      readonly uri: string;
      readonly format: ExportFormat;
      readonly params: ExportRequest;
    };

import { LSPErrorCodes, ResponseError, type Connection } from 'vscode-languageserver';
import type { ExportedMap } from '../../formats/export/exported-map.js';
import { exportMap } from '../../formats/export/index.js';
import { messageOf } from '../../formats/format-error.js';
import type { Host } from '../../formats/host.js';
import { readDraft } from '../../formats/import/index.js';
import { withFiles } from '../../formats/loading.js';
import { type FileId, fileNameOf } from '../../formats/paths.js';
import { type Compilation, compileWith } from '../../language/compile/compile.js';
import { keepParameters, keepSeed } from '../../language/editor/map-edits.js';
import { reasonsForPair } from '../../language/editor/pair.js';
import { selectionAt } from '../../language/editor/selection.js';
import { editSheet } from '../../language/editor/sheet-edits.js';
import { importing } from '../../language/import/import-file.js';
import { withBreaks } from '../../solver/index.js';
import {
  type ExportRequest,
  IMPORT_CHOICES_REQUEST,
  IMPORT_REQUEST,
  type ImportParams,
  type ImportResult,
  methodOf,
  type RequestName,
  type Requests,
} from '../protocol.js';
import { cursorAt, type DocumentView } from '../snapshot.js';
import { idOfUri } from '../uris.js';
import type { Workspace } from '../workspace.js';
import { cellsFrom, editAnswer, mapAsShown, variantNamed } from './edit-answer.js';
import { freezeMaps, thawMaps } from './freezing.js';
import { paintMap, recordStrokes } from './painting.js';
import { remarksOf, sceneOf } from './scene.js';

type Handlers = {
  [Name in RequestName]: (
    view: DocumentView,
    params: Requests[Name]['params'],
    host: Host,
  ) => Requests[Name]['result'] | Promise<Requests[Name]['result']>;
};

function exportedMap(
  compilation: Compilation,
  { map: name, key, seed, status, cells, inputs, params, requirements, under, window }: ExportRequest,
): ExportedMap {
  const tried = compileWith(compilation, params);
  const map = mapAsShown(typeof tried === 'string' ? compilation : tried, { key, map: name });
  return {
    name,
    seed,
    status,
    tiles: compilation.art,
    size: map.problem.size,
    ...window,
    cells: cellsFrom(cells),
    requirements,
    inputs: inputs?.map((input) => ({ ...input, cells: cellsFrom(input.cells) })),
    under: under?.map((layer) => ({ ...layer, cells: cellsFrom(layer.cells) })),
  };
}

const inputsOf = ({ sources, files }: Compilation): FileId[] => [sources.main.file, ...files.keys()];

const handlers: Handlers = {
  scene: ({ snapshot }, { known, params, wantsSheets }) => sceneOf(snapshot, known, wantsSheets, params),

  // Otherwise the preview shows an older text, whose tiles have other numbers.
  highlight: (view, { position }) =>
    (view.compilation.isUsable && selectionAt(view.compilation, cursorAt(view, position))) || null,

  locateTile({ snapshot }, { tile }) {
    const variant = variantNamed(snapshot, tile);
    return variant
      ? snapshot.locationOf(snapshot.compilation.sources.spanOf(variant.tile.node, 'name'))
      : null;
  },

  explainPair({ snapshot }, { tile, side, neighbor }) {
    const [first, second] = [variantNamed(snapshot, tile), variantNamed(snapshot, neighbor)];
    const reasons = first && second ? reasonsForPair(snapshot.compilation, first, side, second) : [];
    return remarksOf(
      snapshot,
      reasons.map(({ text, span }) => ({ message: text, span })),
    );
  },

  paint: ({ snapshot }, stroke, host) => paintMap(snapshot, stroke, host),

  record: ({ snapshot }, request, host) => recordStrokes(snapshot, request, host).then(() => null),

  editSheet: ({ snapshot }, edit) => editAnswer(snapshot, editSheet(snapshot.compilation, edit)),

  keepSeed: ({ snapshot }, { map, seed, algorithm }) =>
    editAnswer(snapshot, keepSeed(snapshot.compilation, map, seed, algorithm)),

  keepParameters: ({ snapshot }, { values }) =>
    editAnswer(snapshot, keepParameters(snapshot.compilation, values)),
  freeze: ({ snapshot }, request, host) => freezeMaps(snapshot, request, host),

  thaw: ({ snapshot }, { map }) => thawMaps(snapshot, map),

  async export({ compilation }, request, host) {
    const warnings: string[] = [];
    const outputs = await exportMap(exportedMap(compilation, request), idOfUri(request.target), {
      ...request,
      warn: (message) => warnings.push(message),
    });
    await host.write(outputs, inputsOf(compilation));
    return { names: outputs.map(({ path }) => fileNameOf(path)), ...(warnings.length > 0 && { warnings }) };
  },
};

/** Sends a failure's own message, without the wrapping that an unexpected error gets. */
async function answering<Result>(answer: () => Result | Promise<Result>): Promise<Result | ResponseError> {
  try {
    return await answer();
  } catch (error) {
    return new ResponseError(LSPErrorCodes.RequestFailed, messageOf(error));
  }
}

export function servePreview(connection: Connection, workspace: Workspace): void {
  const host: Host = {
    ...workspace.documents.host,
    // The next request must see a record, and polling would find it too late.
    async write(outputs, inputs) {
      await workspace.documents.host.write(outputs, inputs);
      for (const { path } of outputs) workspace.reload(path);
    },
  };
  const serve = <Name extends RequestName>(name: Name): unknown =>
    connection.onRequest(methodOf(name), (params: Requests[Name]['params'] & { uri: string }) =>
      answering(async () => {
        const view = await workspace.current(params.uri);
        if (!view) throw new Error('The document is not open.');
        if (name === 'scene') workspace.prefer(view.snapshot);
        return handlers[name](view, params, host);
      }),
    );
  (Object.keys(handlers) as RequestName[]).forEach(serve);

  connection.onRequest(IMPORT_CHOICES_REQUEST, ({ source }: Pick<ImportParams, 'source'>) =>
    answering(() => withFiles(host, (files) => readDraft({ path: idOfUri(source), files }).choices ?? [])),
  );
  connection.onRequest(IMPORT_REQUEST, ({ source, target, subset }: ImportParams) =>
    answering(async (): Promise<ImportResult> => {
      const { text, warnings, inputs } = await withBreaks(
        await withFiles(host, importing(idOfUri(source), idOfUri(target), subset)),
      );
      await host.write([{ path: idOfUri(target), content: text }], inputs);
      return { warnings };
    }),
  );
}

import type { Connection } from 'vscode-languageserver';
import { fromBase64, joinBytes } from '../formats/bytes.js';
import { type Content, type Host, IS_AN_INPUT, OutputError } from '../formats/host.js';
import { type FileId, foldersAbove, otherCaseOf, respelled } from '../formats/paths.js';
import { toBase64 } from '../solver/index.js';
import { fileMethodOf, type FileRequests } from './protocol.js';
import { uriOfId } from './uris.js';

async function bytesOfContent(content: Content): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  for await (const part of typeof content === 'string' || content instanceof Uint8Array ? [content] : content)
    parts.push(typeof part === 'string' ? new TextEncoder().encode(part) : part);
  return joinBytes(parts);
}

async function spellingOn(host: Host, file: FileId): Promise<FileId | undefined> {
  const other = otherCaseOf(file);
  if (other === undefined || (await host.stamps([other]))[0] === undefined) return undefined;
  const listings = await Promise.all(foldersAbove(file).map((folder) => host.list(folder)));
  return respelled(
    file,
    listings.map((entries) => entries.map(({ name }) => name)),
  );
}

type AskEditor = <Name extends keyof FileRequests>(
  name: Name,
  params: FileRequests[Name]['params'],
) => Promise<FileRequests[Name]['result']>;

export const askingEditor =
  (connection: Connection): AskEditor =>
  (name, params) =>
    connection.sendRequest(fileMethodOf(name), params);

/** Files as the extension sees them, which is all that there is in a browser or a virtual workspace. */
export function editorHost(connection: Connection): Host {
  const ask = askingEditor(connection);
  const host: Host = {
    async load(file) {
      const { base64, ...loaded } = await ask('load', { uri: uriOfId(file) });
      return base64 === undefined
        ? loaded
        : { ...loaded, content: fromBase64(base64), spelling: await spellingOn(host, file) };
    },
    stamps: async (files) =>
      (await ask('stamps', { uris: files.map(uriOfId) })).map((stamp) => stamp ?? undefined),
    list: (folder) => ask('list', { uri: uriOfId(folder) }),
    async write(outputs, inputs) {
      const input = outputs.find(({ path }) => inputs.includes(path));
      if (input) throw new OutputError(input.path, IS_AN_INPUT);
      // All content is made first, so that a failure in making it writes nothing.
      const contents = await Promise.all(outputs.map(({ content }) => bytesOfContent(content)));
      for (const [index, { path }] of outputs.entries()) {
        const { failure } = await ask('write', { uri: uriOfId(path), base64: toBase64(contents[index]) });
        if (failure !== undefined) throw new OutputError(path, failure);
      }
    },
  };
  return host;
}

/** Each file from the host that `hostOf` gives for it. */
export function routedHost(hostOf: (file: FileId) => Host): Host {
  return {
    load: (file) => hostOf(file).load(file),
    list: (folder) => hostOf(folder).list(folder),
    write: (outputs, inputs) => hostOf(outputs[0].path).write(outputs, inputs),
    async stamps(files) {
      const stamps = new Map<FileId, string | undefined>();
      for (const host of new Set(files.map(hostOf))) {
        const own = files.filter((file) => hostOf(file) === host);
        (await host.stamps(own)).forEach((stamp, index) => stamps.set(own[index], stamp));
      }
      return files.map((file) => stamps.get(file));
    },
  };
}

import { posix, win32 } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pathFrom, resolveBeside, resolveIn } from '../../formats/paths.js';
import { idOfPath } from '../../host/disk.js';
import { idOfUri, uriOfId } from '../../server/uris.js';

const parts = fc.array(fc.constantFrom('a', 'b c', '..', '.', 'é.png'), { maxLength: 5 });

test.each([
  ['POSIX', posix, ['/'], ['', '/']],
  ['Windows', win32, ['C:\\', 'd:\\', '\\\\server\\share\\'], ['', '\\', 'E:\\', '\\\\other\\share\\']],
])('paths resolve as on %s, and the way to a file leads there', (_, paths, roots, starts) => {
  fc.assert(
    fc.property(
      fc.constantFrom(...roots),
      parts,
      fc.constantFrom(...starts),
      parts,
      (root, folders, start, rest) => {
        const [folder, written] = [root + folders.join(paths.sep), start + [...rest, 'x'].join(paths.sep)];
        const target = resolveIn(idOfPath(folder, paths), written);
        expect(target).toBe(idOfPath(paths.resolve(folder, written), paths));
        const referrer = idOfPath(paths.join(folder, 'a.tiles'), paths);
        expect(resolveBeside(referrer, pathFrom(referrer, target))).toBe(target);
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  ['file:///c%3A/My%20maps/a.tiles', 'C:/My maps/a.tiles'],
  ['file://server/share/a.tiles', '//server/share/a.tiles'],
  ['file:///home/a%23b.tiles', '/home/a#b.tiles'],
  ['vscode-vfs://github/me/game/a.tiles', 'vscode-vfs://github/me/game/a.tiles'],
  ['memfs:/a.tiles', 'memfs:///a.tiles'],
])('%s is %s', (uri, id) => expect([idOfUri(uri), uriOfId(id)]).toEqual([id, uri]));

test('a path in a file cannot leave its file system', () =>
  expect(
    ['../../../x', '/x', 'https://host/x', '//host/x'].map((written) => resolveIn('memfs://a/b', written)),
  ).toEqual(['memfs://a/x', 'memfs://a/x', 'memfs://a/b/https:/host/x', 'memfs://a/host/x']));

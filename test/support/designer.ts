/** Paints and freezes through the server's own edit code, and solves as the preview does: from the last map that it has. */
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { bytesOf } from '../../formats/bytes.js';
import { disk } from '../../host/disk.js';
import { applyEdits } from '../../language/base/diagnostic.js';
import { lowerMapsOf } from '../../language/compile/maps.js';
import { renameInDrawnFiles } from '../../language/editor/drawn-names.js';
import { freezeMaps, thawMaps } from '../../server/features/freezing.js';
import { keysOf } from '../../server/features/map-keys.js';
import { paintMap, recordStrokes } from '../../server/features/painting.js';
import { Snapshot } from '../../server/snapshot.js';
import { toBase64 } from '../../solver/base/base64.js';
import { startSolving } from '../../solver/solve.js';
import { compileIn } from './disk.js';

export class Designer {
  text;
  compilation;
  result;
  /** The text before each action, and the files that it created and deleted. */
  history = [];

  constructor(
    readonly folder,
    text,
  ) {
    this.setText(text);
  }

  get map() {
    return this.compilation.maps[0];
  }

  /** The cells of the map and all that it needs, by name. */
  get cells() {
    const { below = [], cells } = this.result;
    return new Map([...below.map((lower) => [lower.name, lower.cells]), [this.map.name, cells]]);
  }

  get files() {
    return readdirSync(this.folder).filter((name) => name.endsWith('.json'));
  }

  nameAt(x, y, map = this.map.name) {
    return this.compilation.art[this.cells.get(map)[x + y * this.result.size[0]]].name;
  }

  setText(text, resumed?) {
    this.text = text;
    this.compilation = compileIn(this.folder, text);
    if (this.compilation.errors.length > 0) throw new Error(`${this.compilation.errors[0].message}\n${text}`);
    this.result = this.solve(resumed);
  }

  solve(resumed?) {
    const { map } = this;
    const below = lowerMapsOf(map, this.compilation.maps);
    return startSolving(map.problem, { seed: map.seed, below, resumed }).step(Infinity);
  }

  /** As the preview sends them. */
  get solved() {
    const { below = [], status } = this.result;
    if (status !== 'solved') return [];
    return [...this.cells].map(([name, cells]) => {
      const map = this.compilation.maps.find((other) => other.name === name);
      const seed = below.find((lower) => lower.name === name)?.seed ?? map.seed;
      return { map: name, seed, key: keysOf(map).linesKey, cells: toBase64(bytesOf(cells)) };
    });
  }

  async paint(map, tool, tile, points) {
    const { compilation, result, solved } = this;
    const cells = points.map(([x, y]) => [x, y, 0]);
    const stroke = { map, size: result.size, tool, tile, cells, retouches: true, shown: solved, solved };
    const answer = await paintMap(this.snapshot(), stroke, disk);
    const lines = [this.map, ...lowerMapsOf(this.map, compilation.maps)].flatMap(
      ({ problem }) => problem.retouching?.lines ?? [],
    );
    const onlyAdds =
      !answer.created && answer.edits?.every(({ range }) => isDeepStrictEqual(range.start, range.end));
    const resumed = {
      lines: lines.length,
      cells: result.cells,
      below: result.below?.map((lower) => lower.cells),
    };
    this.apply(answer, onlyAdds && result.status === 'solved' ? resumed : undefined);
    await this.record();
  }

  /** The map stays the one that the stroke gave. */
  async record() {
    await recordStrokes(this.snapshot(), { maps: this.solved }, disk);
    this.compilation = compileIn(this.folder, this.text);
  }

  async freeze() {
    this.apply(await freezeMaps(this.snapshot(), { maps: this.solved }, disk));
  }

  edit(from, to) {
    const text = this.text.replace(from, to);
    if (text === this.text) throw new Error(`The text has no ${from}.`);
    this.history.push({ created: [], deleted: [], text: this.text });
    this.setText(text);
  }

  /** Renames a tile in the frozen file alone, and returns that file with its new text. */
  renameInFile(name, to) {
    const [{ edits, file, text }] = renameInDrawnFiles(
      [this.compilation],
      { namespace: 'TileName', name },
      to,
    );
    const renamed = applyEdits(text, edits);
    writeFileSync(file, renamed);
    return { file, renamed };
  }

  thaw() {
    this.apply(thawMaps(this.snapshot(), this.map.name));
  }

  /** As in the editor, it leaves the records as they are. */
  async undo() {
    const { created, deleted, text } = this.history.pop();
    for (const { uri } of created) rmSync(new URL(uri));
    for (const [uri, content] of deleted) writeFileSync(new URL(uri), content);
    this.setText(text);
    await this.record();
  }

  snapshot() {
    return new Snapshot(this.compilation, (file) => pathToFileURL(file).href, new Map());
  }

  apply({ created = [], deleted = [], edits, refusal }, resumed?) {
    if (refusal) throw new Error(refusal);
    this.history.push({
      created,
      deleted: deleted.map((uri) => [uri, readFileSync(new URL(uri))]),
      text: this.text,
    });
    for (const uri of deleted) rmSync(new URL(uri));
    for (const { uri, text } of created) writeFileSync(new URL(uri), text, { flag: 'wx' });
    this.setText(TextDocument.applyEdits(TextDocument.create('', 'tiles', 0, this.text), edits), resumed);
  }
}

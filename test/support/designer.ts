/** Paints and freezes through the server's own edit code, and solves as the preview does: from the last map that it has. */
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { bytesOf } from '../../formats/bytes.js';
import { disk } from '../../host/disk.js';
import { lowerMapsOf } from '../../language/compile/maps.js';
import { paint } from '../../language/editor/paint.js';
import { editAnswer } from '../../server/features/edit-answer.js';
import { freezeMaps, thawMaps } from '../../server/features/freezing.js';
import { mapKey } from '../../server/features/scene.js';
import { Snapshot } from '../../server/snapshot.js';
import { toBase64 } from '../../solver/base/base64.js';
import { startSolving } from '../../solver/solve.js';
import { compileIn } from './disk.js';

export class Designer {
  text;
  compilation;
  result;
  /** The text and the JSON files before each action. */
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

  paint(map, tool, tile, points) {
    const { compilation, result } = this;
    const variant = compilation.catalog.variants.find(({ art }) => art.name === tile);
    const cells = points.map(([x, y]) => [x, y, 0]);
    const shown = result.below?.map(({ name, seed }) => ({ map: name, seed }));
    const edits = paint(compilation, {
      map,
      size: result.size,
      tool,
      variant,
      cells,
      retouches: true,
      shown,
    });
    const lines = [this.map, ...lowerMapsOf(this.map, compilation.maps)].flatMap(
      ({ problem }) => problem.retouching?.lines ?? [],
    );
    const onlyAdds = typeof edits !== 'string' && edits.every(({ span }) => span.start === span.end);
    const resumed = {
      lines: lines.length,
      cells: result.cells,
      below: result.below?.map((lower) => lower.cells),
    };
    this.apply(
      editAnswer(this.snapshot(), edits),
      onlyAdds && result.status === 'solved' ? resumed : undefined,
    );
  }

  async freeze() {
    const { compilation } = this;
    const maps = [...this.cells].map(([name, cells]) => {
      const map = compilation.maps.find((other) => other.name === name);
      const seed = this.result.below?.find((lower) => lower.name === name)?.seed ?? map.seed;
      return { map: name, seed, key: mapKey(compilation, map), cells: toBase64(bytesOf(cells)) };
    });
    this.apply(await freezeMaps(this.snapshot(), { maps }, disk));
  }

  thaw() {
    this.apply(thawMaps(this.snapshot(), this.map.name));
  }

  undo() {
    const { files, text } = this.history.pop();
    for (const name of this.files) rmSync(join(this.folder, name));
    for (const [name, content] of files) writeFileSync(join(this.folder, name), content);
    this.setText(text);
  }

  snapshot() {
    return new Snapshot(this.compilation, (file) => pathToFileURL(file).href, new Map());
  }

  apply({ created = [], deleted = [], edits, refusal }, resumed?) {
    if (refusal) throw new Error(refusal);
    const files = this.files.map((name) => [name, readFileSync(join(this.folder, name))]);
    this.history.push({ files, text: this.text });
    for (const uri of deleted) rmSync(new URL(uri));
    for (const { uri, text } of created) writeFileSync(new URL(uri), text, { flag: 'wx' });
    this.setText(TextDocument.applyEdits(TextDocument.create('', 'tiles', 0, this.text), edits), resumed);
  }
}

import { LIMITS, tooLarge } from '../../formats/limits.js';
import {
  EVERYWHERE,
  grown,
  listTiles,
  overlapOf,
  type Problem,
  type Region,
  regionOfBox,
  type Reroll,
  type SetupStep,
  volume,
} from '../../solver/index.js';
import * as ast from '../generated/ast.js';
import { erase, isMark, type WrittenStep } from './erasure.js';
import type { MapParts } from './map-parts.js';
import type { CompiledMap, Mark, SetupNode } from './model.js';
import { compilePinFrom } from './pin-from.js';
import { boxOfPieces, roomForPieces } from './room-for-pieces.js';

interface CompiledSetup extends Pick<Problem, 'setup' | 'retouching'>, Pick<CompiledMap, 'marks'> {
  readonly origins: Pick<CompiledMap['origins'], 'setup' | 'retouching'>;
}

class SetupCompiler {
  private readonly setup: SetupStep[] = [];
  private readonly origins = { setup: new Array<SetupNode>(), retouching: new Array<ast.RetouchLine>() };
  private readonly written: WrittenStep[] = [];
  private readonly marks: Mark[] = [];
  private readonly lines: (Reroll | null)[] = [];

  constructor(private readonly parts: MapParts) {}

  compile(statements: readonly ast.MapStatement[]): CompiledSetup {
    const { lines, marks, origins, parts, setup } = this;
    const blocks = statements.filter(ast.isRetouch);
    const isRetouched = blocks.some((block) => block.lines.length > 0);
    const loose: SetupStep[] = [];
    for (const node of statements) {
      if (node.$type === 'Setup') this.addStatement(node);
      else if (node.$type !== 'PinFrom') continue;
      else if (node.isLoose && isRetouched) loose.push(...compilePinFrom(parts, node));
      else for (const step of compilePinFrom(parts, node)) this.addWritten({ node, step, erased: [] });
    }
    if (!isRetouched) return { setup, origins, marks };

    const firstStep = setup.length;
    const turns: number[] = [];
    for (const block of blocks) {
      const turn = this.turnOf(block, turns.at(-1) ?? 0);
      for (const node of block.lines) this.addLine(node);
      while (turns.length < lines.length) turns.push(turn);
    }
    const loosePins = loose.map(({ tiles, region }) => ({ tiles: listTiles(tiles), region }));
    const retouching = {
      firstStep,
      ...(loose.length > 0 && { loosePins }),
      lines,
      ...(turns.some((turn) => turn > 0) && { turns }),
    };
    return { setup, origins, marks, retouching };
  }

  private turnOf(block: ast.Retouch, earlier: number): number {
    return this.parts.context.wholeNumber(
      [block, 'turn'],
      'The turn of this block',
      block.turn ?? earlier,
      earlier,
    );
  }

  private addLine(node: ast.RetouchLine): void {
    const { lines, origins, parts, setup } = this;
    const before = setup.length;
    let reroll: Reroll | undefined;
    if (node.$type === 'Setup') this.addStatement(node);
    else if (node.$type === 'Erase') reroll = this.addErasure(node);
    else {
      const seed = parts.context.wholeNumber([node, 'seed'], 'A seed', node.seed, Number.MIN_SAFE_INTEGER);
      reroll = { seed, region: parts.region(node.region) };
    }
    for (const line of [...setup.slice(before).map(() => null), ...(reroll ? [reroll] : [])]) {
      lines.push(line);
      origins.retouching.push(node);
    }
  }

  private addStatement(node: ast.Setup): void {
    const { parts } = this;
    const step = parts.setupStep(node);
    const erased: Region[] = [];
    for (const each of [...roomForPieces(parts, step, this.setup), step])
      this.addWritten({ node, step: each, erased });
    if (!isMark(node)) return;
    const pieces = parts.isEndless ? undefined : boxOfPieces(parts, step);
    this.marks.push({
      node,
      tiles: step.tiles,
      region: step.region,
      cover: pieces ? regionOfBox(pieces) : step.region,
      erased,
    });
  }

  /** What a pin brought in would stay after it, so its cells are drawn again, with the ring that it shaped round them. */
  private addErasure(node: ast.Erase): Reroll | undefined {
    const { parts } = this;
    const region = parts.region(node.region);
    const box = parts.boxOf(region);
    if (node.region.parts.length === 0)
      parts.context.report(
        'bad-value',
        node.region,
        'An `erase` names its place by coordinates, such as `4..6, 7`.',
      );
    else if (volume(box.size) > LIMITS.erasedCells)
      parts.context.report(
        'too-large',
        node.region,
        tooLarge('An `erase`', volume(box.size), LIMITS.erasedCells, 'cells'),
      );
    else if (!parts.isEndless) {
      for (const [origin, step] of erase(parts, node, region, this.written)) this.add(origin, step);
      if (node.kind === 'pin')
        return { seed: 0, region: regionOfBox(overlapOf(parts.boxOf(EVERYWHERE), grown(box, 1))) };
    }
    return undefined;
  }

  private addWritten(written: WrittenStep): void {
    this.written.push(written);
    this.add(written.node, written.step);
  }

  private add(node: SetupNode, step: SetupStep): void {
    this.setup.push(step);
    this.origins.setup.push(node);
  }
}

/** The steps of a map's setup, and after them those of its retouching. A statement may be the origin of several. */
export const compileSetup = (parts: MapParts, statements: readonly ast.MapStatement[]): CompiledSetup =>
  new SetupCompiler(parts).compile(statements);

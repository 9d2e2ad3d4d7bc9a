import { listTiles, type Problem, type Reroll, type SetupStep } from '../../solver/index.js';
import * as ast from '../generated/ast.js';
import type { MapParts } from './map-parts.js';
import type { CompiledMap, SetupNode } from './model.js';
import { compilePinFrom } from './pin-from.js';
import { roomForPieces } from './room-for-pieces.js';

interface CompiledSetup extends Pick<Problem, 'setup' | 'retouching'> {
  readonly origins: Pick<CompiledMap['origins'], 'setup' | 'retouching'>;
}

/** The steps of a map's setup, and after them those of its retouching. A statement may be the origin of several. */
export function compileSetup(parts: MapParts, statements: readonly ast.MapStatement[]): CompiledSetup {
  const touches = statements.filter(ast.isRetouch).flatMap((block) => block.lines);
  const setup: SetupStep[] = [];
  const origins = { setup: new Array<SetupNode>(), retouching: new Array<ast.RetouchLine>() };
  const loose: SetupStep[] = [];
  const add = (node: SetupNode, steps: readonly SetupStep[]): void =>
    steps.forEach((step) => (setup.push(step), origins.setup.push(node)));
  const stepsOf = (node: ast.Setup): SetupStep[] => {
    const step = parts.setupStep(node);
    return [...roomForPieces(parts, step, setup), step];
  };

  for (const node of statements) {
    if (node.$type === 'Setup') add(node, stepsOf(node));
    else if (node.$type !== 'PinFrom') continue;
    else if (node.isLoose && touches.length > 0) loose.push(...compilePinFrom(parts, node));
    else add(node, compilePinFrom(parts, node));
  }
  if (touches.length === 0) return { setup, origins };

  const firstStep = setup.length;
  const lines = touches.flatMap((node): (Reroll | null)[] => {
    if (node.$type === 'Reroll') {
      origins.retouching.push(node);
      const seed = parts.context.wholeNumber([node, 'seed'], 'A seed', node.seed, Number.MIN_SAFE_INTEGER);
      return [{ seed, region: parts.region(node.region) }];
    }
    const steps = stepsOf(node);
    add(node, steps);
    origins.retouching.push(...steps.map(() => node));
    return steps.map(() => null);
  });
  const loosePins = loose.map(({ tiles, region }) => ({ tiles: listTiles(tiles), region }));
  return { setup, origins, retouching: { firstStep, ...(loose.length > 0 && { loosePins }), lines } };
}

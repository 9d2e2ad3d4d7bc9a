import { type AstNode, CstUtils, GrammarUtils } from 'langium';
import { applyEdits, type Edit } from '../base/diagnostic.js';
import { lineBreakOf, removal } from '../base/fixes.js';
import type { CompiledMap, Mark } from '../compile/model.js';
import * as ast from '../generated/ast.js';
import { quoteString } from '../syntax/names.js';
import { type Source, textOf } from '../syntax/source.js';
import {
  appendToMap,
  retouchBlock,
  separatorAfter,
  type Shown,
  stating,
  withAdditions,
} from './map-edits.js';
import { cellsLeftOf, statementsOver } from './marks.js';

/** The lines that say what a map begins as: `frozen`, and the loose pins that earlier versions froze a map with. */
export const startsOf = ({ node }: CompiledMap): (ast.Frozen | ast.PinFrom)[] =>
  (node?.statements ?? []).filter(
    (statement): statement is ast.Frozen | ast.PinFrom =>
      ast.isFrozen(statement) || (ast.isPinFrom(statement) && statement.isLoose),
  );

function commentsIn(node: AstNode): string[] {
  const leaves = node.$cstNode ? CstUtils.flattenCst(node.$cstNode) : [];
  return [...leaves]
    .filter(({ hidden }) => hidden)
    .map(({ text }) => text.trim())
    .filter(Boolean);
}

/** What a statement becomes once its erased cells are cut out of it. Undefined if it has none. */
function cutText({ problem }: CompiledMap, mark: Mark | undefined): string[] | undefined {
  if (!mark?.erased.length) return undefined;
  const statements = statementsOver(
    problem,
    `${mark.node.kind} ${textOf(mark.node.tiles)}`,
    cellsLeftOf(mark, problem.size),
  );
  return [
    ...commentsIn(mark.node).filter((comment) => !textOf(mark.node.tiles).includes(comment)),
    ...statements,
  ];
}

/** The pins, bans and comments of a block, as lines of the setup. */
function unwrapped(source: Source, map: CompiledMap, block: ast.Retouch): string[] {
  const whole = source.spanOf(block);
  const opening = GrammarUtils.findNodeForKeyword(block.$cstNode, '{');
  const start = opening ? source.spanOfCst(opening).end : whole.start;
  const edits = block.lines.flatMap((line): Edit | [] => {
    const texts = ast.isSetup(line)
      ? cutText(
          map,
          map.marks.find(({ node }) => node === line),
        )
      : commentsIn(line);
    const span = source.spanOf(line);
    if (!texts) return [];
    return texts.length === 0
      ? removal(source, span)
      : { span, text: `${texts.join('\n')}${texts.at(-1)?.startsWith('//') ? '\n' : ''}` };
  });
  const inner = applyEdits(
    source.text.slice(start, whole.end - 1),
    edits.map(({ span, text }) => ({
      span: { ...span, start: span.start - start, end: span.end - start },
      text,
    })),
  );
  const heading = commentsIn(block).filter((comment) =>
    source.text.slice(whole.start, start).includes(comment),
  );
  return [...heading, ...inner.split(/\r?\n/)].map((line) => line.trim()).filter(Boolean);
}

/** The file that holds a map, and how it was shown. */
export interface Freezing {
  readonly path: string;
  readonly shown: Shown;
}

/**
 * Makes a map begin as a file that holds it as it is now. Its strokes are part of that, so their pins and bans join the
 * setup, less what was erased, and the other lines go. `stroke` has the lines of a new one, which follows.
 */
export function freeze(
  source: Source,
  map: CompiledMap,
  { path, shown }: Freezing,
  stroke: readonly string[] = [],
): Edit[] {
  // Thawing then gives back the map that it began as.
  const seed = stating(source, map, shown);
  const blocks = (map.node?.statements ?? []).filter(ast.isRetouch);
  const statement = `frozen ${quoteString(path)}`;
  const [own, ...others] = startsOf(map);
  const cuts = map.marks.flatMap((mark): Edit | [] => {
    const texts = ast.isRetouch(mark.node.$container) ? undefined : cutText(map, mark);
    if (!texts) return [];
    const span = source.spanOf(mark.node);
    const separator = texts.some((text) => text.startsWith('//'))
      ? lineBreakOf(source.text)
      : separatorAfter(source, mark.node);
    return texts.length === 0
      ? removal(source, span)
      : { span, text: texts.join(separator) + (texts.at(-1)?.startsWith('//') ? separator : '') };
  });
  const edits = [
    ...seed.edits,
    ...cuts,
    ...(own ? [{ span: source.spanOf(own), text: statement }] : []),
    ...[...others, ...blocks].map((node) => removal(source, source.spanOf(node))),
  ];
  const added = [
    ...seed.added,
    ...(own ? [] : [statement]),
    ...blocks.flatMap((block) => unwrapped(source, map, block)),
    ...(stroke.length > 0 ? retouchBlock(stroke) : []),
  ];
  return withAdditions(edits, appendToMap(source, map, added));
}

/** Lets a map be made by its seed and weights again. Its pins and strokes stay. */
export const thaw = (source: Source, map: CompiledMap): Edit[] =>
  startsOf(map).map((node) => removal(source, source.spanOf(node)));

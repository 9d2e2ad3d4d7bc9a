import { movedBy, pathFrom, resolveBeside, type Move } from '../../formats/paths.js';
import type { Edit } from '../base/diagnostic.js';
import { pathsOf } from '../syntax/grammar.js';
import { quoteString } from '../syntax/names.js';
import type { Source } from '../syntax/source.js';
import { nodesOf } from './occurrences.js';

/** The edits that keep a text's paths right when it, or what it names, is moved. */
export function pathsFollowing(source: Source, moves: readonly Move[]): Edit[] {
  const own = movedBy(moves, source.file);
  return [...nodesOf(source)].flatMap((node) =>
    pathsOf(node).flatMap(({ written, property, index }) => {
      const target = movedBy(moves, resolveBeside(source.file, written));
      return written === '' || resolveBeside(own, written) === target
        ? []
        : { span: source.spanOf(node, property, index), text: quoteString(pathFrom(own, target)) };
    }),
  );
}

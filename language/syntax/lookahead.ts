import type { BaseParser, IOrAlt, IToken } from 'chevrotain';
import { LLStarLookaheadStrategy } from 'chevrotain-allstar';
import { ParsePoint } from './follow.js';

type OptionsOf<Method extends 'buildLookaheadForAlternation' | 'buildLookaheadForOptional'> = Parameters<
  LLStarLookaheadStrategy[Method]
>[0];

const INTO_TERRAIN = 'terrain ID from ID ( NUMBER NUMBER ) { mirror'.split(' ').map((name) => ({ name }));

/**
 * ALL(*) does not look past the end of a rule, so it would take `none  water like art` for four labels. This takes the fewest
 * words after which the terrain can go on.
 */
function chooseLabels(this: BaseParser): number {
  const kindAt = (ahead: number): IToken['tokenType'] =>
    (this as unknown as { LA(ahead: number): IToken }).LA(ahead).tokenType;
  const goesOnAt = (ahead: number): boolean => {
    let point = INTO_TERRAIN.reduce<ParsePoint | undefined>((at, kind) => at?.after(kind), ParsePoint.start);
    for (; point && ![':', '}', 'EOF'].includes(kindAt(ahead).name); ahead++)
      point = point.after(kindAt(ahead));
    return point?.after(kindAt(ahead)) !== undefined;
  };
  if (kindAt(1).name === 'none' && goesOnAt(2)) return 0;
  let ahead = 1;
  for (let labels = 0; labels < 4; ahead++) if (kindAt(ahead).name !== ',') labels++;
  return goesOnAt(ahead) ? 1 : 2;
}

/** Langium's ALL(*) lookahead. Each decision is prepared when a text first reaches it, since most texts reach few. */
export class LazyLookahead extends LLStarLookaheadStrategy {
  constructor() {
    // Where a keyword could also be a name, the first alternative is the one that is meant.
    super({ logging: () => undefined });
  }

  override buildLookaheadForAlternation(
    options: OptionsOf<'buildLookaheadForAlternation'>,
  ): (this: BaseParser, alternatives?: IOrAlt<unknown>[]) => number | undefined {
    if (options.rule.name.startsWith('StatedLabels')) return chooseLabels;
    const build = (): typeof decide => super.buildLookaheadForAlternation(options);
    let decide: ((this: BaseParser, alternatives?: IOrAlt<unknown>[]) => number | undefined) | undefined;
    return function (alternatives) {
      return (decide ??= build())?.call(this, alternatives);
    };
  }

  /**
   * An optional part is entered only if all of it is there. With fixed tokens, its first one would decide, though that
   * may belong to what follows the rule: the `tile` after a sheet, or the comma after `at 1, 2`.
   */
  override buildLookaheadForOptional(
    options: OptionsOf<'buildLookaheadForOptional'>,
  ): (this: BaseParser) => boolean {
    const build = (): ((this: BaseParser) => boolean) =>
      super.buildLookaheadForOptional({ ...options, dynamicTokensEnabled: true });
    let decide: ReturnType<typeof build> | undefined;
    return function () {
      return (decide ??= build()).call(this);
    };
  }
}

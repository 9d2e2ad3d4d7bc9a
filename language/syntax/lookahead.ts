import type { BaseParser, IOrAlt } from 'chevrotain';
import { LLStarLookaheadStrategy } from 'chevrotain-allstar';

type OptionsOf<Method extends 'buildLookaheadForAlternation' | 'buildLookaheadForOptional'> = Parameters<
  LLStarLookaheadStrategy[Method]
>[0];

/** Langium's ALL(*) lookahead. Each decision is prepared when a text first reaches it, since most texts reach few. */
export class LazyLookahead extends LLStarLookaheadStrategy {
  constructor() {
    // Where a keyword could also be a name, the first alternative is the one that is meant.
    super({ logging: () => undefined });
  }

  override buildLookaheadForAlternation(
    options: OptionsOf<'buildLookaheadForAlternation'>,
  ): (this: BaseParser, alternatives?: IOrAlt<unknown>[]) => number | undefined {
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

/**
 * An amount of work, in cells revised or looked at: some five million a second. Counting work rather than time gives
 * every machine the same answers.
 */
export class Budget {
  spent = 0;

  /** `onSpend` may throw, to cancel whatever is spending. */
  constructor(
    private limit: number,
    private readonly onSpend: (work: number) => void = () => {},
  ) {}

  get isExhausted(): boolean {
    return this.spent >= this.limit;
  }

  get left(): number {
    return Math.max(0, this.limit - this.spent);
  }

  spend(work: number): void {
    this.spent += work;
    this.onSpend(work);
  }

  /** Leaves this much to spend from now on. */
  renew(work: number): void {
    this.limit = this.spent + work;
  }

  /** Pays for what a wave has done since it was last paid for. Hot loops count there, to spare a call. */
  payFor(wave: { work: number }): void {
    const { work } = wave;
    wave.work = 0;
    this.spend(work + 1);
  }

  /** A share of what is left. What it spends is spent here too. */
  part(share: number): Budget {
    return new Budget(this.left * share, (work) => this.spend(work));
  }
}

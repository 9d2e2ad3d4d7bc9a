import type { Wave } from '../propagation/wave.js';

/** An amount of work. Counting work rather than time gives every machine the same answers. */
export class Budget {
  spent = 0;

  /** `onSpend` may throw, to cancel whatever is spending. */
  constructor(
    readonly limit: number,
    private readonly onSpend: (work: number) => void = () => {},
  ) {}

  get isExhausted(): boolean {
    return this.spent >= this.limit;
  }

  spend(work: number): void {
    this.spent += work;
    this.onSpend(work);
  }

  /** Pays for what the wave has done since it was last paid for. */
  payFor(wave: Wave): void {
    const { work } = wave;
    wave.work = 0;
    this.spend(work + 1);
  }

  /** A share of what is left. What it spends is spent here too. */
  part(share: number): Budget {
    return new Budget((this.limit - this.spent) * share, (work) => this.spend(work));
  }
}

// Turns "this much of this stage of this budget" into one fraction of the whole check, which never falls.

import { sumOf } from './amounts.js';

// Where each stage begins and ends within a budget's part of the bar.
const STAGE_SPANS = { reading: [0, 0.4], counting: [0.4, 0.9], comparing: [0.9, 1] };
const SMALLEST_STEP = 0.002;

export class Progress {
  constructor(onProgress) {
    this.onProgress = onProgress;
    this.sizes = [];
    this.last = null;
  }

  /** A budget's part of the bar goes by its ballots, with a little for one that has none. */
  plan(budgets) {
    this.sizes = budgets.map((budget) => budget.ballots + 100);
  }

  begin() {
    this.tell('opening', null, 0);
  }

  /** Announces a stage, and gives the function to call with how much of it is done. */
  stage(stage, budget) {
    const [from, to] = STAGE_SPANS[stage];
    const before = sumOf(this.sizes.slice(0, budget - 1));
    const whole = sumOf(this.sizes);
    const onDone = (done) => {
      this.tell(stage, budget, (before + this.sizes[budget - 1] * (from + (to - from) * done)) / whole);
    };
    onDone(0);
    return onDone;
  }

  end() {
    this.tell('done', null, 1);
  }

  tell(stage, budget, fraction) {
    const { last } = this;
    if (last?.stage === stage && last.budget === budget && fraction < last.fraction + SMALLEST_STEP) {
      return;
    }
    const steady = Math.min(1, Math.max(fraction, last?.fraction ?? 0));
    this.last = { stage, budget, budgets: this.sizes.length, fraction: steady };
    this.onProgress?.({ ...this.last });
  }
}

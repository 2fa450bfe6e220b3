// Every payment in docs/counting.md has the form min(cap, level × rate), with one level for all of a project's
// supporters: γ, λ, μ, t or ρ. This finds that level.

export class Shares {
  /** `caps` and `rates` have an entry for each of the ballots in `marks`, and are filled in by the caller. */
  constructor(marks) {
    this.voters = marks.voters;
    this.caps = new Float64Array(marks.length);
    this.rates = new Float64Array(marks.length);
  }

  at(level) {
    const { caps, rates } = this;
    const shares = new Float64Array(caps.length);
    for (let entry = 0; entry < caps.length; entry++) {
      shares[entry] = Math.min(caps[entry], level * rates[entry]);
    }
    return shares;
  }

  /**
   * The least level at which the shares add up to `amount`, or else at which all are at their caps. Each pass spreads
   * what the capped voters cannot give over the rest, so the level rises to the answer from any `level` below it.
   */
  leastLevel(amount, level = 0) {
    const { voters, caps, rates } = this;
    if (amount <= 0) {
      return 0;
    }
    for (;;) {
      let capped = 0;
      let rateOfRest = 0;
      for (let entry = 0; entry < caps.length; entry++) {
        if (caps[entry] <= level * rates[entry]) {
          capped += voters[entry] * caps[entry];
        } else {
          rateOfRest += voters[entry] * rates[entry];
        }
      }
      if (rateOfRest === 0) {
        return this.levelOfLastCap();
      }
      const next = (amount - capped) / rateOfRest;
      if (next <= level) {
        return level;
      }
      level = next;
    }
  }

  levelOfLastCap() {
    const { caps, rates } = this;
    let level = 0;
    for (let entry = 0; entry < caps.length; entry++) {
      if (rates[entry] > 0) {
        level = Math.max(level, caps[entry] / rates[entry]);
      }
    }
    return level;
  }

  /**
   * The level for `amount`, with the `least` and `most` that give it to within ε. When few voters are under their
   * caps, a rounding error in the amount moves the level a long way, so another counter's may lie anywhere between.
   */
  factorFor(amount, epsilon) {
    const least = this.leastLevel(amount - epsilon);
    const value = this.leastLevel(amount, least);
    return { least, value, most: this.leastLevel(amount + epsilon, value) };
  }
}

export function exactFactor(value) {
  return { least: value, value, most: value };
}

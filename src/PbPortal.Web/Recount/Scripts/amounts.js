// A record has amounts in currency units, and the count has them in whole hundredths.

import { LIMITS } from './limits.js';

/** An amount within the limit has at most 15 digits, so the double nearest to it names it exactly. */
export function toHundredths(units) {
  return Math.round(units * 100);
}

export function isAmount(units) {
  if (typeof units !== 'number') {
    return false;
  }
  const hundredths = toHundredths(units);
  return hundredths >= 0 && hundredths <= LIMITS.amount && hundredths / 100 === units;
}

export function sumOf(numbers) {
  return numbers.reduce((sum, number) => sum + number, 0);
}

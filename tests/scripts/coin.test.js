import assert from 'node:assert/strict';
import test from 'node:test';
import { COIN, Split, setShare, splitEqually, sum } from '../../src/PbPortal.Web/wwwroot/coin.js';

/** Runs a check on splits drawn from seeds 1 to 2,000. `below(n)` gives the next whole number under n. */
function forAllSplits(check) {
  for (let seed = 1; seed <= 2000; seed++) {
    let state = seed;
    const below = (limit) => {
      state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
      return Math.floor((state / 2 ** 32) * limit);
    };
    below(1);
    const count = 1 + below(seed % 10 === 0 ? COIN : 8);
    const cap = Math.max(Math.ceil(COIN / count), 1 + below(150) > COIN ? COIN : 1 + below(COIN));
    const cents = Array(count).fill(1);
    for (let spare = seed % 2 ? COIN - count : below(COIN - count); spare > 0; spare--) {
      const index = Math.min(below(count), below(count));
      cents[index] += cents[index] < cap ? 1 : 0;
    }
    const index = below(count);
    const locked = cents.map((_, other) => other !== index && below(4) === 0);
    try {
      check({ cents, locked, index, cap, below });
    } catch (failure) {
      throw new Error(`Seed ${seed}: ${JSON.stringify({ cents, locked, index, cap })}`, { cause: failure });
    }
  }
}

test('a rise takes what is unassigned first, then from the unlocked others in proportion', () => {
  assert.deepEqual(setShare([10, 40, 20, 10], [], 0, 30), [30, 40, 20, 10]);
  assert.deepEqual(setShare([10, 40, 20, 10], [false, false, false, true], 0, 60), [60, 20, 10, 10]);
});

test('a fall leaves the others alone', () => {
  assert.deepEqual(setShare([50, 30, 20], [], 0, 10), [10, 30, 20]);
});

test('a share gets what she asks for, unless the cap, the locks or the others’ last cents are in the way', () => {
  forAllSplits(({ cents, locked, index, cap, below }) => {
    const wanted = below(130) - 10;
    const held = sum(cents.map((share, other) => (other === index ? 0 : locked[other] ? share : 1)));
    assert.equal(setShare(cents, locked, index, wanted, cap)[index], Math.max(1, Math.min(wanted, cap, COIN - held)));
  });
});

test('those who give stay within a cent of one common proportion', () => {
  forAllSplits(({ cents, locked, index, cap, below }) => {
    const next = setShare(cents, locked, index, below(COIN), cap);
    const givers = cents.map((_, other) => other).filter((other) => other !== index && !locked[other]);
    const lowest = Math.max(...givers.filter((other) => next[other] > 1).map((other) => (next[other] - 0.5) / cents[other]));
    const highest = Math.min(...givers.map((other) => (next[other] + 0.5) / cents[other]));
    assert.ok(lowest <= highest);
    assert.equal(sum(next), Math.min(COIN, sum(cents) - cents[index] + next[index]));
  });
});

test('no other share rises while one is dragged up', () => {
  forAllSplits(({ cents, locked, index, cap, below }) => {
    const wanted = below(COIN);
    const [before, after] = [wanted, wanted + 1].map((step) => setShare(cents, locked, index, step, cap));
    assert.ok(after.every((share, other) => other === index || share <= before[other]));
  });
});

test('an equal split keeps the locked shares and differs by a cent at most', () => {
  forAllSplits(({ cents, locked, cap }) => {
    const next = splitEqually(cents, locked, cap);
    const free = next.filter((_, other) => !locked[other]);
    assert.ok(next.every((share, other) => !locked[other] || share === cents[other]));
    assert.ok(Math.max(...free) - Math.min(...free) <= 1);
    assert.ok(sum(next) === COIN || free.every((share) => share === cap));
  });
});

test('whatever she does, the total never passes the coin, locks hold, and undo leads back to the start', () => {
  forAllSplits(({ cents, cap, below }) => {
    const split = new Split(cents, cap);
    for (let step = 0; step < 15; step++) {
      const [before, locked, index] = [split.cents, split.locked, below(cents.length)];
      [
        () => split.set(index, below(120) - 10),
        () => split.set(index, split.cents[index] + 1),
        () => split.pause(),
        () => split.toggleLock(index),
        () => split.equalise(),
      ][below(5)]();
      assert.ok(sum(split.cents) <= COIN);
      assert.ok(split.cents.every((share, other) => Number.isInteger(share) && share >= 1 && share <= cap && (!locked[other] || share === before[other])));
    }
    while (split.history.length > 0) {
      split.undo();
    }
    assert.deepEqual(split.cents, cents);
    assert.ok(!split.locked.includes(true));
  });
});

test('dragging back gives the others their cents again, but not after she has let go', () => {
  const split = new Split([50, 30, 20]);
  split.set(0, 98);
  split.set(0, 75);
  assert.deepEqual(split.cents, [75, 15, 10]);
  split.pause();
  split.set(0, 50);
  assert.deepEqual(split.cents, [50, 15, 10]);
});

test('many small presses keep the proportions and are undone at once', () => {
  const split = new Split([10, 60, 30]);
  for (let wanted = 11; wanted <= 70; wanted++) {
    split.set(0, wanted);
    split.pause();
  }
  assert.deepEqual(split.cents, [70, 20, 10]);
  split.undo();
  assert.deepEqual(split.cents, [10, 60, 30]);
});

// The arithmetic of the sliders. Shares are whole cents, at least one each, and never total more than the coin.

export const COIN = 100;

export const sum = (cents) => cents.reduce((total, share) => total + share, 0);

/**
 * The shares after one is set to what she wants, or as near as it can get. A rise takes what is unassigned, and then
 * from the unlocked others in proportion. A fall leaves cents unassigned.
 */
export function setShare(cents, locked, index, wanted, cap = COIN) {
  const next = [...cents];
  const givers = cents.map((_, other) => other).filter((other) => other !== index && !locked[other]);
  const available = cents[index] + COIN - sum(cents) + sum(givers.map((other) => cents[other] - 1));
  next[index] = Math.max(1, Math.min(Math.round(wanted), cap, available));

  // Cent by cent, from whoever has kept the most of what it had, so that no share ever rises while she drags another
  // up.
  const kept = (other) => (next[other] - 0.5) / cents[other];
  for (let owed = sum(next) - COIN; owed > 0; owed--) {
    const able = givers.filter((other) => next[other] > 1);
    const giver = able.reduce((best, other) => (kept(other) >= kept(best) ? other : best));
    next[giver]--;
  }
  return next;
}

/** The unlocked shares divide equally all that the locked ones leave. Odd cents go to the first. */
export function splitEqually(cents, locked, cap = COIN) {
  const unlocked = cents.map((_, index) => index).filter((index) => !locked[index]);
  const amount = COIN - sum(cents.filter((_, index) => locked[index]));
  const each = Math.floor(amount / unlocked.length);
  const oddCents = amount % unlocked.length;
  const next = [...cents];
  unlocked.forEach((index, place) => {
    next[index] = Math.min(cap, place < oddCents ? each + 1 : each);
  });
  return next;
}

/** Her split as she works on it, with its locks and the way back. */
export class Split {
  constructor(cents, cap = COIN) {
    this.cents = cents;
    this.locked = cents.map(() => false);
    this.cap = cap;
    this.history = [];
    this.gesture = null;
  }

  /**
   * A drag, or a run of presses in one direction, is one gesture: it is undone at once, and each step is worked out
   * from its start, so that rounding does not pile up and dragging back gives the others their cents again.
   */
  set(index, wanted) {
    if (this.locked[index]) {
      return;
    }
    const goesOn = this.continuesGesture(index, wanted);
    const start = goesOn ? this.gesture.start : this.cents;
    const next = setShare(start, this.locked, index, wanted, this.cap);
    if (goesOn) {
      this.cents = next;
    } else if (!this.change(next)) {
      return;
    }
    this.gesture = { index, start, paused: false };
  }

  continuesGesture(index, wanted) {
    const { gesture } = this;
    if (gesture?.index !== index) {
      return false;
    }
    const movedSoFar = this.cents[index] - gesture.start[index];
    const turnsBack = (wanted - this.cents[index]) * movedSoFar < 0;
    return !(gesture.paused && turnsBack);
  }

  /** She has let go of the slider, or finished a press. */
  pause() {
    if (this.gesture) {
      this.gesture.paused = true;
    }
  }

  equalise() {
    this.change(splitEqually(this.cents, this.locked, this.cap));
  }

  toggleLock(index) {
    this.change(this.cents, this.locked.map((locked, other) => (other === index ? !locked : locked)));
  }

  undo() {
    Object.assign(this, this.history.pop(), { gesture: null });
  }

  /** Makes a step that can be undone. Returns false if nothing would change. */
  change(cents, locked = this.locked) {
    if (locked === this.locked && cents.every((share, index) => share === this.cents[index])) {
      return false;
    }
    this.history.push({ cents: this.cents, locked: this.locked });
    Object.assign(this, { cents, locked, gesture: null });
    return true;
  }
}

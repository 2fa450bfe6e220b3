// The voters' money, and the holdings, support and reach that follow from it: "Terms" in docs/counting.md.

import { marksByProject, pointsOnBallot } from './ballots.js';

export class Purses {
  constructor(ballots, projectCount) {
    this.ballots = ballots;
    this.marks = marksByProject(ballots, projectCount);

    // These two have an entry for each distinct ballot, and hold for every one of its voters.
    this.purse = new Float64Array(ballots.distinct);
    this.runningPoints = this.purse.map((_, ballot) => pointsOnBallot(ballots, ballot));

    this.support = new Float64Array(projectCount);
    this.reach = new Float64Array(projectCount);
    this.held = 0;
  }

  holding(marks, entry) {
    const ballot = marks.ballot[entry];
    return (this.purse[ballot] * marks.points[entry]) / this.runningPoints[ballot];
  }

  isLone(marks, entry) {
    return this.runningPoints[marks.ballot[entry]] === marks.points[entry];
  }

  ofSupporters(project) {
    return Float64Array.from(this.marks[project.place].ballot, (ballot) => this.purse[ballot]);
  }

  /** Takes the payments from the winner's supporters. Gives their sum, and the sum for each project's supporters. */
  charge(winner, payments) {
    const { voters, start, project } = this.ballots;
    const marks = this.marks[winner.place];
    const paidBySupportersOf = new Float64Array(this.marks.length);
    for (let entry = 0; entry < marks.length; entry++) {
      const ballot = marks.ballot[entry];
      this.purse[ballot] = Math.max(0, this.purse[ballot] - payments[entry]);
      for (let mark = start[ballot]; mark < start[ballot + 1]; mark++) {
        paidBySupportersOf[project[mark]] += voters[ballot] * payments[entry];
      }
    }
    return { paid: paidBySupportersOf[winner.place], paidBySupportersOf };
  }

  /** Frees the holdings in a project that has stopped running. Gives what is in the purses that this exhausts. */
  release(project) {
    const marks = this.marks[project.place];
    let exhausted = 0;
    for (let entry = 0; entry < marks.length; entry++) {
      const ballot = marks.ballot[entry];
      this.runningPoints[ballot] -= marks.points[entry];
      if (this.runningPoints[ballot] === 0) {
        exhausted += marks.voters[entry] * this.purse[ballot];
      }
    }
    return exhausted;
  }

  /** Adds everything up afresh, so that no rounding error is carried from round to round. */
  measure(running) {
    const { purse, runningPoints } = this;
    for (const { place } of running) {
      const { length, ballot, voters, points } = this.marks[place];
      let support = 0;
      let reach = 0;
      for (let entry = 0; entry < length; entry++) {
        const money = voters[entry] * purse[ballot[entry]];
        support += (money * points[entry]) / runningPoints[ballot[entry]];
        reach += money;
      }
      this.support[place] = support;
      this.reach[place] = reach;
    }
    this.held = this.moneyNotExhausted();
  }

  moneyNotExhausted() {
    const { purse, runningPoints } = this;
    const { voters } = this.ballots;
    let money = 0;
    for (let ballot = 0; ballot < purse.length; ballot++) {
      if (runningPoints[ballot] > 0) {
        money += voters[ballot] * purse[ballot];
      }
    }
    return money;
  }
}

export function moneyOfSupporters(marks, purse) {
  const { length, ballot, voters } = marks;
  let money = 0;
  for (let entry = 0; entry < length; entry++) {
    money += voters[entry] * purse[ballot[entry]];
  }
  return money;
}

// Ballots in flat arrays, with equal ones merged. Ballot b was cast by `voters[b]` people, and its marks are those
// from `start[b]` up to `start[b + 1]`. Mark m gives `points[m]` to the project in place `project[m]` of the list.

import { sumOf } from './amounts.js';
import { LIMITS } from './limits.js';
import { demand } from './problems.js';

export class BallotPile {
  constructor() {
    this.voters = [];
    this.start = [0];
    this.project = [];
    this.points = [];
  }

  add(marks, voters) {
    marks.forEach((points, project) => this.mark(project, points));
    this.endBallot(voters);
  }

  mark(project, points) {
    this.project.push(project);
    this.points.push(points);
  }

  endBallot(voters) {
    demand(this.project.length <= LIMITS.distinctMarks, 'tooLarge');
    this.voters.push(voters);
    this.start.push(this.project.length);
  }

  repeatLast() {
    this.voters[this.voters.length - 1]++;
  }

  finish() {
    return {
      distinct: this.voters.length,
      total: sumOf(this.voters),
      voters: new Int32Array(this.voters),
      start: new Int32Array(this.start),
      project: new Int32Array(this.project),
      points: new Int32Array(this.points),
    };
  }
}

/** Each project's number of supporters, and the sum of their points. */
export function projectTotals(ballots, projectCount) {
  const supporters = new Float64Array(projectCount);
  const points = new Float64Array(projectCount);
  for (let ballot = 0; ballot < ballots.distinct; ballot++) {
    for (let mark = ballots.start[ballot]; mark < ballots.start[ballot + 1]; mark++) {
      supporters[ballots.project[mark]] += ballots.voters[ballot];
      points[ballots.project[mark]] += ballots.voters[ballot] * ballots.points[mark];
    }
  }
  return { supporters, points };
}

export function pointsOnBallot(ballots, ballot) {
  let points = 0;
  for (let mark = ballots.start[ballot]; mark < ballots.start[ballot + 1]; mark++) {
    points += ballots.points[mark];
  }
  return points;
}

/** The ballots without the struck projects, and without those that this leaves empty. */
export function strikeFromBallots(ballots, isStruck) {
  const pile = new BallotPile();
  for (let ballot = 0; ballot < ballots.distinct; ballot++) {
    let isEmpty = true;
    for (let mark = ballots.start[ballot]; mark < ballots.start[ballot + 1]; mark++) {
      if (!isStruck[ballots.project[mark]]) {
        pile.mark(ballots.project[mark], ballots.points[mark]);
        isEmpty = false;
      }
    }
    if (!isEmpty) {
      pile.endBallot(ballots.voters[ballot]);
    }
  }
  return pile.finish();
}

/** For each project, the ballots that name it, with the voters of each and the points that it gives. */
export function marksByProject(ballots, projectCount) {
  const lengths = new Int32Array(projectCount);
  for (const project of ballots.project) {
    lengths[project]++;
  }
  const lists = Array.from(lengths, (length) => ({
    length,
    ballot: new Int32Array(length),
    voters: new Int32Array(length),
    points: new Int32Array(length),
  }));

  const filled = new Int32Array(projectCount);
  for (let ballot = 0; ballot < ballots.distinct; ballot++) {
    for (let mark = ballots.start[ballot]; mark < ballots.start[ballot + 1]; mark++) {
      const list = lists[ballots.project[mark]];
      const place = filled[ballots.project[mark]]++;
      list.ballot[place] = ballot;
      list.voters[place] = ballots.voters[ballot];
      list.points[place] = ballots.points[mark];
    }
  }
  return lists;
}

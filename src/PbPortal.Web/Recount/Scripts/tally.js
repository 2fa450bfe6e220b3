// A count in progress. The rules say what happens in each round; this carries it out and writes it down.

import { Purses } from './purses.js';

// After these rounds the purses and holdings are as they were.
const KINDS_WITHOUT_MONEY = ['ranked', 'skipped', 'revived'];

export class Tally {
  constructor(budget, projects, ballots, onProgress) {
    this.budget = budget;
    this.epsilon = budget * 1e-10;
    this.left = budget;
    this.projects = projects;
    this.voters = ballots.total;
    this.purses = new Purses(ballots, projects.length);
    this.startingPurse = 0;
    this.running = projects.filter((project) => project.fate === null);

    // Those that can still be funded: the running projects, and the eliminated ones until their turn comes again.
    this.possible = new Set(this.running);
    this.rounds = [];
    this.funded = [];
    this.inRemainderPhase = false;
    this.onProgress = onProgress;
  }

  fits(project) {
    return project.cost <= this.left;
  }

  covers(amount, project) {
    return amount >= project.cost - this.epsilon;
  }

  fillPurses(purse) {
    this.startingPurse = purse;
    this.purses.purse.fill(purse);
    this.purses.measure(this.running);
  }

  endMainPhase() {
    this.running.forEach((project) => this.noteLastAmounts(project));
    this.inRemainderPhase = true;
  }

  /** `payments` has an entry for each ballot that names the project. Without it, nobody pays. */
  fund(choice, kind, { payments = null, factor = null, loneFactor = null, keepsHoldings = false } = {}) {
    const { project } = choice;
    const round = this.beginRound(choice, kind);
    round.factor = factor;
    round.loneFactor = loneFactor;
    if (payments !== null) {
      Object.assign(round, this.purses.charge(project, payments));
    }
    round.fromRemainder = Math.max(0, project.cost - round.paid);
    round.excluded = [...this.possible].filter((other) => areRivals(project, other));
    [project, ...round.excluded].forEach((settled) => this.possible.delete(settled));
    this.left -= project.cost;
    this.funded.push(round);

    const movesMoney = !keepsHoldings && !KINDS_WITHOUT_MONEY.includes(kind);
    this.settle(project, 'funded', round, movesMoney);
    round.excluded.forEach((rival) => this.settle(rival, 'lostToRival', round, movesMoney));
    this.endRound(round, movesMoney);
  }

  eliminate(choice) {
    const round = this.beginRound(choice, 'eliminated');
    this.settle(choice.project, 'eliminated', round, true);
    this.endRound(round, true);
  }

  skip(choice) {
    const round = this.beginRound(choice, 'skipped');
    this.possible.delete(choice.project);
    if (choice.project.fate !== 'eliminated') {
      this.settle(choice.project, 'didNotFit', round, false);
    }
    this.endRound(round, false);
  }

  giveFateToRest(fate) {
    for (const project of this.running) {
      project.fate ??= fate;
    }
  }

  beginRound({ project, tie }, kind) {
    return {
      number: this.rounds.length + 1,
      project,
      kind,
      inRemainderPhase: this.inRemainderPhase,
      factor: null,
      loneFactor: null,
      paid: 0,
      paidBySupportersOf: null,
      fromRemainder: 0,
      exhausted: 0,
      tie,
      excluded: [],
      running: this.running,
      support: this.running.map((other) => this.purses.support[other.place]),
      reach: this.running.map((other) => this.purses.reach[other.place]),
    };
  }

  settle(project, fate, round, movesMoney) {
    project.fate = fate;
    project.round = round.number;
    if (!this.running.includes(project)) {
      return;
    }
    this.running = this.running.filter((other) => other !== project);
    if (!this.inRemainderPhase) {
      this.noteLastAmounts(project);
    }
    if (movesMoney) {
      round.exhausted += this.purses.release(project);
    }
  }

  endRound(round, movesMoney) {
    if (movesMoney) {
      this.purses.measure(this.running);
    }
    round.held = this.purses.held;
    round.left = this.left;
    this.rounds.push(round);
    this.onProgress(1 - this.running.length / this.projects.length);
  }

  noteLastAmounts(project) {
    project.lastSupport = this.purses.support[project.place];
    project.lastReach = this.purses.reach[project.place];
  }
}

/** A project without rivals is a group of its own. */
export function rivalGroupOf(project) {
  return project.rivalGroup ?? project;
}

export function areRivals(project, other) {
  return project !== other && rivalGroupOf(project) === rivalGroupOf(other);
}

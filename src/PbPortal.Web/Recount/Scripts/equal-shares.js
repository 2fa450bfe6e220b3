// "Equal Shares" in docs/counting.md.

import { sumOf } from './amounts.js';
import { goDownRanking } from './greedy-rules.js';
import { LIMITS } from './limits.js';
import { demand } from './problems.js';
import { moneyOfSupporters } from './purses.js';
import { Shares } from './shares.js';
import { areRivals, rivalGroupOf } from './tally.js';
import { chooseMostPoints, firstInTieOrder } from './ties.js';

const CURRENCY_UNIT = 100;
const RHO_TIE = 1 + 1e-10;

/** Expects the purses to have been filled with `findEqualSharesPurse`. */
export function countByEqualShares(tally) {
  const run = new EqualSharesRun(tally, tally.running, tally.startingPurse);
  for (let step = run.next(true); step !== null; step = run.next(true)) {
    const factor = step.shares.factorFor(step.choice.project.cost, tally.epsilon);
    tally.fund(step.choice, 'equalShares', { payments: step.payments, factor: perCost(factor, step.choice.project) });
  }
  tally.endMainPhase();
  goDownRanking(tally, chooseMostPoints, false);
}

function perCost({ least, value, most }, { cost }) {
  return { least: least / cost, value: value / cost, most: most / cost };
}

/** Steps 1 to 3: the purse of the run that stands. `projects` are those still running after the free ones. */
export function findEqualSharesPurse(tally, projects, onProgress) {
  const supported = projects.filter((project) => project.supporters > 0);
  const stepsInRun = tally.purses.ballots.project.length + 100 * projects.length;
  let purse = wholeUnitsOf(tally.budget, tally.voters);
  const raise = Math.max(CURRENCY_UNIT, wholeUnitsOf(purse, 1000));

  let run = new EqualSharesRun(tally, supported, purse).finish(true);
  for (let runs = 1; run.leavesRoom(); runs++) {
    demand(runs * stepsInRun <= LIMITS.equalSharesSteps, 'tooLarge');

    // Nobody knows how many runs there will be, so the fraction only draws near to 1.
    onProgress(runs / (runs + 200));
    purse += raise * countHopelessRaises(tally, supported, purse, raise);
    run = new EqualSharesRun(tally, supported, purse + raise).finish(false);
    if (run.left < 0) {
      break;
    }
    purse += raise;
  }
  return purse;
}

/** A part of an amount, rounded down to whole currency units without a division that could round up. */
function wholeUnitsOf(amount, parts) {
  const divisor = parts * CURRENCY_UNIT;
  return ((amount - (amount % divisor)) / divisor) * CURRENCY_UNIT;
}

/**
 * How many of the next raises need no run. A run can fund only the projects that their supporters' full purses cover.
 * While all of those together leave room for one that is out of reach, it neither overspends nor ends the search.
 */
function countHopelessRaises(tally, projects, purse, raise) {
  const isHopeless = (raises) => {
    // The second ε allows for rounding in the sum of the purses.
    const isCovered = (project) => tally.covers(project.supporters * (purse + raises * raise) + tally.epsilon, project);
    const dearestInGroup = new Map();
    for (const project of projects.filter(isCovered)) {
      const group = rivalGroupOf(project);
      dearestInGroup.set(group, Math.max(project.cost, dearestInGroup.get(group) ?? 0));
    }
    const leftAtLeast = tally.budget - sumOf([...dearestInGroup.values()]);
    return projects.some((project) => project.cost <= leftAtLeast && !dearestInGroup.has(rivalGroupOf(project)));
  };

  // If a purse is hopeless then so is every smaller one, so doubling and halving find the last.
  let raises = 0;
  let stride = 1;
  while (isHopeless(stride)) {
    stride *= 2;
  }
  for (stride /= 2; stride >= 1; stride /= 2) {
    if (isHopeless(raises + stride)) {
      raises += stride;
    }
  }
  return raises;
}

/** One run, on purses of its own. A share is min(purse, level × points), so ρ is the level divided by the cost. */
class EqualSharesRun {
  constructor(tally, projects, purse) {
    this.tally = tally;
    this.running = projects;
    this.left = tally.budget;
    this.purse = new Float64Array(tally.purses.ballots.distinct).fill(purse);

    // Purses only shrink, so a project's ρ never falls below this again, and most need not be priced at each step.
    this.rhoFloor = new Float64Array(tally.projects.length);
    this.affordable = projects.filter((project) => project.supporters > 0);
  }

  /** A run that has overspent is thrown away, so it need not go on. */
  finish(onlyWhatFits) {
    while (this.left >= 0) {
      if (this.next(onlyWhatFits) === null) {
        break;
      }
    }
    return this;
  }

  leavesRoom() {
    return this.running.some((project) => project.cost <= this.left);
  }

  /** Funds the affordable project with the lowest ρ. Gives null if there is none. */
  next(onlyWhatFits) {
    const offers = this.lowestOffers(onlyWhatFits);
    if (offers.length === 0) {
      return null;
    }
    const choice = firstInTieOrder(offers.map((offer) => offer.project));
    const { project, shares, level } = offers.find((offer) => offer.project === choice.project);
    const payments = shares.at(level);
    const { ballot } = this.tally.purses.marks[project.place];
    for (let entry = 0; entry < ballot.length; entry++) {
      this.purse[ballot[entry]] -= payments[entry];
    }

    const goesOn = (other) => other !== project && !areRivals(project, other);
    this.running = this.running.filter(goesOn);
    this.affordable = this.affordable.filter(goesOn);
    this.left -= project.cost;
    return { choice, shares, payments };
  }

  lowestOffers(onlyWhatFits) {
    const { rhoFloor } = this;
    const offers = [];
    const outOfReach = new Set();
    let lowest = Infinity;
    this.affordable.sort((first, second) => rhoFloor[first.place] - rhoFloor[second.place]);
    for (const project of this.affordable) {
      if (rhoFloor[project.place] > lowest * RHO_TIE * RHO_TIE) {
        break;
      }
      const offer = onlyWhatFits && project.cost > this.left ? null : this.price(project);
      if (offer === null) {
        outOfReach.add(project);
      } else {
        offers.push(offer);
        lowest = Math.min(lowest, offer.rho);
      }
    }
    this.affordable = this.affordable.filter((project) => !outOfReach.has(project));
    return offers.filter((offer) => offer.rho <= lowest * RHO_TIE);
  }

  price(project) {
    const { tally, purse, rhoFloor } = this;
    const marks = tally.purses.marks[project.place];
    if (!tally.covers(moneyOfSupporters(marks, purse), project)) {
      return null;
    }
    const shares = new Shares(marks);
    shares.rates.set(marks.points);
    for (let entry = 0; entry < marks.length; entry++) {
      shares.caps[entry] = purse[marks.ballot[entry]];
    }

    // The floor is for the cost less ε, because that little may be all that the supporters come to pay.
    const floor = shares.leastLevel(project.cost - tally.epsilon, rhoFloor[project.place] * project.cost / RHO_TIE);
    const level = shares.leastLevel(project.cost, floor);
    rhoFloor[project.place] = floor / project.cost;
    return { project, shares, level, rho: level / project.cost };
  }
}

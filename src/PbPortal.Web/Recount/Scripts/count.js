// The count of one budget, as docs/counting.md specifies it. Money is in hundredths.

import { projectTotals, strikeFromBallots } from './ballots.js';
import { countByEqualShares, findEqualSharesPurse } from './equal-shares.js';
import { countByMostVotes, countBySupport } from './greedy-rules.js';
import { moneyOfSupporters } from './purses.js';
import { Tally, areRivals } from './tally.js';
import { PRIORITIES, byTieOrder } from './ties.js';
import { countByElimination, countByMinimalTransfers } from './transfer-rules.js';

const RULES = new Map([
  ['mtc', (tally, options) => countByMinimalTransfers(tally, PRIORITIES.overCost, options)],
  ['mt', (tally, options) => countByMinimalTransfers(tally, PRIORITIES.lessCost, options)],
  ['ewtc', (tally, options) => countByElimination(tally, PRIORITIES.overCost, options)],
  ['ewt', (tally, options) => countByElimination(tally, PRIORITIES.lessCost, options)],
  ['gs', (tally, options) => countBySupport(tally, PRIORITIES.plain, options)],
  ['gsc', (tally, options) => countBySupport(tally, PRIORITIES.overCost, options)],
  ['ge', (tally, options) => countBySupport(tally, PRIORITIES.lessCost, options)],
  ['wm', (tally, options) => countByMostVotes(tally, options)],
  ['mes', (tally) => countByEqualShares(tally)],
]);

// Under Equal Shares, nearly all of the time goes on finding the purse.
const PURSE_SEARCH_PART = 0.95;

export function canCount(rule) {
  return RULES.has(rule);
}

/**
 * `budget` has `amount`, `projects` (each with `id`, `cost`, `withdrawn` and `rivalGroup`) and `counting`, with every
 * option given. Returns the finished tally.
 */
export function countBudget({ amount, projects: listed, counting }, ballotsAsCast, onProgress = () => {}) {
  const projects = describeProjects(listed, ballotsAsCast, counting);
  const ballots = strikeFromBallots(ballotsAsCast, projects.map((project) => project.fate !== null));
  const searchPart = counting.rule === 'mes' ? PURSE_SEARCH_PART : 0;
  const tally = new Tally(amount, projects, ballots, (done) => onProgress(searchPart + (1 - searchPart) * done));
  if (ballots.total === 0) {
    tally.giveFateToRest('noBallots');
    return tally;
  }

  const free = chooseFreeProjects(tally.running);
  if (counting.rule === 'mes') {
    const rest = tally.running.filter((project) => !free.some((won) => won === project || areRivals(won, project)));
    tally.fillPurses(findEqualSharesPurse(tally, rest, (done) => onProgress(searchPart * done)));
  } else {
    tally.fillPurses(amount / ballots.total);
  }
  free.forEach((project) => tally.fund({ project, tie: null }, 'free'));
  for (const project of tally.running) {
    project.firstSupport = tally.purses.support[project.place];
  }

  RULES.get(counting.rule)(tally, counting);

  tally.giveFateToRest('didNotFit');
  for (const project of projects) {
    project.supportersKept = moneyOfSupporters(tally.purses.marks[project.place], tally.purses.purse);
  }
  return tally;
}

/** A project's fate is null for as long as it runs. */
function describeProjects(listed, ballots, counting) {
  const totals = projectTotals(ballots, listed.length);
  return listed.map(({ id, cost, withdrawn, rivalGroup }, place) => ({
    id,
    place,
    cost,
    rivalGroup,
    supporters: totals.supporters[place],
    points: totals.points[place],
    fate: reasonToStrike(withdrawn, totals.supporters[place], totals.points[place], counting),
    round: null,
    firstSupport: 0,
    lastSupport: 0,
    lastReach: 0,
    supportersKept: 0,
  }));
}

export function reasonToStrike(withdrawn, supporters, points, { minimumSupporters, minimumPoints }) {
  if (withdrawn) {
    return 'withdrawn';
  }
  if (supporters < minimumSupporters) {
    return 'tooFewSupporters';
  }
  return points < minimumPoints ? 'tooFewPoints' : null;
}

function chooseFreeProjects(running) {
  const chosen = [];
  for (const project of running.filter(({ cost }) => cost === 0).sort(byTieOrder)) {
    if (!chosen.some((earlier) => areRivals(earlier, project))) {
      chosen.push(project);
    }
  }
  return chosen;
}

// Step 8 of "Writing a verifier": sets the recount beside the published transcript. The transcript's money is in
// currency units, and the tally's in hundredths.

import { toHundredths } from './amounts.js';
import { areSameLists } from './check-transcript.js';
import { isAbsent } from './json.js';
import { measureOutcome } from './metrics.js';
import { demand } from './problems.js';

// For numbers that are not money: factors and metrics.
const RATIO_ALLOWANCE = 1e-9;

export function compareWithRecount(budget, transcript, tally) {
  compareWinners(budget.funded, tally.funded.map((round) => round.project.id));
  compareCourseOfRounds(transcript.rounds, tally.rounds);

  demand(transcript.ballots === tally.voters, 'figureDiffers', 'ballots');
  demand(isSameMoney(transcript.purse, tally.startingPurse, tally), 'figureDiffers', 'purse');
  tally.rounds.forEach((round, place) => compareRound(transcript.rounds[place], round, tally, budget.counting));
  tally.projects.forEach((project) => compareProject(transcript.projects[project.place], project, tally));
  compareMetrics(transcript.metrics, tally);
}

/** Within ε. Under Equal Shares a sum of purses can be far above the budget, and its rounding error with it. */
function isSameMoney(units, hundredths, tally) {
  return Math.abs(units * 100 - hundredths) <= Math.max(tally.epsilon, hundredths * 1e-10);
}

function areSameMoney(units, hundredths, tally) {
  return units.length === hundredths.length && units.every((each, at) => isSameMoney(each, hundredths[at], tally));
}

function idsOf(projects) {
  return projects.map((project) => project.id);
}

function compareWinners(published, recounted) {
  for (let place = 0; place < Math.max(published.length, recounted.length); place++) {
    const isSame = published[place] === recounted[place];
    demand(isSame, 'winnersDiffer', place + 1, published[place] ?? '–', recounted[place] ?? '–');
  }
}

function compareCourseOfRounds(published, recounted) {
  for (let place = 0; place < Math.max(published.length, recounted.length); place++) {
    demand(published[place]?.project === recounted[place]?.project.id, 'roundDiffers', place + 1, 'project');
    demand(published[place].kind === recounted[place].kind, 'roundDiffers', place + 1, 'kind');
  }
}

function compareRound(published, round, tally, { excess }) {
  const same = (field, holds) => demand(holds, 'roundDiffers', round.number, field);
  same('round', published.round === round.number);
  same('inRemainderPhase', published.inRemainderPhase === round.inRemainderPhase);
  same('running', areSameLists(published.running, idsOf(round.running)));
  same('support', areSameMoney(published.support, round.support, tally));
  same('reach', areSameMoney(published.reach, round.reach, tally));
  for (const field of ['paid', 'fromRemainder', 'exhausted', 'held']) {
    same(field, isSameMoney(published[field], round[field], tally));
  }
  same('left', toHundredths(published.left) === round.left);

  const isFactorMoney = round.kind === 'support' && excess !== 'proportional';
  same('factor', isSameFactor(published.factor, round.factor, isFactorMoney ? 100 : 1));
  same('loneFactor', isSameFactor(published.loneFactor, round.loneFactor, 1));
  same('tie', isSameTie(published.tie, round.tie));
  same('excluded', areSameLists(published.excluded, idsOf(round.excluded)));
}

function isSameFactor(published, factor, scale) {
  if (isAbsent(published) || factor === null) {
    return isAbsent(published) && factor === null;
  }
  const value = published * scale;
  return value >= factor.least * (1 - RATIO_ALLOWANCE) && value <= factor.most * (1 + RATIO_ALLOWANCE);
}

function isSameTie(published, tie) {
  if (isAbsent(published) || tie === null) {
    return isAbsent(published) && tie === null;
  }
  return published.brokenBy === tie.brokenBy && areSameLists(published.with, idsOf(tie.with));
}

function compareProject(published, project, tally) {
  const same = (field, holds) => demand(holds, 'figureDiffers', `${field} (${project.id})`);
  for (const field of ['supporters', 'points', 'fate', 'round']) {
    same(field, (published[field] ?? null) === project[field]);
  }
  for (const field of ['firstSupport', 'lastSupport', 'lastReach', 'supportersKept']) {
    same(field, isSameMoney(published[field], project[field], tally));
  }
  const supportersPaid = tally.funded.map((round) => round.paidBySupportersOf?.[project.place] ?? 0);
  same('supportersPaid', areSameMoney(published.supportersPaid, supportersPaid, tally));
}

function compareMetrics(published, tally) {
  const metrics = measureOutcome(tally);
  const same = (field, holds) => demand(holds, 'figureDiffers', `metrics.${field}`);
  const isNear = (field) => Math.abs(published[field] - metrics[field]) <= RATIO_ALLOWANCE;
  same('satisfaction', isNear('satisfaction'));
  same('anger', isNear('anger'));
  same('averageCost', isSameMoney(published.averageCost, metrics.averageCost, tally));

  // Of an estimate we know only that the highest satisfaction is at most 1, and at least what the winners give.
  const normalised = published.normalisedSatisfaction;
  const isPossible = normalised >= metrics.satisfaction - RATIO_ALLOWANCE && normalised <= 1 + RATIO_ALLOWANCE;
  const isEstimate = metrics.normalisedSatisfaction === null;
  same('normalisedSatisfaction', isEstimate ? isPossible : isNear('normalisedSatisfaction'));
}

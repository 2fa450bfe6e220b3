// Step 6 of "Writing a verifier": the transcript is of this budget and tells one story. It needs no ballots, so for a
// record whose ballots are kept for auditors this is as far as the check can go.

import { toHundredths } from './amounts.js';
import { reasonToStrike } from './count.js';
import { demand } from './problems.js';
import { withDefaults } from './record.js';

const KINDS_THAT_FUND_NOTHING = ['eliminated', 'skipped'];
const FATES_OF_STRUCK = ['withdrawn', 'tooFewSupporters', 'tooFewPoints'];

export function areSameLists(first, second) {
  return first.length === second.length && first.every((item, place) => item === second[place]);
}

function agreementWith(path) {
  return (holds, field) => demand(holds, 'filesDisagree', path, field);
}

export function checkTranscriptIsOfBudget(budget, transcript) {
  const agree = agreementWith(budget.paths.transcript);
  for (const [option, value] of Object.entries(withDefaults(transcript.counting))) {
    agree(value === budget.counting[option], `counting.${option}`);
  }
  agree(toHundredths(transcript.budget) === budget.amount, 'budget');
  agree(areSameLists(transcript.funded, budget.funded), 'funded');
  agree(toHundredths(transcript.spent) === budget.spent, 'spent');
  agree(transcript.projects.length === budget.projects.length, 'projects');
  budget.projects.forEach(({ id, cost }, place) => {
    agree(transcript.projects[place].id === id, `id (${id})`);
    agree(toHundredths(transcript.projects[place].cost) === cost, `cost (${id})`);
  });

  const ballots = transcript.ballots + transcript.setAside;
  demand(ballots === budget.ballots, 'ballotCount', budget.paths.transcript, ballots, budget.ballots);
}

/** A recount implies all of this, so it is only for budgets that get none. */
export function checkTranscriptAddsUp(budget, transcript) {
  const agree = agreementWith(budget.paths.transcript);
  const fundingRounds = transcript.rounds.filter((round) => !KINDS_THAT_FUND_NOTHING.includes(round.kind));
  agree(areSameLists(fundingRounds.map((round) => round.project), budget.funded), 'rounds');
  checkRoundsBalance(budget, transcript, agree);

  const roundOfWinner = new Map(fundingRounds.map((round) => [round.project, round.round]));
  transcript.projects.forEach(({ id, supporters, points, fate, round }, place) => {
    const struckAs = reasonToStrike(budget.projects[place].withdrawn, supporters, points, budget.counting);
    agree(struckAs === null ? !FATES_OF_STRUCK.includes(fate) : fate === struckAs, `fate (${id})`);
    agree((fate === 'funded') === roundOfWinner.has(id), `fate (${id})`);
    agree(fate !== 'funded' || round === roundOfWinner.get(id), `round (${id})`);
    agree(supporters <= budget.ballots && supporters <= points, `supporters (${id})`);
  });
}

function checkRoundsBalance(budget, transcript, agree) {
  let left = budget.amount;
  let held = transcript.ballots * transcript.purse * 100;

  // Each of the amounts in a balance may be out by ε, and under Equal Shares the purses can exceed the budget.
  const allowance = 4e-10 * Math.max(budget.amount, held);
  transcript.rounds.forEach((round, place) => {
    const project = budget.projectsById.get(round.project);
    const agreeOn = (field, holds) => agree(holds, `rounds[${place}].${field}`);
    agreeOn('round', round.round === place + 1);
    agreeOn('project', project !== undefined);

    const cost = KINDS_THAT_FUND_NOTHING.includes(round.kind) ? 0 : project.cost;
    left -= cost;
    agreeOn('left', toHundredths(round.left) === left);
    agreeOn('paid', Math.abs((round.paid + round.fromRemainder) * 100 - cost) <= allowance);
    agreeOn('held', Math.abs(held - (round.paid + round.exhausted + round.held) * 100) <= allowance);
    held = round.held * 100;
  });
}

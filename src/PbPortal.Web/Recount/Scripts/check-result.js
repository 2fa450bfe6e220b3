// Steps 4 and 5 of "Writing a verifier": what can be checked of a budget without its transcript or ballots.

import { sumOf } from './amounts.js';
import { demand } from './problems.js';
import { RESULT_PATH } from './record.js';
import { TRACKER_PATTERN } from './typed-codes.js';

const FEWEST_BALLOTS_PUBLISHED = 20;
const TRACKER_LINE_LENGTH = 17;

export function checkTurnout({ turnout, imported }) {
  const inPortal = turnout.online + turnout.paper + turnout.spoiled;
  demand(turnout.voters === inPortal + turnout.discrepancy + turnout.imported, 'turnoutWrong', 'turnout.voters');

  // Imported ballots need neither trackers nor 100 points, so no other ballot may pass for one.
  demand(imported ? inPortal === 0 : turnout.imported === 0, 'turnoutWrong', 'turnout.imported');
}

export function checkTrackers({ turnout, paths }, text) {
  let lines = 0;
  let previous = '';
  for (let at = 0; at < text.length; at += TRACKER_LINE_LENGTH) {
    const end = at + TRACKER_LINE_LENGTH - 1;
    const tracker = text.slice(at, end);
    const isWellFormed = TRACKER_PATTERN.test(tracker) && text[end] === '\n';
    lines++;
    demand(isWellFormed && tracker > previous, 'fileMalformed', paths.trackers, lines);
    previous = tracker;
  }
  demand(lines === turnout.online, 'trackerCount', lines, turnout.online);
}

export function listsTracker(text, tracker) {
  return text.startsWith(`${tracker}\n`) || text.includes(`\n${tracker}\n`);
}

export function checkWinners(budget) {
  const winners = new Set();
  const rivalGroups = new Set();
  for (const id of budget.funded) {
    const project = budget.projectsById.get(id);
    demand(project !== undefined && !project.withdrawn && budget.ballots > 0, 'winnerImpossible', id);
    demand(!winners.has(project) && !rivalGroups.has(project.rivalGroup), 'winnerImpossible', id);
    winners.add(project);
    if (project.rivalGroup !== null) {
      rivalGroups.add(project.rivalGroup);
    }
  }

  const cost = sumOf([...winners].map((project) => project.cost));
  const isSpentRight = cost === budget.spent && cost <= budget.amount;
  demand(isSpentRight, 'spendingWrong', cost / 100, budget.spent / 100, budget.amount / 100);

  const hasFewBallots = !budget.imported && budget.ballots < FEWEST_BALLOTS_PUBLISHED;
  demand(budget.winnersOnly === hasFewBallots, 'filesDisagree', RESULT_PATH, 'winnersOnly');
  if (budget.winnersOnly) {
    const inListOrder = budget.projects.filter((project) => winners.has(project));
    const isInListOrder = inListOrder.every((project, place) => project.id === budget.funded[place]);
    demand(isInListOrder, 'fileMalformed', RESULT_PATH, 'funded');
  }
}

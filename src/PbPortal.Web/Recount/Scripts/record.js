// Reads the files that describe the whole election, and checks them against each other: steps 2 and 3 of "Writing a
// verifier" in docs/record.md.

import { sumOf, toHundredths } from './amounts.js';
import { isAbsent } from './json.js';
import { LIMITS } from './limits.js';
import { MANIFEST_PATH, budgetPaths } from './manifest.js';
import { demand } from './problems.js';
import { CHANGES_SHAPE, ELECTION_SHAPE, RESULT_SHAPE } from './shapes.js';

const ELECTION_PATH = 'election.json';
const CHANGES_PATH = 'changes.json';
export const RESULT_PATH = 'result.json';

export async function readRecord(files) {
  const paths = [ELECTION_PATH, CHANGES_PATH, RESULT_PATH];
  paths.forEach((path) => demand(files.isListed(path), 'fileMissing', path));
  const election = await files.json(ELECTION_PATH, ELECTION_SHAPE);
  const changes = await files.json(CHANGES_PATH, CHANGES_SHAPE);
  const result = await files.json(RESULT_PATH, RESULT_SHAPE);
  demand(election.budgets.length > 0, 'fileMalformed', ELECTION_PATH, 'budgets');
  demand(election.budgets.length <= LIMITS.files, 'tooLarge');
  demand(result.budgets.length === election.budgets.length, 'filesDisagree', RESULT_PATH, 'budgets');

  const budgets = election.budgets.map((_, place) => describeBudget(election, result, place));
  files.demandExactly([...paths, ...budgets.flatMap(pathsToBeListed)]);
  return { election, changes, voters: result.voters ?? null, budgets };
}

/** All that election.json and result.json say of one budget, with money in hundredths. */
function describeBudget(election, result, place) {
  const budget = election.budgets[place];
  const { turnout, winnersOnly, funded, spent } = result.budgets[place];
  const projects = budget.projects.map(({ id, name, cost, withdrawn, rivalGroup }) => ({
    id,
    name,
    cost: toHundredths(cost),
    withdrawn,
    rivalGroup: rivalGroup ?? null,
  }));
  const projectsById = new Map(projects.map((project) => [project.id, project]));
  demand(projectsById.size === projects.length, 'fileMalformed', ELECTION_PATH, `budgets[${place}].projects`);
  demand(projects.length <= LIMITS.projects, 'tooLarge');

  // No organiser can pick snw. Were it let through, naming it would be a way round the recount.
  const counting = withDefaults(budget.counting ?? election.counting);
  demand(counting.rule !== 'snw' || election.imported, 'fileMalformed', ELECTION_PATH, 'counting.rule');
  const announced = withDefaults(election.counting);
  const hasSameRule = ['rule', 'remainder', 'excess', 'stopAtMisfit'].every((key) => counting[key] === announced[key]);
  demand(hasSameRule, 'filesDisagree', ELECTION_PATH, `budgets[${place}].counting`);
  const limits = budget.limits ?? election.limits;

  return {
    number: place + 1,
    paths: budgetPaths(place + 1),
    name: budget.name,
    amount: toHundredths(budget.amount),
    imported: election.imported,
    hasTicks: budget.ballot === 'ticks',
    maxProjects: limits?.maxProjects ?? Infinity,
    maxCost: isAbsent(limits?.maxCost) ? Infinity : toHundredths(limits.maxCost),
    counting,
    projects,
    projectsById,
    turnout,
    ballots: turnout.online + turnout.paper + turnout.imported,
    winnersOnly,
    funded,
    spent: toHundredths(spent),
  };
}

export function withDefaults({ rule, remainder, excess, minimumSupporters, minimumPoints, stopAtMisfit }) {
  return {
    rule,
    remainder,
    excess,
    minimumSupporters,
    minimumPoints: minimumPoints ?? 0,
    stopAtMisfit: stopAtMisfit ?? false,
  };
}

function pathsToBeListed({ paths, winnersOnly }) {
  return winnersOnly ? [paths.trackers] : [paths.trackers, paths.transcript, paths.ballots];
}

export function checkVersion({ election }, version) {
  const { minimumPoints, stopAtMisfit } = withDefaults(election.counting);
  const hasOwnRules = (budget) => !isAbsent(budget.counting) || !isAbsent(budget.ballot);
  const needsVersion2 = minimumPoints > 0 || stopAtMisfit || election.budgets.some(hasOwnRules);
  demand(version >= 2 || !needsVersion2, 'filesDisagree', MANIFEST_PATH, 'version');
}

export function checkVoters({ election, voters, budgets }) {
  if (voters === null) {
    demand(election.imported && budgets.length > 1, 'turnoutWrong', 'voters');
    return;
  }
  const inEachBudget = budgets.map((budget) => budget.turnout.voters);
  demand(voters >= Math.max(...inEachBudget) && voters <= sumOf(inEachBudget), 'turnoutWrong', 'voters');
}

export function checkWithdrawals({ changes, budgets }) {
  changes.forEach((change, place) => {
    if (change.kind === 'projectWithdrawn') {
      const project = budgets[change.budget - 1]?.projectsById.get(change.project);
      demand(project?.withdrawn, 'filesDisagree', CHANGES_PATH, `$[${place}].project`);
    }
  });
}

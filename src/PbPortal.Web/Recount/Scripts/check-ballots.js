// Step 7 of "Writing a verifier": ballots.pb is of this budget, and holds ballots that could have been cast in it.

import { isAmount, sumOf, toHundredths } from './amounts.js';
import { pointsOnBallot, projectTotals } from './ballots.js';
import { demand } from './problems.js';

const POINTS_IN_COIN = 100;

export function checkBallotFile(budget, file) {
  const path = budget.paths.ballots;
  const agree = (holds, field) => demand(holds, 'filesDisagree', path, field);
  const { meta, ballots } = file;

  demand(ballots.total === budget.ballots, 'ballotCount', path, ballots.total, budget.ballots);
  agree(cellIsAmount(meta.get('budget'), budget.amount), 'budget');
  agree(file.projects.length === budget.projects.length, 'PROJECTS');
  agree(meta.get('num_projects') === String(budget.projects.length), 'num_projects');
  agree(meta.get('num_votes') === String(ballots.total), 'num_votes');
  agree(file.misnumberedRow === null, `voter_id (${file.misnumberedRow})`);
  if (!budget.imported) {
    agree(meta.get('vote_type') === (budget.hasTicks ? 'approval' : 'cumulative'), 'vote_type');
    checkBallotsCastInPortal(budget, ballots);
  }
  checkProjectRows(budget, file, agree);
}

function cellIsAmount(cell, hundredths) {
  return /^\d+(\.\d+)?$/.test(cell) && isAmount(Number(cell)) && toHundredths(Number(cell)) === hundredths;
}

function checkBallotsCastInPortal(budget, ballots) {
  let row = 1;
  for (let ballot = 0; ballot < ballots.distinct; ballot++) {
    const marks = ballots.start[ballot + 1] - ballots.start[ballot];
    const pointsDue = budget.hasTicks ? marks : POINTS_IN_COIN;
    demand(marks > 0 && pointsOnBallot(ballots, ballot) === pointsDue, 'ballotInvalid', row);
    demand(!budget.hasTicks || keepsLimits(budget, ballots, ballot), 'ballotInvalid', row);
    row += ballots.voters[ballot];
  }
}

function keepsLimits(budget, ballots, ballot) {
  const ticked = Array.from(ballots.project.slice(ballots.start[ballot], ballots.start[ballot + 1]));
  const cost = sumOf(ticked.map((place) => budget.projects[place].cost));
  return ticked.length <= budget.maxProjects && cost <= budget.maxCost;
}

function checkProjectRows(budget, file, agree) {
  const totals = projectTotals(file.ballots, budget.projects.length);
  const winners = new Set(budget.funded);
  const isRenumbered = file.projects.every((row, place) => row.get('project_id') === String(place + 1))
    && budget.projects.some((project) => !isPlainId(project.id));

  budget.projects.forEach((project, place) => {
    const row = file.projects[place];
    const agreeOn = (column, holds) => agree(holds, `${column} (${project.id})`);
    const isAbsentOr = (column, value) => !row.has(column) || row.get(column) === String(value);

    agreeOn('project_id', isRenumbered || row.get('project_id') === project.id);
    agreeOn('name', !row.has('name') || lettersOf(row.get('name')) === lettersOf(project.name));
    agreeOn('cost', cellIsAmount(row.get('cost'), project.cost));
    agreeOn('selected', row.get('selected') === (winners.has(project.id) ? '1' : '0'));
    agreeOn('withdrawn', (row.get('withdrawn') || '0') === (project.withdrawn ? '1' : '0'));
    agreeOn('rival_group', (row.get('rival_group') ?? '') === (project.rivalGroup ?? ''));
    agreeOn('votes', isAbsentOr('votes', totals.supporters[place]));
    agreeOn('score', isAbsentOr('score', totals.points[place]));
  });
}

/** A CSV file may have to write spaces and punctuation otherwise than JSON does. */
function lettersOf(name) {
  return name.replace(/[^\p{L}\p{N}]/gu, '');
}

/** An id that the format can certainly hold. */
function isPlainId(id) {
  return /^[\w.-]+$/.test(id);
}

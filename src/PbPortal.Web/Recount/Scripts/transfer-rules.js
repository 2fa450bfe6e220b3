// "Transfer rules" in docs/counting.md: mt, mtc, ewt and ewtc.

import { Shares, exactFactor } from './shares.js';
import { chooseBest, chooseWorst } from './ties.js';

export function countByMinimalTransfers(tally, priority, { excess, remainder }) {
  const { support, reach } = tally.purses;
  while (tally.running.length > 0) {
    if (fundBySupport(tally, priority, excess)) {
      continue;
    }
    const inReach = coveredProjects(tally, reach);
    if (inReach.length === 0) {
      break;
    }
    fundByTransfers(tally, chooseBest(inReach, support, priority, tally.epsilon));
  }
  tally.endMainPhase();
  fundUndersupported(tally, priority, remainder);
}

export function countByElimination(tally, priority, { excess }) {
  const eliminated = [];
  while (tally.running.length > 0) {
    if (fundBySupport(tally, priority, excess)) {
      continue;
    }
    const worst = chooseWorst(tally.running, tally.purses.support, priority, tally.epsilon);
    tally.eliminate(worst);
    eliminated.push(worst.project);
  }
  tally.endMainPhase();
  reviveEliminated(tally, eliminated);
}

function coveredProjects(tally, amounts) {
  return tally.running.filter((project) => tally.fits(project) && tally.covers(amounts[project.place], project));
}

/** Step 1. Returns false if it does not apply. */
function fundBySupport(tally, priority, excess) {
  const { support } = tally.purses;
  const covered = coveredProjects(tally, support);
  if (covered.length === 0) {
    return false;
  }
  const choice = chooseBest(covered, support, priority, tally.epsilon);
  tally.fund(choice, 'support', paymentsBySupport(tally, choice.project, excess));
  return true;
}

function paymentsBySupport(tally, project, excess) {
  const { purses } = tally;
  const marks = purses.marks[project.place];
  const lonePurses = new Float64Array(marks.length);
  const otherHoldings = new Float64Array(marks.length);
  let loneMoney = 0;
  let otherMoney = 0;
  for (let entry = 0; entry < marks.length; entry++) {
    if (purses.isLone(marks, entry)) {
      lonePurses[entry] = purses.purse[marks.ballot[entry]];
      loneMoney += marks.voters[entry] * lonePurses[entry];
    } else {
      otherHoldings[entry] = purses.holding(marks, entry);
      otherMoney += marks.voters[entry] * otherHoldings[entry];
    }
  }

  if (tally.covers(loneMoney, project)) {
    const partFor = (amount) => Math.min(1, Math.max(0, amount) / loneMoney || 0);
    const part = partFor(project.cost);
    return {
      payments: lonePurses.map((purse) => part * purse),
      factor: exactFactor(excess === 'egalitarian' ? tally.startingPurse : 0),
      loneFactor: {
        least: partFor(project.cost - tally.epsilon),
        value: part,
        most: partFor(project.cost + tally.epsilon),
      },
    };
  }

  const shares = new Shares(marks);
  shares.caps.set(otherHoldings);
  if (excess === 'proportional') {
    shares.rates.set(otherHoldings);
  } else {
    shares.rates.fill(1);
  }

  // Under the egalitarian excess the shares are what the others keep. Otherwise they are what the others pay.
  const rest = project.cost - loneMoney;
  const areKept = excess === 'egalitarian';
  const factor = shares.factorFor(areKept ? otherMoney - rest : rest, tally.epsilon);
  const payments = shares.at(factor.value).map((share, entry) => {
    return lonePurses[entry] + (areKept ? otherHoldings[entry] - share : share);
  });
  return { payments, factor, loneFactor: exactFactor(1) };
}

/** Step 3. */
function fundByTransfers(tally, choice) {
  const { purses, epsilon } = tally;
  const { place, cost } = choice.project;
  const marks = purses.marks[place];
  const shares = new Shares(marks);
  let emptiesAnyPurse = 0;
  for (let entry = 0; entry < marks.length; entry++) {
    shares.caps[entry] = purses.purse[marks.ballot[entry]];
    shares.rates[entry] = purses.holding(marks, entry);
    emptiesAnyPurse = Math.max(emptiesAnyPurse, purses.runningPoints[marks.ballot[entry]] / marks.points[entry]);
  }

  const factor = shares.factorFor(cost, epsilon);
  if (purses.reach[place] <= cost + epsilon) {
    // A purse that is empty here may have a crumb left in another counter, whose t must empty that too.
    factor.most = emptiesAnyPurse;
  }
  tally.fund(choice, 'transfers', { payments: shares.at(factor.value), factor });
}

function fundUndersupported(tally, priority, remainder) {
  const { purses, epsilon } = tally;
  for (;;) {
    const fitting = tally.running.filter((project) => tally.fits(project));
    if (fitting.length === 0) {
      return;
    }
    if (remainder === 'reach') {
      const choice = chooseBest(fitting, purses.reach, priority, epsilon);
      tally.fund(choice, 'undersupported', { payments: purses.ofSupporters(choice.project) });
    } else {
      tally.fund(chooseBest(fitting, purses.support, priority, epsilon), 'undersupported', { keepsHoldings: true });
    }
  }
}

function reviveEliminated(tally, eliminated) {
  for (const project of [...eliminated].reverse()) {
    if (!tally.possible.has(project)) {
      continue;
    }
    if (tally.fits(project)) {
      tally.fund({ project, tie: null }, 'revived');
    } else {
      tally.skip({ project, tie: null });
    }
  }
}

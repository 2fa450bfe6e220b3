// "Greedy rules" in docs/counting.md: gs, gsc, ge and wm.

import { chooseBest, chooseMostPoints, firstInTieOrder } from './ties.js';

export function countBySupport(tally, priority, { stopAtMisfit }) {
  const chooseNext = (unranked) => chooseBest(unranked, tally.purses.support, priority, tally.epsilon);
  goDownRanking(tally, chooseNext, stopAtMisfit);
  tally.endMainPhase();
}

export function countByMostVotes(tally, { stopAtMisfit }) {
  goDownRanking(tally, chooseMostPoints, stopAtMisfit);
  tally.endMainPhase();
}

export function goDownRanking(tally, chooseNext, stopAtMisfit) {
  const isRunning = (project) => project.fate === null;
  for (const { project, tie } of makeRanking(tally.running, chooseNext)) {
    if (!isRunning(project)) {
      continue;
    }

    // A round tells of no tie with a project that a rival has ruled out since the ranking was made.
    const choice = firstInTieOrder([project, ...(tie?.with ?? []).filter(isRunning)]);
    if (tally.fits(project)) {
      tally.fund(choice, 'ranked');
      continue;
    }
    tally.skip(choice);
    if (stopAtMisfit) {
      tally.giveFateToRest('notReached');
      return;
    }
  }
}

function makeRanking(projects, chooseNext) {
  const ranking = [];
  let unranked = projects;
  while (unranked.length > 0) {
    const choice = chooseNext(unranked);
    ranking.push(choice);
    unranked = unranked.filter((project) => project !== choice.project);
  }
  return ranking;
}

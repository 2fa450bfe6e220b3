// "Metrics" in docs/counting.md, as far as a record has them.

import { sumOf } from './amounts.js';
import { pointsOnBallot } from './ballots.js';
import { rivalGroupOf } from './tally.js';

// The engine estimates past 50,000 partial sets. It may build them in another order, so we stop well short of that.
const MOST_PARTIAL_SETS = 20_000;

/** `normalisedSatisfaction` is null if the engine may have had to estimate it. */
export function measureOutcome(tally) {
  const { ballots } = tally.purses;
  if (ballots.total === 0) {
    return { satisfaction: 0, normalisedSatisfaction: 0, anger: 0, averageCost: 0 };
  }

  // What each project would add to the satisfaction.
  const worth = new Float64Array(tally.projects.length);
  let angry = 0;
  for (let ballot = 0; ballot < ballots.distinct; ballot++) {
    const worthOfPoint = ballots.voters[ballot] / pointsOnBallot(ballots, ballot) / ballots.total;
    let hasWinner = false;
    for (let mark = ballots.start[ballot]; mark < ballots.start[ballot + 1]; mark++) {
      worth[ballots.project[mark]] += worthOfPoint * ballots.points[mark];
      hasWinner ||= tally.projects[ballots.project[mark]].fate === 'funded';
    }
    angry += hasWinner ? 0 : ballots.voters[ballot];
  }

  const satisfaction = sumOf(tally.funded.map((round) => worth[round.project.place]));
  return {
    satisfaction,
    normalisedSatisfaction: normalise(satisfaction, highestSatisfaction(tally.projects, worth, tally.budget)),
    anger: angry / ballots.total,
    averageCost: tally.funded.length === 0 ? 0 : (tally.budget - tally.left) / tally.funded.length,
  };
}

function normalise(satisfaction, highest) {
  if (highest === null) {
    return null;
  }
  return highest === 0 ? 1 : satisfaction / highest;
}

/** The knapsack, by keeping only the sets that no cheaper set equals. Null if there are too many of them. */
function highestSatisfaction(projects, worth, budget) {
  const groups = new Map();
  for (const project of projects.filter(({ place }) => worth[place] > 0)) {
    const key = rivalGroupOf(project);
    groups.set(key, [...(groups.get(key) ?? []), project]);
  }

  let sets = [{ cost: 0, worth: 0 }];
  for (const rivals of groups.values()) {
    const withoutGroup = sets;
    for (const { cost, place } of rivals) {
      const withProject = withoutGroup
        .filter((set) => set.cost + cost <= budget)
        .map((set) => ({ cost: set.cost + cost, worth: set.worth + worth[place] }));
      sets = unbeatenSets(sets, withProject);
      if (sets.length > MOST_PARTIAL_SETS) {
        return null;
      }
    }
  }
  return sets[sets.length - 1].worth;
}

/** Merges two lists that rise in cost and worth into one that does. */
function unbeatenSets(first, second) {
  const unbeaten = [];
  let inFirst = 0;
  let inSecond = 0;
  while (inFirst < first.length || inSecond < second.length) {
    const firstIsNext = (first[inFirst]?.cost ?? Infinity) <= (second[inSecond]?.cost ?? Infinity);
    const set = firstIsNext ? first[inFirst++] : second[inSecond++];
    if (unbeaten.length === 0 || set.worth > unbeaten[unbeaten.length - 1].worth) {
      unbeaten.push(set);
    }
  }
  return unbeaten;
}

// "Ties" in docs/counting.md. A choice is the chosen project, and its tie with others or null.

export const PRIORITIES = {
  overCost: (amount, project) => amount / project.cost,
  lessCost: (amount, project) => amount - project.cost,
  plain: (amount) => amount,
};

export function byTieOrder(first, second) {
  return second.supporters - first.supporters || first.cost - second.cost || first.place - second.place;
}

export function chooseBest(projects, amounts, priority, epsilon) {
  const highest = Math.max(...projects.map((project) => priority(amounts[project.place], project)));
  return firstInTieOrder(projects.filter((project) => priority(amounts[project.place] + epsilon, project) >= highest));
}

export function chooseWorst(projects, amounts, priority, epsilon) {
  const lowest = Math.min(...projects.map((project) => priority(amounts[project.place], project)));
  const tied = projects.filter((project) => priority(amounts[project.place] - epsilon, project) <= lowest);
  return chooseFirst(tied.sort(byTieOrder).reverse());
}

export function chooseMostPoints(projects) {
  const most = Math.max(...projects.map((project) => project.points));
  return firstInTieOrder(projects.filter((project) => project.points === most));
}

export function firstInTieOrder(tied) {
  return chooseFirst([...tied].sort(byTieOrder));
}

function chooseFirst([project, ...others]) {
  if (others.length === 0) {
    return { project, tie: null };
  }
  const brokenBy = whatSetsApart(project, others[0]);
  return { project, tie: { with: others.sort((first, second) => first.place - second.place), brokenBy } };
}

function whatSetsApart(project, runnerUp) {
  if (project.supporters !== runnerUp.supporters) {
    return 'supporters';
  }
  return project.cost === runnerUp.cost ? 'place' : 'cost';
}

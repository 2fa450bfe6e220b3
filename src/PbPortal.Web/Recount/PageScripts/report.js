// Puts the verifier's report into plain words. Whatever comes from a record becomes a text node, and never markup.

import { money, number, ruleName, say, sayCode } from './words.js';

const TONES = { verified: 'good', partly: 'warn', notRecounted: 'warn', unreadable: 'warn', failed: 'bad' };

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function list(sentences) {
  return element('ul', '', ...sentences.map((sentence) => element('li', '', sentence)));
}

function problemInWords({ code, budget, values }) {
  const sentence = sayCode('Problem', code, ...values);
  return budget === null ? sentence : say('InBudget', budget, sentence);
}

function budgetInWords(budget) {
  return sayCode('Budget', budget.outcome, budget.name, ruleName(budget.rule), number(budget.ballots));
}

/** With all that the recount took on the record's word, and that a reader can compare with the announced rules. */
function recountInWords(budget) {
  const conditions = [
    budget.minimumSupporters > 1 && say('MinimumSupporters', number(budget.minimumSupporters)),
    budget.minimumPoints > 0 && say('MinimumPoints', number(budget.minimumPoints)),
    budget.stopAtMisfit && say('Stops'),
    budget.withdrawn.length > 0 && say('Withdrawn', budget.withdrawn.join(', ')),
  ];
  return [budgetInWords(budget), ...conditions.filter(Boolean)].join(' ');
}

function verdictBox(report) {
  const heading = element('h2', '', sayCode('Verdict', report.verdict));
  const box = element('div', `notice ${TONES[report.verdict]}`, heading);
  if (report.title) {
    box.append(element('p', '', report.title));
  }
  if (report.problems.length > 0) {
    box.append(list(report.problems.map(problemInWords)), element('p', '', sayCode('Advice', report.verdict)));
  }
  return box;
}

function trackerNotices({ tracker, budgets, imported }) {
  if (tracker.state === 'none') {
    return [];
  }
  if (imported) {
    return [element('p', 'notice', say('NoTrackers'))];
  }
  const names = tracker.budgets.map((budget) => budgets[budget - 1].name);
  const tone = { found: 'good', malformed: 'warn', missing: 'bad' }[tracker.state];
  return [element('p', `notice ${tone}`, sayCode('Tracker', tracker.state, names.join(', ')))];
}

function paperNotice({ name, discrepancy, note }) {
  const finding = say(discrepancy < 0 ? 'MoreSheets' : 'FewerSheets', name, number(Math.abs(discrepancy)));
  return element('p', 'notice warn', note ? `${finding} ${say('OrganisersNote', note)}` : finding);
}

function whatIsShown(report) {
  const recounted = report.budgets.filter((budget) => budget.outcome === 'recounted');
  const published = report.fingerprintGiven === 'same' ? [say('FingerprintSame')] : [];
  return [...published, say('FilesWhole'), ...recounted.map(recountInWords)];
}

function whatIsNotShown(report) {
  const sentences = report.budgets.filter((budget) => budget.outcome !== 'recounted').map(budgetInWords);
  if (report.fingerprintGiven !== 'same') {
    sentences.push(say('FingerprintNone'));
  }
  sentences.push(say(report.imported ? 'NotAsImported' : 'NotAsCast'));
  if (report.changes > 0) {
    sentences.push(say('NotChanges', number(report.changes)));
  }
  return sentences;
}

function winnersOf(budget, currency) {
  const summary = element('summary', '', say('Winners', budget.name, number(budget.funded.length)));
  const winners = budget.funded.map(({ name, cost }) =>
    element('li', '', element('span', '', name), ' ', element('span', 'amount', money(cost, currency))),
  );
  return element('details', 'more', summary, element('ol', '', ...winners));
}

/** The elements that tell a report. Of a record that fails, nothing is vouched for. */
export function drawReport(report) {
  if (report.problems.length > 0) {
    return [verdictBox(report)];
  }
  const mistyped = report.fingerprintGiven === 'malformed';
  return [
    verdictBox(report),
    ...(mistyped ? [element('p', 'notice warn', say('FingerprintMalformed'))] : []),
    ...report.budgets.filter((budget) => budget.discrepancy !== 0).map(paperNotice),
    ...trackerNotices(report),
    element('h3', '', say('Shown')),
    list(whatIsShown(report)),
    element('h3', '', say('NotShown')),
    list(whatIsNotShown(report)),
    element('p', '', say('ItsFingerprint'), ' ', element('span', 'code', report.fingerprint)),
    ...report.budgets.map((budget) => winnersOf(budget, report.currency)),
    element('p', 'small muted', say('CompareWinners')),
  ];
}

// Verifies and recounts an election's record, by "Writing a verifier" in docs/record.md.
//
// The scripts in this folder are a second opinion on the C# engine. They were written from the docs alone, and stay a
// second opinion only while changes to them are made from the docs too.

import { checkBallotFile } from './check-ballots.js';
import { checkTrackers, checkTurnout, checkWinners, listsTracker } from './check-result.js';
import { checkTranscriptAddsUp, checkTranscriptIsOfBudget } from './check-transcript.js';
import { compareWithRecount } from './compare.js';
import { canCount, countBudget } from './count.js';
import { ListedFiles, NEWEST_VERSION, readManifest } from './manifest.js';
import { readPabulib } from './pabulib.js';
import { FAILED_CODES, Problem, demand } from './problems.js';
import { Progress } from './progress.js';
import { checkVersion, checkVoters, checkWithdrawals, readRecord } from './record.js';
import { TRANSCRIPT_SHAPE } from './shapes.js';
import { isLeftBlank, readTypedFingerprint, readTypedTracker } from './typed-codes.js';
import { openZip } from './zip.js';

/**
 * Gives a report of plain data, and never throws for a bad file. `fingerprint` and `tracker` are as a person typed
 * them. Amounts in the report are in currency units, and what could not be read is null.
 */
export async function verifyRecord(blob, { fingerprint, tracker, onProgress } = {}) {
  const verification = new Verification(fingerprint, tracker, new Progress(onProgress));
  const { report, progress } = verification;
  progress.begin();
  await verification.attempt(null, () => verification.verifyZip(blob));
  report.verdict = verdictOf(report);
  progress.end();
  return report;
}

function verdictOf({ problems, budgets }) {
  if (problems.length > 0) {
    return problems.some((problem) => FAILED_CODES.includes(problem.code)) ? 'failed' : 'unreadable';
  }
  const recounted = budgets.filter((budget) => budget.outcome === 'recounted').length;
  if (recounted === 0) {
    return 'notRecounted';
  }
  return recounted === budgets.length ? 'verified' : 'partly';
}

class Verification {
  constructor(typedFingerprint, typedTracker, progress) {
    this.fingerprint = readTypedFingerprint(typedFingerprint);
    this.tracker = readTypedTracker(typedTracker);
    this.progress = progress;
    this.trackerListsSearched = 0;
    this.report = {
      verdict: null,
      problems: [],
      fingerprint: null,
      fingerprintGiven: this.fingerprint !== null || isLeftBlank(typedFingerprint) ? 'none' : 'malformed',
      version: null,
      title: null,
      currency: null,
      imported: null,
      voters: null,
      changes: null,
      tracker: { state: this.tracker !== null || isLeftBlank(typedTracker) ? 'none' : 'malformed', budgets: [] },
      budgets: [],
    };
  }

  /** A check ends at its first problem, since what follows from that would only bury it. The other checks go on. */
  async attempt(budget, check) {
    try {
      await check();
    } catch (error) {
      const { code, values } = error instanceof Problem ? error : new Problem('cannotCheck', error);
      this.report.problems.push({ code, budget, values });
    }
  }

  async verifyZip(blob) {
    const { report } = this;
    const zip = await openZip(blob);
    const manifest = await readManifest(zip);
    report.fingerprint = manifest.fingerprint;
    report.version = manifest.version;
    await this.attempt(null, () => this.compareFingerprints());
    demand(manifest.version <= NEWEST_VERSION, 'newerVersion', manifest.version);

    const files = new ListedFiles(zip, manifest);
    const record = await readRecord(files);
    report.title = record.election.title;
    report.currency = record.election.currency;
    report.imported = record.election.imported;
    report.voters = record.voters;
    report.changes = record.changes.length;
    await this.attempt(null, () => checkVersion(record, manifest.version));
    await this.attempt(null, () => checkVoters(record));
    await this.attempt(null, () => checkWithdrawals(record));

    this.progress.plan(record.budgets);
    for (const budget of record.budgets) {
      const summary = summariseBudget(budget);
      report.budgets.push(summary);
      await this.attempt(budget.number, async () => {
        summary.outcome = await this.verifyBudget(budget, record.election, files, summary);
      });
    }
  }

  compareFingerprints() {
    const { report, fingerprint } = this;
    if (fingerprint !== null) {
      report.fingerprintGiven = fingerprint === report.fingerprint ? 'same' : 'different';
      demand(fingerprint === report.fingerprint, 'otherFingerprint', fingerprint, report.fingerprint);
    }
  }

  /** Steps 4 to 8. Gives the budget's outcome. */
  async verifyBudget(budget, election, files, summary) {
    const { number, paths } = budget;
    const onRead = this.progress.stage('reading', number);
    const trackers = await files.text(paths.trackers);
    this.searchForTracker(trackers, number, election.budgets.length);
    checkTurnout(budget);
    checkTrackers(budget, trackers);
    checkWinners(budget);
    if (budget.winnersOnly) {
      return 'winnersOnly';
    }

    const transcript = await files.json(paths.transcript, TRANSCRIPT_SHAPE);
    summary.rounds = transcript.rounds.length;
    checkTranscriptIsOfBudget(budget, transcript);
    if (election.ballotsForAuditorsOnly && !files.isPresent(paths.ballots)) {
      checkTranscriptAddsUp(budget, transcript);
      return 'auditorsOnly';
    }

    const file = readPabulib(await files.text(paths.ballots), paths.ballots, onRead);
    checkBallotFile(budget, file);
    if (!canCount(budget.counting.rule)) {
      checkTranscriptAddsUp(budget, transcript);
      return 'unknownRule';
    }

    const tally = countBudget(budget, file.ballots, this.progress.stage('counting', number));
    this.progress.stage('comparing', number);
    compareWithRecount(budget, transcript, tally);
    return 'recounted';
  }

  /** A voter is told that her tracker is missing only once every budget's list has been searched. */
  searchForTracker(trackers, number, budgetCount) {
    const { tracker } = this.report;
    if (this.tracker === null) {
      return;
    }
    this.trackerListsSearched++;
    if (listsTracker(trackers, this.tracker)) {
      tracker.budgets.push(number);
      tracker.state = 'found';
    } else if (tracker.state !== 'found' && this.trackerListsSearched === budgetCount) {
      tracker.state = 'missing';
    }
  }
}

/** The budget as it was published. It counts as failed until its checks have passed. */
function summariseBudget(budget) {
  const winners = [...new Set(budget.funded)].map((id) => budget.projectsById.get(id)).filter(Boolean);
  return {
    number: budget.number,
    name: budget.name,
    amount: budget.amount / 100,
    spent: budget.spent / 100,
    ballots: budget.ballots,
    discrepancy: budget.turnout.discrepancy,
    note: budget.turnout.note ?? null,
    rule: budget.counting.rule,
    minimumSupporters: budget.counting.minimumSupporters,
    minimumPoints: budget.counting.minimumPoints,
    stopAtMisfit: budget.counting.stopAtMisfit,
    withdrawn: budget.projects.filter((project) => project.withdrawn).map((project) => project.name),
    outcome: 'failed',
    rounds: null,
    funded: winners.map(({ id, name, cost }) => ({ id, name, cost: cost / 100 })),
  };
}

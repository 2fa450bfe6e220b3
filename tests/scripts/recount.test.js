import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import test from 'node:test';
import { runInNewContext } from 'node:vm';
import { isAmount, toHundredths } from '../../src/PbPortal.Web/Recount/Scripts/amounts.js';
import { countBudget } from '../../src/PbPortal.Web/Recount/Scripts/count.js';
import { LIMITS } from '../../src/PbPortal.Web/Recount/Scripts/limits.js';
import { readPabulib } from '../../src/PbPortal.Web/Recount/Scripts/pabulib.js';
import { withDefaults } from '../../src/PbPortal.Web/Recount/Scripts/record.js';
import { verifyRecord } from '../../src/PbPortal.Web/Recount/Scripts/verify.js';
import { rehashed, unzip, zipOf } from './record-zips.js';

const SCRIPTS = '../../src/PbPortal.Web/Recount/Scripts/';
const FINGERPRINT = '4354002878c5dda35232d9e37cfca13be200e5d8d20a303b43bc1776fce98b8c';
const MANIFEST = 'manifest.json';
const ELECTION = 'election.json';
const RESULT = 'result.json';
const BALLOTS = 'budgets/1/ballots.pb';
const TRACKERS = 'budgets/1/trackers.txt';
const TRANSCRIPT = 'budgets/1/transcript.json';

const read = (path, encoding) => readFileSync(new URL(path, import.meta.url), encoding);
const recordBytes = read('../fixtures/1.0.0/record.zip');
const record = new Blob([recordBytes]);
const recordFiles = await unzip(recordBytes);

function countFile(text, options) {
  const file = readPabulib(text, 'example.pb');
  const projects = file.projects.map((row) => ({
    id: row.get('project_id'),
    cost: toHundredths(Number(row.get('cost'))),
    withdrawn: row.get('withdrawn') === '1',
    rivalGroup: row.get('rival_group') || null,
  }));
  const counting = withDefaults({ remainder: 'reach', excess: 'proportional', minimumSupporters: 0, ...options });
  return countBudget({ amount: toHundredths(Number(file.meta.get('budget'))), projects, counting }, file.ballots);
}

/** `projects` are rows of "id;cost;rival_group;withdrawn", which may end early, and `votes` are approval ballots. */
function countTicks(budget, projects, votes, options) {
  const rows = projects.map((row) => [...row.split(';'), '', ''].slice(0, 4).join(';'));
  return countFile([
    ...['META', 'key;value', `budget;${budget}`, 'vote_type;approval'],
    ...['PROJECTS', 'project_id;cost;rival_group;withdrawn', ...rows],
    ...['VOTES', 'voter_id;vote', ...votes.map((vote, place) => `${place + 1};${vote}`)],
  ].join('\n'), options);
}

const winnersOf = (tally) => tally.funded.map((round) => round.project.id);
const roundsOf = (tally) => tally.rounds.map((round) => `${round.project.id} ${round.kind}`);
const fatesOf = (tally) => tally.projects.map((project) => project.fate);
const outcomesOf = (report) => report.budgets.map((budget) => budget.outcome);
const summaryOf = (report) => [report.verdict, ...report.problems.flatMap(({ code, values }) => [code, ...values])];
const verdictOn = async (blob) => summaryOf(await verifyRecord(blob));

const editJson = (path, edit) => (files) => {
  const value = JSON.parse(files.get(path));
  edit(value);
  files.set(path, JSON.stringify(value));
};

const editText = (path, from, to) => (files) => {
  assert.ok(files.get(path).includes(from), `${path} has no ${from}`);
  files.set(path, files.get(path).replace(from, to));
};

function forged(...edits) {
  const files = new Map(recordFiles);
  edits.forEach((edit) => edit(files));
  return rehashed(files);
}

test('every example has its expected winners under every rule', () => {
  const examples = Object.entries(JSON.parse(read('../examples/expected.json', 'utf8')));
  const files = readdirSync(new URL('../examples', import.meta.url)).filter((name) => name.endsWith('.pb'));
  assert.deepEqual(examples.map(([name]) => name).sort(), files.sort());
  assert.ok(examples.length >= 34);
  for (const [name, winnersByRule] of examples) {
    for (const [rule, winners] of Object.entries(winnersByRule)) {
      assert.deepEqual(winnersOf(countFile(read(`../examples/${name}`, 'utf8'), { rule })), winners, `${name} ${rule}`);
    }
  }
});

test('each excess splits the cost by its own formula', () => {
  // The voters hold 30 and 20 in a, and it costs 40.
  const factorUnder = (excess) => {
    const tally = countTicks(120, ['a;40', 'b;500', 'c;500'], ['a,b', 'a,b,c'], { rule: 'mtc', excess });
    return tally.rounds[0].factor.value;
  };
  assert.deepEqual(['proportional', 'equal', 'egalitarian'].map(factorUnder), [0.8, 2000, 500]);
});

test('a struck project has the first fate that applies, and its ballots are set aside', () => {
  const options = { rule: 'wm', minimumSupporters: 2, minimumPoints: 3 };
  const tally = countTicks(10, ['a;1;;1', 'b;1', 'c;1', 'd;1'], ['a', 'b', 'c,d', 'c,d', 'd'], options);
  assert.deepEqual(fatesOf(tally), ['withdrawn', 'tooFewSupporters', 'tooFewPoints', 'funded']);
  assert.equal(tally.voters, 3);
});

test('stopAtMisfit ends the ranking at the first project that does not fit', () => {
  const tally = countTicks(10, ['a;6', 'b;6', 'c;1'], ['a,b,c', 'a,b', 'a'], { rule: 'wm', stopAtMisfit: true });
  assert.deepEqual(fatesOf(tally), ['funded', 'didNotFit', 'notReached']);
});

test('a free project rules out its rivals', () => {
  const tally = countTicks(10, ['a;0;r', 'b;0;r', 'c;1;r'], ['b,c', 'c'], { rule: 'mes' });
  assert.deepEqual(fatesOf(tally), ['lostToRival', 'funded', 'lostToRival']);
});

test('an eliminated project that has been passed over is not lost to a rival that is revived later', () => {
  const tally = countTicks(10, ['a;20;r', 'b;5;r', 'c;6;r'], ['a'], { rule: 'ewtc' });
  assert.deepEqual(roundsOf(tally), ['c eliminated', 'b eliminated', 'a eliminated', 'a skipped', 'b revived']);
  assert.deepEqual(fatesOf(tally), ['eliminated', 'funded', 'lostToRival']);
});

test('a greedy ranking is made before any rival is ruled out', () => {
  // ε is 1. By support less cost, b is within ε of a and of c, but c is not within ε of a.
  const projects = ['w;1;r', 'a;499999998.5;r', 'b;1499999999.2', 'c;2500000000'];
  assert.deepEqual(winnersOf(countTicks(1e10, projects, [...'wwwwabbccc'], { rule: 'ge' })), ['w', 'b', 'c']);
});

test('Equal Shares raises the purse until nothing fits, without making millions of runs', () => {
  const tally = countTicks(1e6, ['a;200000', 'b;300000'], [...Array(4999).fill('a'), 'b'], { rule: 'mes' });
  assert.deepEqual(roundsOf(tally), ['a equalShares', 'b equalShares']);
  assert.equal(tally.startingPurse, toHundredths(300000));
});

test('Equal Shares throws away a run that overspends, and goes on by most votes', () => {
  const tally = countTicks(10, ['a;4', 'b;6', 'c;6'], ['a', 'b', 'c'], { rule: 'mes' });
  assert.deepEqual(roundsOf(tally), ['a equalShares', 'b ranked', 'c skipped']);
  assert.equal(tally.startingPurse, toHundredths(5));
});

test('the largest amounts are exact to the hundredth', () => {
  assert.equal(toHundredths(9999999999999.99), 999999999999999);
  const amounts = [1e13, 9999999999999.99, 10000000000000.01, 0.001, -1, '1'];
  assert.deepEqual(amounts.map(isAmount), [true, true, false, false, false, false]);
  assert.deepEqual(winnersOf(countTicks(1e13, ['a;9999999999999.99', 'b;0.02'], ['a,b', 'a'], { rule: 'wm' })), ['a']);
});

test('a record of version 1 is recounted, apart from its budgets with few ballots', async () => {
  const { budgets, ...report } = await verifyRecord(record);
  assert.deepEqual(report, {
    verdict: 'partly',
    problems: [],
    fingerprint: FINGERPRINT,
    fingerprintGiven: 'none',
    version: 1,
    title: 'Test budget',
    currency: 'EUR',
    imported: false,
    voters: 32,
    changes: 2,
    tracker: { state: 'none', budgets: [] },
  });
  assert.deepEqual(outcomesOf({ budgets }), ['recounted', 'winnersOnly', 'winnersOnly']);
  assert.deepEqual(budgets[0], {
    number: 1,
    name: 'City-wide',
    amount: 1000,
    spent: 900,
    ballots: 27,
    discrepancy: 1,
    note: null,
    rule: 'mtc',
    minimumSupporters: 1,
    minimumPoints: 0,
    stopAtMisfit: false,
    withdrawn: [],
    outcome: 'recounted',
    rounds: 3,
    funded: [
      { id: '4', name: 'Trees', cost: 200 },
      { id: '3', name: 'Cycle lane', cost: 300 },
      { id: '2', name: 'Library', cost: 400 },
    ],
  });
});

test('a budget’s own counting takes the place of the election’s, in version 2 only', async () => {
  const ownCounting = editJson(ELECTION, (election) => {
    election.budgets[0].counting = election.counting;
    election.counting = { ...election.counting, minimumSupporters: 99 };
  });
  const version2 = editJson(MANIFEST, (manifest) => (manifest.version = 2));
  assert.deepEqual(await verdictOn(zipOf(forged(ownCounting, version2))), ['partly']);
  assert.deepEqual(await verdictOn(zipOf(forged(ownCounting))), ['failed', 'filesDisagree', MANIFEST, 'version']);
});

test('ballots may be absent only if they are kept for auditors, and the transcript must still add up', async () => {
  const forAuditors = editJson(ELECTION, (election) => (election.ballotsForAuditorsOnly = true));
  const publicCopy = (...edits) => zipOf([...forged(...edits)].filter(([path]) => path !== BALLOTS));
  const report = await verifyRecord(publicCopy(forAuditors));
  assert.deepEqual([report.verdict, outcomesOf(report)[0]], ['notRecounted', 'auditorsOnly']);
  assert.deepEqual(await verdictOn(publicCopy()), ['failed', 'fileMissing', BALLOTS]);

  const unbalanced = publicCopy(forAuditors, editJson(TRANSCRIPT, ({ rounds }) => (rounds[1].held += 1)));
  assert.deepEqual(await verdictOn(unbalanced), ['failed', 'filesDisagree', TRANSCRIPT, 'rounds[1].held']);
});

const FORGERIES = {
  'a ballot that nobody could cast': [editText(BALLOTS, '\n9;4,1;80,20', '\n9;4,1;80,21'), 'ballotInvalid', '9'],
  'a vote for no project': [editText(BALLOTS, '\n1;2;100', '\n1;9;100'), 'ballotInvalid', '1'],
  'a ballot taken out': [editText(BALLOTS, '27;3,4;50,50\n', ''), 'ballotCount', BALLOTS, '26', '27'],
  'a moved point': [editText(BALLOTS, '27;3,4;50,50', '27;3,4;49,51'), 'filesDisagree', BALLOTS, 'score (3)'],
  'the selected column': [editText(BALLOTS, 'Park;0', 'Park;1'), 'filesDisagree', BALLOTS, 'selected (1)'],
  'a project’s name': [editText(ELECTION, 'Trees', 'Statue'), 'filesDisagree', BALLOTS, 'name (4)'],
  'a tracker taken out': [editText(TRACKERS, '0AX4CXSC8YX4MM45\n', ''), 'trackerCount', '24', '25'],
  'a tracker twice': [editText(TRACKERS, '1KSMMV97VWNZWGQ9', '0AX4CXSC8YX4MM45'), 'fileMalformed', TRACKERS, '2'],
  'a winner twice': [editJson(RESULT, ({ budgets }) => budgets[0].funded.push('4')), 'winnerImpossible', '4'],
  'the spending': [editJson(RESULT, ({ budgets }) => budgets[1].spent++), 'spendingWrong', '300', '301', '500'],
  'the voters': [editJson(RESULT, (result) => (result.voters = 33)), 'turnoutWrong', 'voters'],
  'the turnout': [editJson(RESULT, ({ budgets }) => budgets[0].turnout.paper++), 'turnoutWrong', 'turnout.voters'],
  'a payment': [editJson(TRANSCRIPT, ({ rounds }) => (rounds[1].paid += 1e-6)), 'roundDiffers', '2', 'paid'],
  'a fate': [editText(TRANSCRIPT, 'didNotFit', 'eliminated'), 'figureDiffers', 'fate (1)'],
  'a rule that gets no recount': [editText(ELECTION, 'mtc', 'snw'), 'fileMalformed', ELECTION, 'counting.rule'],
  'a key twice': [editText(RESULT, '{', '{"v\\u006fters": 1,'), 'fileMalformed', RESULT, 'voters'],
  'a list for an object': [(files) => files.set(RESULT, '[]'), 'fileMalformed', RESULT, '$'],
  'a file that is no JSON': [(files) => files.set(RESULT, '{'), 'fileMalformed', RESULT, 'JSON'],
  'a file called __proto__': [(files) => files.set('__proto__', ''), 'fileUnexpected', '__proto__'],
  'a file taken out': [(files) => files.delete(TRANSCRIPT), 'fileMissing', TRANSCRIPT],
};

for (const [name, [edit, ...problem]] of Object.entries(FORGERIES)) {
  test(`a forgery with fresh hashes fails: ${name}`, async () => {
    assert.deepEqual(await verdictOn(zipOf(forged(edit))), ['failed', ...problem]);
  });
}

test('only the recount finds winners that do not follow from the ballots', async () => {
  const report = await verifyRecord(zipOf(forged(editText(ELECTION, 'mtc', 'wm'), editText(TRANSCRIPT, 'mtc', 'wm'))));
  assert.deepEqual(report.problems, [{ code: 'winnersDiffer', budget: 1, values: ['1', '4', '2'] }]);
  assert.deepEqual(outcomesOf(report), ['failed', 'winnersOnly', 'winnersOnly']);
});

function* leavesOf(value, keys = []) {
  if (typeof value !== 'object' || value === null || value.length === 0) {
    yield keys;
    return;
  }
  for (const key of Object.keys(value)) {
    yield* leavesOf(value[key], [...keys, key]);
  }
}

test('no single value of a transcript can be altered', async () => {
  const leaves = [...leavesOf(JSON.parse(recordFiles.get(TRANSCRIPT)))];
  assert.equal(leaves.length, 134);
  for (const keys of leaves) {
    const alter = editJson(TRANSCRIPT, (transcript) => {
      const holder = keys.slice(0, -1).reduce((value, key) => value[key], transcript);
      const value = holder[keys.at(-1)];
      holder[keys.at(-1)] = typeof value === 'boolean' ? !value : value + 0.01;
    });
    assert.equal((await verifyRecord(zipOf(forged(alter)))).verdict, 'failed', keys.join('.'));
  }
});

test('a file that is changed, added or given twice behind the manifest’s back fails', async () => {
  const changed = new Map(recordFiles).set(TRACKERS, '');
  assert.deepEqual(await verdictOn(zipOf(changed)), ['failed', 'fileChanged', TRACKERS]);
  const added = [...recordFiles, ['constructor', '']];
  assert.deepEqual(await verdictOn(zipOf(added)), ['failed', 'fileUnexpected', 'constructor']);
  assert.deepEqual(await verdictOn(zipOf([...recordFiles, [RESULT, '{}']])), ['failed', 'fileTwice', RESULT]);
});

test('what is no record of a known version is unreadable', async () => {
  for (const notZip of [new Blob([]), new Blob(['<html>Not found</html>']), null]) {
    assert.deepEqual(await verdictOn(notZip), ['unreadable', 'notZip']);
  }
  for (const entries of [[], [['photo.jpg', '']], [[MANIFEST, 'null']], [[MANIFEST, '{"format":"other"}']]]) {
    assert.deepEqual(await verdictOn(zipOf(entries)), ['unreadable', 'notRecord']);
  }
  const newer = forged(editJson(MANIFEST, (manifest) => (manifest.version = 3)));
  assert.deepEqual(await verdictOn(zipOf(newer)), ['unreadable', 'newerVersion', '3']);
});

test('a zip that is cut short is damaged', async () => {
  for (let length = 4; length < record.size; length += 53) {
    assert.deepEqual(await verdictOn(record.slice(0, length)), ['unreadable', 'damaged']);
  }
});

test('a flipped bit either makes the zip unreadable or changes nothing', async () => {
  const honest = await verifyRecord(record);
  for (let at = 0; at < recordBytes.length; at += 29) {
    const bytes = Buffer.from(recordBytes);
    bytes[at] ^= 1 << (at % 8);
    const report = await verifyRecord(new Blob([bytes]));
    if (report.verdict === 'unreadable') {
      assert.notEqual(report.problems[0].code, 'cannotCheck', `byte ${at}`);
    } else {
      assert.deepEqual(report, honest, `byte ${at}`);
    }
  }
});

test('a zip that is or unpacks too large is refused, whatever size it declares', async () => {
  const huge = { size: LIMITS.zipBytes + 1, slice: assert.fail, arrayBuffer: assert.fail };
  assert.deepEqual(await verdictOn(huge), ['unreadable', 'tooLarge']);
  assert.deepEqual(await verdictOn(zipOf([[MANIFEST, '{}', LIMITS.jsonBytes + 1]])), ['unreadable', 'tooLarge']);
  assert.deepEqual(await verdictOn(zipOf([[MANIFEST, Buffer.alloc(20e6), 20_000]])), ['unreadable', 'damaged']);
});

test('a fingerprint is read however it is typed', async () => {
  const given = async (fingerprint) => {
    const report = await verifyRecord(record, { fingerprint });
    return [report.fingerprintGiven, ...summaryOf(report)];
  };
  const other = '0'.repeat(64);
  assert.deepEqual(await given(` ${FINGERPRINT.toUpperCase().replace(/.{8}/g, '$& - ')}\n`), ['same', 'partly']);
  assert.deepEqual(await given(other), ['different', 'failed', 'otherFingerprint', other, FINGERPRINT]);
  assert.deepEqual(await given(FINGERPRINT.slice(1)), ['malformed', 'partly']);
  assert.deepEqual(await given('  '), ['none', 'partly']);
});

test('a tracker is read however it is typed', async () => {
  const search = async (tracker) => (await verifyRecord(record, { tracker })).tracker;
  assert.deepEqual(await search('oax4-cxsc-8yx4-mm45'), { state: 'found', budgets: [1] });
  assert.deepEqual(await search('lKSM MV97–VWNZ\u200bWGQ9'), { state: 'found', budgets: [1] });
  assert.deepEqual(await search('ＱＦＡ５－３Ｄ７５　Ｃ２Ｉｒ－８ＹＱ８'), { state: 'found', budgets: [2] });
  assert.deepEqual(await search('0000 0000 0000 0000'), { state: 'missing', budgets: [] });
  assert.deepEqual(await search('0AX4 CXSC 8YX4'), { state: 'malformed', budgets: [] });
  assert.deepEqual(await search('UAX4 CXSC 8YX4 MM45'), { state: 'malformed', budgets: [] });
});

test('a tracker is not called missing from a list that could not be read', async () => {
  const report = await verifyRecord(zipOf(new Map(recordFiles).set(TRACKERS, '')), { tracker: '0AX4CXSC8YX4MM45' });
  assert.equal(report.tracker.state, 'none');
});

test('progress rises from 0 to 1 through the stages', async () => {
  const told = [];
  await verifyRecord(record, { onProgress: (progress) => told.push(progress) });
  const fractions = told.map((progress) => progress.fraction);
  const stages = new Set(told.map((progress) => progress.stage));
  assert.deepEqual(fractions, [...fractions].sort((first, second) => first - second));
  assert.deepEqual([...stages], ['opening', 'reading', 'counting', 'comparing', 'done']);
  assert.deepEqual(told.at(-1), { stage: 'done', budget: null, budgets: 3, fraction: 1 });
});

test('the modules still work when they are joined into one classic script', async () => {
  const names = readdirSync(new URL(SCRIPTS, import.meta.url)).filter((name) => !/^(page|worker)\.js$/.test(name));
  const joined = names.sort().map((name) => read(SCRIPTS + name, 'utf8')).join('\n')
    .replace(/^import \{[^}]*\} from '\.\/[\w-]+\.js';$/gm, '')
    .replace(/^export /gm, '');
  const declared = [...joined.matchAll(/^(?:async function|function|class|const|let) (\w+)/gm)].map(([, name]) => name);
  assert.equal(new Set(declared).size, declared.length);
  assert.doesNotMatch(joined, /<\/script|<!--/i);

  const verify = runInNewContext(`${joined}; verifyRecord`, { crypto, DecompressionStream, TextDecoder, Uint8Array });
  assert.deepEqual(structuredClone(await verify(record)), await verifyRecord(record));
});

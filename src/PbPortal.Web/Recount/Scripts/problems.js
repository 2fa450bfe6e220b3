// Everything that a report can find wrong. A problem is a code, a budget's number or null, and a list of strings, so
// that the page can word it in the reader's language. Beside each code stand its values, in order.

/** The record could not be checked. These say nothing against the election. */
export const UNREADABLE_CODES = [
  'notZip', //          The file is no zip.
  'damaged', //         The zip is cut short or corrupt, or is packed in a way that records are not.
  'tooLarge', //        The record is past one of the limits in limits.js.
  'notRecord', //       The zip has no manifest of a PbPortal record.
  'newerVersion', //    [version]
  'cannotCheck', //     [the browser's own message] It lacks a feature, ran out of memory or could not read the file.
];

/** The record contradicts itself, or is not the one that was asked for. */
export const FAILED_CODES = [
  'otherFingerprint', //  [the fingerprint given, the record's own]
  'fileTwice', //         [path] The zip holds two files of this name.
  'fileMissing', //       [path] The zip or the manifest lacks a file that this election must have.
  'fileUnexpected', //    [path] The zip or the manifest has a file that this election must not have.
  'fileChanged', //       [path] The file does not have the hash that the manifest lists.
  'fileMalformed', //     [path, field or line number] The file is not written as the format says.
  'filesDisagree', //     [path, field] The file says something else than the rest of the record.
  'turnoutWrong', //      [field of result.json] The numbers of voters and ballots do not add up.
  'trackerCount', //      [trackers listed, online ballots in the turnout]
  'ballotCount', //       [path, ballots in that file, ballots in the turnout]
  'ballotInvalid', //     [row of VOTES, from 1] Nobody could have cast this ballot.
  'winnerImpossible', //  [project] It is unknown, named twice, withdrawn, a winner's rival, or nobody voted at all.
  'spendingWrong', //     [what the winners cost, what the result says, the budget's amount] In currency units.
  'winnersDiffer', //     [place from 1, project published there, project recounted there] A dash stands for none.
  'roundDiffers', //      [round, field] The same winners, but the transcript tells this round otherwise.
  'figureDiffers', //     [field] The same winners and rounds, but another figure of the transcript is wrong.
];

// Values come from the record, whose author could fill the page with them.
const LONGEST_VALUE = 200;

export class Problem extends Error {
  constructor(code, ...values) {
    super(code);
    this.code = code;
    this.values = values.map((value) => String(value).slice(0, LONGEST_VALUE));
  }
}

export function demand(holds, code, ...values) {
  if (!holds) {
    throw new Problem(code, ...values);
  }
}

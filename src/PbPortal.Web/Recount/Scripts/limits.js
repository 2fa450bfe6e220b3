// What a browser tab can hold and count. A record past these may be honest, so it is unreadable and not failed.

const MEGABYTE = 1024 * 1024;

export const LIMITS = {
  zipBytes: 500 * MEGABYTE,
  files: 10_000,
  directoryBytes: 10 * MEGABYTE,
  unpackedBytes: 2048 * MEGABYTE,
  fileBytes: 200 * MEGABYTE,
  jsonBytes: 100 * MEGABYTE,

  // For each budget. A project's points then add up to at most 5 × 10¹⁵, which a double holds exactly.
  ballots: 5_000_000,
  distinctMarks: 20_000_000,

  // The rest are the engine's own. Amounts are in hundredths, and are exact as well.
  projects: 5000,
  amount: 1e15,
  points: 1e9,
  equalSharesSteps: 2e10,
};

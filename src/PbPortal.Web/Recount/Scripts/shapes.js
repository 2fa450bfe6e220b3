// The shape of each JSON file, from docs/record.md. Fields that are not named here are ignored.

import { isAmount } from './amounts.js';

const isText = (value) => typeof value === 'string';
const isFlag = (value) => typeof value === 'boolean';
const isFigure = (value) => Number.isFinite(value);
const isWhole = (value) => Number.isSafeInteger(value);
const isCount = (value) => isWhole(value) && value >= 0;
const isMoney = (value) => isAmount(value);
const isInstant = (value) => isText(value) && /^\d{4}-\d\d-\d\dT\d\d:\d\d/.test(value);
const isOneOf = (...names) => (value) => names.includes(value);

// Tested whole, because these lists are most of a transcript.
const areFigures = (value) => Array.isArray(value) && value.every(isFigure);
const areTexts = (value) => Array.isArray(value) && value.every(isText);

const COUNTING_SHAPE = {
  rule: isOneOf('mtc', 'mt', 'ewtc', 'ewt', 'gs', 'gsc', 'ge', 'wm', 'mes', 'snw'),
  remainder: isOneOf('reach', 'support'),
  excess: isOneOf('proportional', 'equal', 'egalitarian'),
  minimumSupporters: isCount,
  'minimumPoints?': isCount,
  'stopAtMisfit?': isFlag,
};

const LIMITS_SHAPE = { maxProjects: isCount, 'maxCost?': isMoney };

export const ELECTION_SHAPE = {
  slug: isText,
  title: isText,
  currency: isText,
  timeZone: isText,
  openedAt: isInstant,
  closedAt: isInstant,
  imported: isFlag,
  ballotsForAuditorsOnly: isFlag,
  engine: isText,
  counting: COUNTING_SHAPE,
  'limits?': LIMITS_SHAPE,
  budgets: [{
    name: isText,
    'district?': isText,
    amount: isMoney,
    'counting?': COUNTING_SHAPE,
    'limits?': LIMITS_SHAPE,
    'ballot?': isOneOf('ticks'),
    projects: [{ id: isText, name: isText, cost: isMoney, withdrawn: isFlag, 'rivalGroup?': isText }],
  }],
};

export const CHANGES_SHAPE = [{ at: isInstant, kind: isText, 'budget?': isCount, 'project?': isText }];

export const RESULT_SHAPE = {
  'voters?': isCount,
  budgets: [{
    winnersOnly: isFlag,
    funded: areTexts,
    spent: isMoney,
    turnout: {
      voters: isCount,
      online: isCount,
      paper: isCount,
      spoiled: isCount,
      discrepancy: isWhole,
      imported: isCount,
      'note?': isText,
    },
  }],
};

export const TRANSCRIPT_SHAPE = {
  counting: COUNTING_SHAPE,
  budget: isMoney,
  ballots: isCount,
  setAside: isCount,
  purse: isFigure,
  funded: areTexts,
  spent: isMoney,
  metrics: { satisfaction: isFigure, normalisedSatisfaction: isFigure, anger: isFigure, averageCost: isFigure },
  projects: [{
    id: isText,
    cost: isMoney,
    supporters: isCount,
    points: isFigure,
    fate: isText,
    'round?': isCount,
    firstSupport: isFigure,
    lastSupport: isFigure,
    lastReach: isFigure,
    supportersPaid: areFigures,
    supportersKept: isFigure,
  }],
  rounds: [{
    round: isCount,
    project: isText,
    kind: isText,
    inRemainderPhase: isFlag,
    'factor?': isFigure,
    'loneFactor?': isFigure,
    paid: isFigure,
    fromRemainder: isFigure,
    exhausted: isFigure,
    held: isFigure,
    left: isMoney,
    'tie?': { with: areTexts, brokenBy: isText },
    excluded: areTexts,
    running: areTexts,
    support: areFigures,
    reach: areFigures,
  }],
};

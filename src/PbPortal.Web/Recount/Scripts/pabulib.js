// Reads ballots.pb: CSV with ";" between cells, in the three tables META, PROJECTS and VOTES.

import { BallotPile } from './ballots.js';
import { LIMITS } from './limits.js';
import { demand } from './problems.js';

const VOTE_TYPES = ['approval', 'choose-1', 'ordinal', 'cumulative', 'scoring'];

// Far more than any file has. They keep a file of nothing but separators from filling the memory.
const MOST_META_ROWS = 10_000;
const MOST_COLUMNS = 1000;
const MOST_MARKS_IN_ROW = 100_000;

class CsvReader {
  constructor(text, path) {
    this.text = text;
    this.path = path;
    this.at = 0;
    this.line = 0;
    this.plainCell = /[^;\r\n]*/y;
  }

  demandWellFormed(holds) {
    demand(holds, 'fileMalformed', this.path, this.line);
  }

  /** The cells of the next row that is not blank, or null at the end. */
  nextRow() {
    while (this.at < this.text.length) {
      const row = this.readRow();
      if (row.length > 1 || row[0] !== '') {
        return row;
      }
    }
    return null;
  }

  readRow() {
    this.line++;
    const row = [this.readCell()];
    while (this.skip(';')) {
      row.push(this.readCell());
      this.demandWellFormed(row.length <= MOST_COLUMNS);
    }
    this.demandWellFormed(this.skip('\n') || this.skip('\r\n') || this.at === this.text.length);
    return row;
  }

  readCell() {
    if (this.text[this.at] === '"') {
      return this.readQuotedCell();
    }
    const start = this.at;
    this.plainCell.lastIndex = start;
    this.plainCell.test(this.text);
    this.at = this.plainCell.lastIndex;
    return this.text.slice(start, this.at);
  }

  /** A quote inside the cell is doubled, so the cell reads as quoted parts with nothing between them. */
  readQuotedCell() {
    const parts = [];
    while (this.skip('"')) {
      const end = this.text.indexOf('"', this.at);
      this.demandWellFormed(end >= 0);
      parts.push(this.text.slice(this.at, end));
      this.at = end + 1;
    }
    return parts.join('"');
  }

  skip(text) {
    const found = this.text.startsWith(text, this.at);
    if (found) {
      this.at += text.length;
    }
    return found;
  }

  readHeader(...required) {
    const header = this.nextRow();
    this.demandWellFormed(header !== null && new Set(header).size === header.length);
    this.demandWellFormed(required.every((column) => header.includes(column)));
    return header;
  }

  /** The cells of the next row, or null at the title of the next table. */
  nextRowBefore(title) {
    const cells = this.nextRow();
    this.demandWellFormed(cells !== null);
    return cells.length === 1 && cells[0] === title ? null : cells;
  }
}

/**
 * Gives `meta`, `projects`, the merged `ballots`, and `misnumberedRow`: the first row of VOTES whose voter_id is not
 * its number, or null. `onProgress` is told what part of the text has been read.
 */
export function readPabulib(text, path, onProgress = () => {}) {
  const csv = new CsvReader(text, path);
  csv.demandWellFormed(csv.nextRow()?.join() === 'META');

  const meta = readMeta(csv);
  demand(VOTE_TYPES.includes(meta.get('vote_type')), 'fileMalformed', path, 'vote_type');

  const projects = readProjectRows(csv);
  const places = new Map(projects.map((project, place) => [project.get('project_id'), place]));
  demand(places.size === projects.length, 'fileMalformed', path, 'project_id');

  return { meta, projects, ...readVotes(csv, meta.get('vote_type'), places, onProgress) };
}

function readMeta(csv) {
  csv.readHeader('key', 'value');
  const meta = new Map();
  for (let cells = csv.nextRowBefore('PROJECTS'); cells !== null; cells = csv.nextRowBefore('PROJECTS')) {
    const [key, ...value] = cells;
    csv.demandWellFormed(!meta.has(key) && meta.size < MOST_META_ROWS);
    meta.set(key, value.join(';'));
  }
  return meta;
}

/** Each row is a Map from column to cell. */
function readProjectRows(csv) {
  const header = csv.readHeader('project_id', 'cost');
  const rows = [];
  for (let cells = csv.nextRowBefore('VOTES'); cells !== null; cells = csv.nextRowBefore('VOTES')) {
    csv.demandWellFormed(cells.length === header.length && rows.length < LIMITS.projects);
    rows.push(new Map(header.map((column, place) => [column, cells[place]])));
  }
  return rows;
}

function readVotes(csv, voteType, places, onProgress) {
  const header = csv.readHeader('voter_id', 'vote');
  const idColumn = header.indexOf('voter_id');
  const voteColumn = header.indexOf('vote');
  const pointsColumn = header.indexOf('points');
  const pile = new BallotPile();
  let misnumberedRow = null;
  let previous = null;
  let row = 0;

  for (let cells = csv.nextRow(); cells !== null; cells = csv.nextRow()) {
    row++;
    demand(row <= LIMITS.ballots, 'tooLarge');
    csv.demandWellFormed(cells.length === header.length);
    if (misnumberedRow === null && cells[idColumn] !== String(row)) {
      misnumberedRow = row;
    }

    // A record's rows are sorted by content, so equal ballots are neighbours.
    const vote = cells[voteColumn];
    const points = pointsColumn < 0 ? '' : cells[pointsColumn];
    if (previous?.vote === vote && previous.points === points) {
      pile.repeatLast();
    } else {
      const marks = readMarks(vote, points, voteType, places);
      demand(marks !== null, 'ballotInvalid', row);
      pile.add(marks, 1);
      previous = { vote, points };
    }
    if (row % 10_000 === 0) {
      onProgress(csv.at / csv.text.length);
    }
  }
  return { ballots: pile.finish(), misnumberedRow };
}

/** A Map from a project's place to its points, or null if the cells are no ballot. */
function readMarks(voteCell, pointsCell, voteType, places) {
  const projects = voteCell === '' ? [] : voteCell.split(',', MOST_MARKS_IN_ROW + 1).map((id) => places.get(id));
  if (projects.includes(undefined) || projects.length > MOST_MARKS_IN_ROW) {
    return null;
  }
  if (pointsCell !== '') {
    return marksFromPoints(projects, pointsCell.split(',', MOST_MARKS_IN_ROW + 1));
  }
  if (voteType === 'cumulative' || voteType === 'scoring') {
    return projects.length === 0 ? new Map() : null;
  }
  const different = [...new Set(projects)];
  const pointsAt = (rank) => (voteType === 'ordinal' ? different.length - rank : 1);
  return new Map(different.map((project, rank) => [project, pointsAt(rank)]));
}

function marksFromPoints(projects, cells) {
  if (cells.length !== projects.length) {
    return null;
  }
  const marks = new Map();
  for (let place = 0; place < projects.length; place++) {
    const points = (marks.get(projects[place]) ?? 0) + Number(cells[place]);
    if (!/^\d+$/.test(cells[place]) || points > LIMITS.points) {
      return null;
    }
    if (points > 0) {
      marks.set(projects[place], points);
    }
  }
  return marks;
}

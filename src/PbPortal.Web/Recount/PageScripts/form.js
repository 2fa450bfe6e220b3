// Hands the reader's file to the verifier, and shows its progress and its report.

import { drawReport } from './report.js';
import { say } from './words.js';

const byId = (id) => document.getElementById(id);

let worker = null;

/** Also takes away the last report, which must not seem to be about another file. */
function stop() {
  if (worker) {
    worker.onmessage = null;
    worker.terminate();
  }
  worker = null;
  byId('working').hidden = true;
  byId('report').replaceChildren();
}

function showProgress({ budget, budgets, fraction }) {
  byId('stage').textContent = budget ? say('Counting', budget, budgets) : say('Reading');
  byId('progress').value = fraction;
  byId('working').hidden = false;
}

function showReport(report) {
  stop();
  byId('report').append(...drawReport(report));
  byId('report').focus();
  byId('report').scrollIntoView();
}

function recount(workerAddress) {
  const [file] = byId('record').files;
  stop();
  byId('record-missing').hidden = file !== undefined;
  if (!file) {
    byId('record').focus();
    return;
  }

  showProgress({ fraction: 0 });
  worker = new Worker(workerAddress);
  worker.onmessage = ({ data }) => (data.report ? showReport(data.report) : showProgress(data.progress));
  worker.onerror = ({ message }) =>
    showReport({ verdict: 'unreadable', problems: [{ code: 'cannotCheck', budget: null, values: [message] }] });
  worker.postMessage({ file, fingerprint: byId('fingerprint').value, tracker: byId('tracker').value });
}

function browserCanRecount() {
  try {
    new DecompressionStream('deflate-raw');
    return true;
  } catch {
    return false;
  }
}

function start() {
  // The links of a saved copy would lead nowhere, and it may hold the report that was on the screen.
  for (const part of document.querySelectorAll('[data-online]')) {
    part.hidden = !location.protocol.startsWith('http');
  }
  const canRecount = browserCanRecount();
  byId('needs-browser').hidden = canRecount;
  byId('form').hidden = !canRecount;
  stop();

  const workerAddress = URL.createObjectURL(new Blob([byId('worker').textContent], { type: 'text/javascript' }));
  byId('record').addEventListener('change', () => {
    byId('record-missing').hidden = true;
    stop();
  });
  byId('cancel').addEventListener('click', () => {
    stop();
    byId('record').focus();
  });
  byId('form').addEventListener('submit', (submission) => {
    submission.preventDefault();
    recount(workerAddress);
  });
}

document.addEventListener('DOMContentLoaded', start);

// Where the verifier meets the page, which starts a new worker for each recount.

import { verifyRecord } from './verify.js';

self.onmessage = async ({ data: { file, fingerprint, tracker } }) => {
  const onProgress = (progress) => self.postMessage({ progress });
  self.postMessage({ report: await verifyRecord(file, { fingerprint, tracker, onProgress }) });
};

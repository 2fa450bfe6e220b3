// node tests/scripts/verify-records.js A.zip B.zip ...
// Prints the browser verifier's report on each record, as one line of JSON. The exit code is 0 whatever the verdicts.

import { readFile } from 'node:fs/promises';
import { verifyRecord } from '../../src/PbPortal.Web/Recount/Scripts/verify.js';

for (const path of process.argv.slice(2)) {
  const report = await verifyRecord(new Blob([await readFile(path)]));
  console.log(JSON.stringify(report));
}

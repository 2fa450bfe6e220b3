// Steps 1 and 2 of "Writing a verifier": the manifest, and the files that it vouches for.

import { decodeText, demandDistinctKeys, findMisshapen, isJsonObject, parseJson } from './json.js';
import { LIMITS } from './limits.js';
import { Problem, demand } from './problems.js';

export const MANIFEST_PATH = 'manifest.json';
export const NEWEST_VERSION = 2;

async function sha256(bytes) {
  const hash = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));
  return Array.from(hash, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

export async function readManifest(zip) {
  demand(zip.has(MANIFEST_PATH), 'notRecord');
  const bytes = await zip.read(MANIFEST_PATH, LIMITS.jsonBytes);
  const text = new TextDecoder().decode(bytes);
  let manifest;
  try {
    manifest = JSON.parse(text);
  } catch {
    throw new Problem('notRecord');
  }
  demand(manifest?.format === 'pbportal-record', 'notRecord');
  demand(Number.isSafeInteger(manifest.version) && manifest.version >= 1, 'fileMalformed', MANIFEST_PATH, 'version');
  demandDistinctKeys(text, MANIFEST_PATH);
  return { version: manifest.version, files: manifest.files, fingerprint: await sha256(bytes) };
}

export function budgetPaths(number) {
  return {
    trackers: `budgets/${number}/trackers.txt`,
    transcript: `budgets/${number}/transcript.json`,
    ballots: `budgets/${number}/ballots.pb`,
  };
}

/** The only way to a record's files, so that nothing is read without its hash being checked. */
export class ListedFiles {
  constructor(zip, manifest) {
    demand(isJsonObject(manifest.files), 'fileMalformed', MANIFEST_PATH, 'files');
    this.zip = zip;

    // A Map, because a path may be called "__proto__" or "constructor".
    this.hashes = new Map(Object.entries(manifest.files));
    for (const [path, hash] of this.hashes) {
      demand(typeof hash === 'string' && /^[0-9a-f]{64}$/.test(hash), 'fileMalformed', MANIFEST_PATH, path);
    }
    for (const path of zip.paths) {
      demand(path === MANIFEST_PATH || this.hashes.has(path), 'fileUnexpected', path);
    }
  }

  demandExactly(paths) {
    const wanted = new Set(paths);
    for (const path of wanted) {
      demand(this.hashes.has(path), 'fileMissing', path);
    }
    for (const path of this.hashes.keys()) {
      demand(wanted.has(path), 'fileUnexpected', path);
    }
  }

  isListed(path) {
    return this.hashes.has(path);
  }

  isPresent(path) {
    return this.zip.has(path);
  }

  async text(path, mostBytes = LIMITS.fileBytes) {
    demand(this.zip.has(path), 'fileMissing', path);
    const bytes = await this.zip.read(path, mostBytes);
    demand((await sha256(bytes)) === this.hashes.get(path), 'fileChanged', path);
    return decodeText(bytes, path);
  }

  async json(path, shape) {
    const text = await this.text(path, LIMITS.jsonBytes);
    const value = parseJson(text, path);
    demandDistinctKeys(text, path);
    const misshapen = findMisshapen(value, shape);
    demand(misshapen === null, 'fileMalformed', path, misshapen);
    return value;
  }
}

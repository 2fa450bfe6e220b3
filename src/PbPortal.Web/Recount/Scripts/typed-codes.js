// Fingerprints and trackers as a person types or pastes them. Each reader gives null for what cannot be one.

export const TRACKER_PATTERN = /^[0-9A-HJKMNP-TV-Z]{16}$/;

/** NFKC turns full-width characters into plain ones. Cf is the invisible characters that come along with a paste. */
function withoutSeparators(typed) {
  return typed.normalize('NFKC').replace(/[\s\p{Pd}\p{Cf}\u2212\u30fc]/gu, '');
}

export function isLeftBlank(typed) {
  return typed === undefined || typed === null || (typeof typed === 'string' && typed.trim() === '');
}

export function readTypedFingerprint(typed) {
  if (typeof typed !== 'string') {
    return null;
  }
  const fingerprint = withoutSeparators(typed).toLowerCase();
  return /^[0-9a-f]{64}$/.test(fingerprint) ? fingerprint : null;
}

export function readTypedTracker(typed) {
  if (typeof typed !== 'string') {
    return null;
  }
  const tracker = withoutSeparators(typed).toUpperCase().replace(/O/g, '0').replace(/[IL]/g, '1');
  return TRACKER_PATTERN.test(tracker) ? tracker : null;
}

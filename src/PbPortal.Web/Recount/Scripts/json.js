// Reads JSON and holds it to a shape. A shape is a test for a value, a list with one shape, or an object of shapes.

import { Problem, demand } from './problems.js';

export function decodeText(bytes, path) {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw new Problem('fileMalformed', path, 'UTF-8');
  }
}

export function parseJson(text, path) {
  try {
    return JSON.parse(text);
  } catch {
    throw new Problem('fileMalformed', path, 'JSON');
  }
}

/** Readers differ on which of two equal keys counts, so a file that has them could tell two stories. */
export function demandDistinctKeys(json, path) {
  const openObjects = [];
  let lastString = '';
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === '"') {
      const end = endOfJsonString(json, at);
      lastString = json.slice(at, end + 1);
      at = end;
    } else if (character === '{') {
      openObjects.push(new Set());
    } else if (character === '}') {
      openObjects.pop();
    } else if (character === ':') {
      const key = JSON.parse(lastString);
      const keys = openObjects[openObjects.length - 1];
      demand(!keys.has(key), 'fileMalformed', path, key);
      keys.add(key);
    }
  }
}

function endOfJsonString(json, start) {
  let at = start + 1;
  while (at < json.length && json[at] !== '"') {
    at += json[at] === '\\' ? 2 : 1;
  }
  return at;
}

export function isJsonObject(value) {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isAbsent(value) {
  return value === undefined || value === null;
}

/** The first field that does not have its shape, or null. A key that ends in "?" may be null or left out. */
export function findMisshapen(value, shape, field = '$') {
  if (typeof shape === 'function') {
    return shape(value) ? null : field;
  }
  if (Array.isArray(shape)) {
    return Array.isArray(value) ? findMisshapenItem(value, shape[0], field) : field;
  }
  return isJsonObject(value) ? findMisshapenMember(value, shape, field) : field;
}

function findMisshapenItem(list, shape, field) {
  for (let place = 0; place < list.length; place++) {
    const misshapen = findMisshapen(list[place], shape, `${field}[${place}]`);
    if (misshapen !== null) {
      return misshapen;
    }
  }
  return null;
}

function findMisshapenMember(object, shapes, field) {
  for (const [key, shape] of Object.entries(shapes)) {
    const name = key.replace('?', '');
    if (key.endsWith('?') && isAbsent(object[name])) {
      continue;
    }
    const misshapen = findMisshapen(object[name], shape, field === '$' ? name : `${field}.${name}`);
    if (misshapen !== null) {
      return misshapen;
    }
  }
  return null;
}

// Makes the zips that recount.test.js feeds to the verifier.

import { createHash } from 'node:crypto';
import { deflateRawSync } from 'node:zlib';
import { crc32, openZip } from '../../src/PbPortal.Web/Recount/Scripts/zip.js';

export const sha256 = (text) => createHash('sha256').update(text).digest('hex');

/** A Map from each path to its text. */
export async function unzip(bytes) {
  const zip = await openZip(new Blob([bytes]));
  const files = new Map();
  for (const path of zip.paths) {
    files.set(path, new TextDecoder().decode(await zip.read(path, Infinity)));
  }
  return files;
}

/** Each entry is a path and its content, and may go on with a false size to declare. */
export function zipOf(entries) {
  const body = [];
  const directory = [];
  let offset = 0;
  for (const [path, content, declaredSize] of entries) {
    const name = Buffer.from(path);
    const bytes = Buffer.from(content);
    const packed = deflateRawSync(bytes);

    // The fields that a file's header and its entry in the directory have in common.
    const common = Buffer.alloc(26);
    common.writeUInt16LE(20, 0);
    common.writeUInt16LE(8, 4);
    common.writeUInt32LE(crc32(bytes), 10);
    common.writeUInt32LE(packed.length, 14);
    common.writeUInt32LE(declaredSize ?? bytes.length, 18);
    common.writeUInt16LE(name.length, 22);

    const place = Buffer.alloc(14);
    place.writeUInt32LE(offset, 10);
    body.push(Buffer.from('PK\x03\x04'), common, name, packed);
    directory.push(Buffer.from('PK\x01\x02\x14\x00'), common, place, name);
    offset += 30 + name.length + packed.length;
  }

  const listing = Buffer.concat(directory);
  const end = Buffer.alloc(22);
  end.write('PK\x05\x06');
  end.writeUInt16LE(directory.length / 4, 8);
  end.writeUInt16LE(directory.length / 4, 10);
  end.writeUInt32LE(listing.length, 12);
  end.writeUInt32LE(offset, 16);
  return new Blob([...body, listing, end]);
}

/** The files with a manifest that has their present hashes, as a careful forger would write it. */
export function rehashed(files) {
  const listed = [...files].filter(([path]) => path !== 'manifest.json');
  const manifest = JSON.parse(files.get('manifest.json'));
  manifest.files = Object.fromEntries(listed.map(([path, text]) => [path, sha256(text)]));
  return new Map([...listed, ['manifest.json', JSON.stringify(manifest)]]);
}

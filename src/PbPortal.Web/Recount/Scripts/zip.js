// Reads a zip from a Blob, one file at a time, so that the whole of it is never in memory.

import { LIMITS } from './limits.js';
import { Problem, demand } from './problems.js';

const ZIP_FILE_HEADER = 0x04034b50;
const ZIP_DIRECTORY_ENTRY = 0x02014b50;
const ZIP_END = 0x06054b50;
const ZIP64_END = 0x06064b50;
const ZIP64_LOCATOR = 0x07064b50;
const ZIP64_FIELD = 1;
const SEE_ZIP64 = 0xffffffff;
const ZIP_STORED = 0;
const ZIP_DEFLATED = 8;

// Deflate packs about a thousand to one, so small pieces keep a bomb from going off before its bytes are counted.
const PACKED_PIECE_BYTES = 32 * 1024;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) {
    crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  }
  return crc;
});

export function crc32(bytes) {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) {
    crc = CRC_TABLE[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  }
  return ~crc >>> 0;
}

export async function openZip(blob) {
  demand(typeof blob?.slice === 'function' && typeof blob.arrayBuffer === 'function', 'notZip');
  demand(blob.size <= LIMITS.zipBytes, 'tooLarge');
  const directory = await findZipDirectory(blob);
  demand(directory.files <= LIMITS.files && directory.size <= LIMITS.directoryBytes, 'tooLarge');
  const fields = await readZipFields(blob, directory.offset, directory.size);
  const entries = listZipEntries(fields, directory.files);
  for (const entry of entries) {
    entry.start = await findPackedBytes(blob, entry);
  }
  return new Zip(blob, entries);
}

class Zip {
  constructor(blob, entries) {
    this.blob = blob;
    this.entries = new Map();
    this.unpackedBytes = 0;
    for (const entry of entries) {
      demand(!this.entries.has(entry.path), 'fileTwice', entry.path);
      const isFolder = entry.path.endsWith('/') && entry.size === 0;
      if (!isFolder) {
        this.entries.set(entry.path, entry);
      }
    }
  }

  get paths() {
    return [...this.entries.keys()];
  }

  has(path) {
    return this.entries.has(path);
  }

  async read(path, mostBytes) {
    const entry = this.entries.get(path);
    demand(entry.size <= mostBytes && this.unpackedBytes + entry.size <= LIMITS.unpackedBytes, 'tooLarge');
    this.unpackedBytes += entry.size;

    const packed = await this.readPacked(entry);
    const bytes = entry.method === ZIP_DEFLATED && packed.length > 0 ? await inflate(packed, entry.size) : packed;
    demand(bytes.length === entry.size && crc32(bytes) === entry.crc, 'damaged');
    return bytes;
  }

  async readPacked(entry) {
    demand(!entry.encrypted && [ZIP_STORED, ZIP_DEFLATED].includes(entry.method), 'damaged');

    // Packing never makes a file much longer. Without this, every entry could make us read the whole zip again.
    demand(entry.packedSize <= 2 * entry.size + 1024, 'damaged');
    return (await readZipFields(this.blob, entry.start, entry.packedSize)).bytes;
  }
}

/** Little-endian numbers. One that lies past the end means a damaged zip. */
class ZipFields {
  constructor(bytes) {
    this.bytes = bytes;
    this.length = bytes.length;
  }

  uint16(at) {
    demand(at + 2 <= this.length, 'damaged');
    return this.bytes[at] + this.bytes[at + 1] * 2 ** 8;
  }

  uint32(at) {
    return this.uint16(at) + this.uint16(at + 2) * 2 ** 16;
  }

  uint64(at) {
    return this.uint32(at) + this.uint32(at + 4) * 2 ** 32;
  }

  text(at, length) {
    return new TextDecoder('utf-8', { ignoreBOM: true }).decode(this.bytes.subarray(at, at + length));
  }
}

async function readZipFields(blob, start, length) {
  demand(start >= 0 && start + length <= blob.size, 'damaged');
  return new ZipFields(new Uint8Array(await blob.slice(start, start + length).arrayBuffer()));
}

async function findZipDirectory(blob) {
  // The end record has 22 bytes. A comment may follow it, and 20 bytes that point to a zip64 one may precede it.
  const tailLength = Math.min(blob.size, 20 + 22 + 0xffff);
  const tail = await readZipFields(blob, blob.size - tailLength, tailLength);
  for (let at = tail.length - 22; at >= 0; at--) {
    if (tail.uint32(at) !== ZIP_END || at + 22 + tail.uint16(at + 20) > tail.length) {
      continue;
    }
    if (at >= 20 && tail.uint32(at - 20) === ZIP64_LOCATOR) {
      const end = await readZipFields(blob, tail.uint64(at - 12), 56);
      demand(end.uint32(0) === ZIP64_END, 'damaged');
      return { files: end.uint64(32), size: end.uint64(40), offset: end.uint64(48) };
    }
    return { files: tail.uint16(at + 10), size: tail.uint32(at + 12), offset: tail.uint32(at + 16) };
  }

  const beginsAsZip = blob.size >= 4 && (await readZipFields(blob, 0, 4)).uint32(0) === ZIP_FILE_HEADER;
  throw new Problem(beginsAsZip ? 'damaged' : 'notZip');
}

function listZipEntries(directory, files) {
  const entries = [];
  let at = 0;
  while (at < directory.length) {
    demand(directory.uint32(at) === ZIP_DIRECTORY_ENTRY, 'damaged');
    const extraStart = at + 46 + directory.uint16(at + 28);
    const extraEnd = extraStart + directory.uint16(at + 30);
    const entry = {
      path: directory.text(at + 46, directory.uint16(at + 28)),
      encrypted: (directory.uint16(at + 8) & 1) === 1,
      method: directory.uint16(at + 10),
      crc: directory.uint32(at + 16),
      packedSize: directory.uint32(at + 20),
      size: directory.uint32(at + 24),
      offset: directory.uint32(at + 42),
    };
    readZip64Sizes(entry, new ZipFields(directory.bytes.subarray(extraStart, extraEnd)));
    entries.push(entry);
    at = extraEnd + directory.uint16(at + 32);
  }
  demand(entries.length === files, 'damaged');
  return entries;
}

function readZip64Sizes(entry, extra) {
  const names = ['size', 'packedSize', 'offset'].filter((name) => entry[name] === SEE_ZIP64);
  if (names.length === 0) {
    return;
  }
  let at = 0;
  while (extra.uint16(at) !== ZIP64_FIELD) {
    at += 4 + extra.uint16(at + 2);
  }
  names.forEach((name, place) => {
    entry[name] = extra.uint64(at + 4 + 8 * place);
  });
}

async function findPackedBytes(blob, entry) {
  const header = await readZipFields(blob, entry.offset, 30);
  demand(header.uint32(0) === ZIP_FILE_HEADER, 'damaged');

  // Some programs go by the name that stands before the file, and must not see another record than we do.
  const name = await readZipFields(blob, entry.offset + 30, header.uint16(26));
  demand(name.text(0, name.length) === entry.path, 'damaged');
  return entry.offset + 30 + name.length + header.uint16(28);
}

/** Stops at the first byte past the declared size, so a size that lies cannot get round the limits. */
async function inflate(packed, declaredSize) {
  const stream = new DecompressionStream('deflate-raw');
  const reader = stream.readable.getReader();
  const bytes = new Uint8Array(declaredSize);

  // Whatever stops the writing reaches the reader too.
  writeInPieces(stream.writable.getWriter(), packed).catch(() => {});

  let length = 0;
  try {
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      demand(length + piece.value.length <= declaredSize, 'damaged');
      bytes.set(piece.value, length);
      length += piece.value.length;
    }
  } catch {
    reader.cancel().catch(() => {});
    throw new Problem('damaged');
  }
  return bytes.subarray(0, length);
}

async function writeInPieces(writer, bytes) {
  for (let at = 0; at < bytes.length; at += PACKED_PIECE_BYTES) {
    await writer.write(bytes.subarray(at, at + PACKED_PIECE_BYTES));
  }
  await writer.close();
}

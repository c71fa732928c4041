const LISTING_SIGNATURE = Buffer.from('PK\x01\x02')
const END_SIZE = 22

/** A gzip file, or a zip of one entry, that says it holds `size` bytes. */
export function withDeclaredSize(archive, size) {
  const bytes = Buffer.from(archive)
  bytes.writeUInt32LE(size, bytes[0] === 0x1f ? bytes.length - 4 : bytes.lastIndexOf(LISTING_SIGNATURE) + 24)
  return bytes
}

/** The same zip, with the closing records of Zip64. */
export function zip64Of(archive, count?) {
  const [body, end] = [archive.subarray(0, -END_SIZE), Buffer.from(archive.subarray(-END_SIZE))]
  const records = Buffer.alloc(56 + 20)
  records.writeUInt32LE(0x06064b50, 0)
  records.writeBigUInt64LE(BigInt(count ?? end.readUInt16LE(10)), 32)
  records.writeBigUInt64LE(BigInt(end.readUInt32LE(16)), 48)
  records.writeUInt32LE(0x07064b50, 56)
  records.writeBigUInt64LE(BigInt(body.length), 56 + 8)
  return Buffer.concat([body, records, end])
}

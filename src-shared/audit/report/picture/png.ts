import { zlibSync } from 'fflate'
import { crc32 } from '../../../part21/archives/inflate'

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]
/** Eight bits for each of red, green and blue, and the only compression and filter methods, not interlaced. */
const PIXEL_FORMAT = [8, 2, 0, 0, 0]
/** Each byte is stored less that of the pixel to its left, so that a face of one shade is a run of zeros. */
const FILTER_SUB = 1

/** `rgb` has three bytes for each pixel, row by row from the top. */
export function encodePng(rgb: Uint8Array, width: number, height: number): Uint8Array {
  const stride = 3 * width
  const rows = new Uint8Array((stride + 1) * height)
  for (let y = 0, from = 0, to = 0; y < height; y++) {
    rows[to++] = FILTER_SUB
    for (let x = 0; x < stride; x++, from++) rows[to++] = rgb[from] - (x < 3 ? 0 : rgb[from - 3])
  }
  return Uint8Array.from([
    ...SIGNATURE,
    ...chunk('IHDR', [...bigEndian(width), ...bigEndian(height), ...PIXEL_FORMAT]),
    ...chunk('IDAT', zlibSync(rows)),
    ...chunk('IEND', []),
  ])
}

function chunk(type: string, data: Iterable<number>): number[] {
  const body = [...Array.from(type, (letter) => letter.charCodeAt(0)), ...data]
  return [...bigEndian(body.length - type.length), ...body, ...bigEndian(crc32(Uint8Array.from(body)))]
}

function bigEndian(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff)
}

import { clamp } from '../../common/vector'

/** For what the file gives no colour. */
export const PLAIN_COLOUR = 0xb4bcc6

/** Red, green and blue from 0 to 1, of 0xRRGGBB. */
export function channelsOf(colour: number): number[] {
  return [16, 8, 0].map((shift) => ((colour >> shift) & 0xff) / 0xff)
}

/** 0xRRGGBB, of red, green and blue from 0 to 1. */
export function packedColour([red = 0, green = 0, blue = 0]: readonly number[]): number {
  return [red, green, blue].reduce((packed, share) => packed * 256 + Math.round(255 * clamp(share, 0, 1)), 0)
}

/** For what the file gives no colour. */
export const PLAIN_COLOUR = 0xb4bcc6

/** Red, green and blue from 0 to 1, of 0xRRGGBB. */
export function channelsOf(colour: number): number[] {
  return [16, 8, 0].map((shift) => ((colour >> shift) & 0xff) / 0xff)
}

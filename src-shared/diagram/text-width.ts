import { DIAGRAM_FONT } from '../protocol/diagram'

/** The characters of each width in the diagram's font, in thousandths of its size. */
const CHARACTERS_BY_WIDTH = {
  222: "ijl'",
  278: ' !,./:;I[\\]ft|',
  334: '()-r{}',
  389: '*"',
  500: 'Jcksvxyz',
  556: '0123456789?L_abdeghnopqu',
  611: '+<=>FTZ',
  667: '&ABEKPSVXY',
  722: 'CDHNRUw',
  778: 'GOQ',
  833: 'Mm',
}
const WIDEST = 1000

const WIDTHS = new Map(
  Object.entries(CHARACTERS_BY_WIDTH).flatMap(([width, characters]) =>
    Array.from(characters, (character) => [character, Number(width)] as const),
  ),
)

/** In whole pixels. */
export function textWidth(text: string): number {
  let width = 0
  for (const character of text) width += WIDTHS.get(character) ?? WIDEST
  return Math.ceil((width * DIAGRAM_FONT.size) / 1000)
}

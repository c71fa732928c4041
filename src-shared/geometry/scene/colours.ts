import { clamp } from '../math/vector'
import { attributes } from '../step/attributes'
import type { Entity } from '../step/entity'

const RGB = attributes('colour_rgb', 1, 'red', 'green', 'blue')
const TRANSPARENT = attributes('surface_style_transparent', 0, 'transparency')
const NAMED = attributes('pre_defined_item', 0, 'name')

const NAMED_COLOURS = new Map(
  Object.entries({
    ...{ black: 0x000000, white: 0xffffff, red: 0xff0000, green: 0x00ff00, blue: 0x0000ff },
    ...{ yellow: 0xffff00, magenta: 0xff00ff, cyan: 0x00ffff },
  }),
)

/** What lies on the way from a styled item to the colour of its surfaces, and of its curves and points. */
const TO_SURFACE_COLOUR =
  /^(presentation_style_|surface_s(tyle_(usage|fill_area|rendering)|ide_style)|fill_area_style)|colour/
const TO_CURVE_COLOUR = /^(presentation_style_|(curve|point)_style$)|colour/
const TO_TRANSPARENCY = /^(presentation_style_|surface_s(tyle_(usage|rendering|transparent)|ide_style))/
const LONGEST_WAY = 8

/** The colour that the file gives the first of `holders` to have one, as 0xRRGGBB. */
export function colourOf(holders: readonly Entity[], of: 'surfaces' | 'curves'): number | null {
  return styleValue(holders, of === 'surfaces' ? TO_SURFACE_COLOUR : TO_CURVE_COLOUR, rgbOf)
}

/** From 0 to 1, for the first of `holders` whose style has a transparency. */
export function opacityOf(holders: readonly Entity[]): number | null {
  return styleValue(holders, TO_TRANSPARENCY, (style) => {
    const share = style.is('surface_style_transparent') ? style.value(TRANSPARENT.transparency)?.value : undefined
    return typeof share === 'number' ? 1 - clamp(share, 0, 1) : undefined
  })
}

function styleValue(
  holders: readonly Entity[],
  way: RegExp,
  valueOf: (style: Entity) => number | undefined,
): number | null {
  for (const holder of holders) {
    const overriding = holder.users('over_riding_styled_item')
    let level = overriding.length > 0 ? overriding : holder.users('styled_item')
    for (let depth = 0; depth < LONGEST_WAY && level.length > 0; depth++) {
      level = [...new Map(level.flatMap((each) => each.targets(way)).map((each) => [each.row, each])).values()]
      const found = level.map(valueOf).find((value) => value !== undefined)
      if (found !== undefined) return found
    }
  }
  return null
}

function rgbOf(colour: Entity): number | undefined {
  if (colour.is('draughting_pre_defined_colour')) return NAMED_COLOURS.get(colour.text(NAMED.name).toLowerCase())
  if (!colour.is('colour_rgb')) return undefined
  const shares = [RGB.red, RGB.green, RGB.blue].map((channel) => colour.value(channel)?.value)
  if (!shares.every((share) => typeof share === 'number')) return undefined
  return shares.reduce((packed, share) => packed * 256 + Math.round(255 * clamp(share, 0, 1)), 0)
}

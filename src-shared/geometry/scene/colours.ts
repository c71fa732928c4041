import { clamp } from '../../common/vector'
import { distinct, type Instance } from '../../model/instance'
import { packedColour } from '../mesh/colour'

const NAMED_COLOURS = new Map(
  Object.entries({
    ...{ black: 0x000000, white: 0xffffff, red: 0xff0000, green: 0x00ff00, blue: 0x0000ff },
    ...{ yellow: 0xffff00, magenta: 0xff00ff, cyan: 0x00ffff },
  }),
)

/** What lies on the way from a style assignment to the colour of surfaces, and of curves and points. */
const TO_SURFACE_COLOUR = /^(surface_s(tyle_(usage|fill_area|rendering)|ide_style)|fill_area_style)|colour/
const TO_CURVE_COLOUR = /^(curve|point)_style$|colour/
const TO_TRANSPARENCY = /^surface_s(tyle_(usage|rendering|transparent)|ide_style)/
const MAX_STEPS = 7

/** Colours are 0xRRGGBB. What the file leaves open is absent, so that one look can be spread over another. */
export interface Look {
  surfaceColour?: number
  curveColour?: number
  /** From 0 to 1. */
  opacity?: number
  invisible?: boolean
}

export const namedColour = (name: string): number | undefined => NAMED_COLOURS.get(name.toLowerCase())

/** What a presentation_style_assignment says. */
export function readLook(assignment: Instance): Look {
  const surfaceColour = styleValue(assignment, TO_SURFACE_COLOUR, rgbOf)
  const curveColour = styleValue(assignment, TO_CURVE_COLOUR, rgbOf)
  const opacity = styleValue(assignment, TO_TRANSPARENCY, opacityOf)
  return {
    ...(surfaceColour !== undefined && { surfaceColour }),
    ...(curveColour !== undefined && { curveColour }),
    ...(opacity !== undefined && { opacity }),
  }
}

function styleValue(
  start: Instance,
  way: RegExp,
  valueOf: (style: Instance) => number | undefined,
): number | undefined {
  let level = [start]
  for (let depth = 0; depth < MAX_STEPS && level.length > 0; depth++) {
    level = distinct(level.flatMap((each) => each.targets(way)))
    const found = level.map(valueOf).find((value) => value !== undefined)
    if (found !== undefined) return found
  }
  return undefined
}

function opacityOf(style: Instance): number | undefined {
  const share = style.is('surface_style_transparent')
    ? style.value('surface_style_transparent.transparency')?.value
    : undefined
  return typeof share === 'number' ? 1 - clamp(share, 0, 1) : undefined
}

function rgbOf(colour: Instance): number | undefined {
  if (colour.is('draughting_pre_defined_colour')) return namedColour(colour.text('pre_defined_item.name'))
  if (!colour.is('colour_rgb')) return undefined
  const shares = (['red', 'green', 'blue'] as const).map((channel) => colour.value(channel)?.value)
  if (!shares.every((share) => typeof share === 'number')) return undefined
  return packedColour(shares)
}

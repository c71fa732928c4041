import { WORLD } from '../../common/frame'
import { ORIGIN, subtract } from '../../common/vector'
import type { MassProperties } from '../../geometry/inspect/mass-properties'
import { isMadeOfShells } from '../../geometry/step/shells'
import { isSameFrame, motionOf, rounded, type Axes } from './motion'
import type { Outline } from './patches'
import { isWire, type Body, type Both } from './revision'

/** How the volume, area or length and the size of a shape changed. `totals` are null where they cannot be measured. */
export function measuresOf(
  bodies: Both<Body[]>,
  outlines: Both<Outline>,
  totals: Both<MassProperties | null>,
  axes: Axes,
): { text: string; figures: Record<string, number | number[]> } {
  const isCurved = outlines.some(({ patches }) => patches.some(({ kind }) => kind !== 'plane'))
  // What has no exact faces is measured on a fine mesh.
  const digits = isCurved && !bodies.flat().every((body) => isWire(body) || isMadeOfShells(body.item)) ? 3 : 5
  const [phrases, figures]: [string[], Record<string, number | number[]>] = [[], {}]
  const measures: [string, string, (total: MassProperties) => number][] = [
    ['volume', 'mm³', ({ volume }) => volume.size],
    ['area', 'mm²', ({ outerArea, voidArea, sheetArea }) => outerArea.size + voidArea.size + sheetArea.size],
    ['length', 'mm', ({ length }) => length.size],
  ]
  for (const [name, unit, sizeOf] of measures) {
    const [was, is] = totals.map((total) => (total ? sizeOf(total) : NaN))
    const hasNoVolume = name === 'volume' && (was * is === 0 || outlines.some(({ isOpen }) => isOpen))
    if (hasNoVolume || !(was >= 0 && is >= 0 && was + is > 0)) continue
    Object.assign(figures, { [`${name}Before`]: was, [`${name}After`]: is })
    const [from, to] = [was, is].map((value) => value.toLocaleString('en-US', { maximumSignificantDigits: digits }))
    if (from !== to && phrases.length === 0)
      phrases.push(`${name} ${digits === 3 ? 'about ' : ''}${from} to ${to} ${unit}`)
  }
  // The box of a mesh is a little smaller than that of curved faces.
  const sizes = outlines.map(({ bounds }) =>
    subtract(bounds[1], bounds[0]).map((size) => rounded(isCurved ? Number(size.toPrecision(3)) : size)),
  )
  const differs = sizes[0].some((size, at) => Math.abs(size - sizes[1][at]) > (isCurved ? 0.005 * size : 0))
  if (differs) {
    Object.assign(figures, { sizeBefore: sizes[0], sizeAfter: sizes[1] })
    phrases.push(`size ${isCurved ? 'about ' : ''}${sizes.map((size) => size.join(' × ')).join(' to ')} mm`)
  }
  if (phrases.length === 0) {
    const shift = { ...WORLD, origin: subtract(outlines[1].centroid, outlines[0].centroid) }
    if (!isSameFrame(shift, WORLD)) phrases.push(`the centre of its surface ${motionOf(shift, ORIGIN, axes).text}`)
  }
  return { text: phrases.join(', '), figures }
}

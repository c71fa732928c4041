import { distance, length, Z_AXIS, type Vec3 } from '../../common/vector'
import type { Instance } from '../../model/instance'
import { endOfRuns, runsLength, straightRuns, type Run } from '../curves/sample'
import type { MeshBuilder } from '../mesh/mesh-builder'
import {
  areaVector,
  enclosesArea,
  facing,
  loopPoints,
  profileOf,
  reachesInto,
  triangulate,
  type Profile,
} from '../solids/profile'
import { mayHaveSlits, withoutSlits } from '../solids/touching'

/** Relative to the mean width of an area: a gap that can be pulled shut without changing it. */
const HAIRLINE = 0.005
/** A part of an area that makes no difference. */
const SLIGHT = 1e-3

/** What an outline and its voids enclose, facing up. There is one area, unless the voids part it. */
export function areasWithin(lines: Run[][], holder: Instance, mesh?: MeshBuilder): Profile[] {
  const [outer, ...inner] = lines.map((runs) => bridged(runs, holder, mesh))
  // The two halves of an even bow tie cancel, though each has an area.
  const isBowTie = !enclosesArea(outer) && outer.some((_, at) => at > 1 && enclosesArea(outer.slice(0, at + 1)))
  const whole = isBowTie
    ? { loops: [outer], normal: Z_AXIS }
    : facing(profileOf([outer, ...inner.filter((loop) => enclosesArea(loop))]), Z_AXIS)
  const loops = whole.loops.filter((loop, at) => at === 0 || reachesInto(loop, whole))
  if (loops.length < lines.length) mesh?.mend(holder, 'has voids that take nothing from it, which are left out')
  const area: Profile = { loops, normal: whole.normal }
  let excess = 0
  const triangulated = (each: Profile): Profile => ({
    ...each,
    triangles: triangulate(each, (more) => (excess += more)),
  })
  let areas = [triangulated(area)]
  const parts = excess > 0 || mayHaveSlits(areas[0]) ? withoutSlits(area) : undefined
  if (parts) {
    excess = 0
    areas = parts.map(triangulated)
  }
  if (excess > 0 && excess > SLIGHT * length(areaVector(loopPoints(loops[0]))))
    mesh?.mend(holder, 'has outlines that cross, so its area is only a guess')
  return areas
}

/** The runs of an outline, with a straight line across each gap that is more than a hairline. */
function bridged(runs: Run[], instance: Instance, mesh?: MeshBuilder): Run[] {
  const gapAfter = (at: number): [Vec3, Vec3] => [endOfRuns([runs[at]]), runs[(at + 1) % runs.length].points[0]]
  if (runs.every((_, at) => distance(...gapAfter(at)) === 0)) return runs
  const hairline = (HAIRLINE * length(areaVector(runs.flatMap(({ points }) => points)))) / runsLength(runs)
  const closed = runs.flatMap((run, at) =>
    distance(...gapAfter(at)) > hairline ? [run, ...straightRuns(gapAfter(at))] : run,
  )
  if (closed.length > runs.length && hairline > 0)
    mesh?.mend(instance, 'has an outline with gaps, which are closed by straight lines')
  return closed
}

import { invert, pointFrom, WORLD, type Frame } from '../../common/frame'
import { angleBetween, cross, dot, lerp, normalise, ORIGIN, subtract, type Vec3 } from '../../common/vector'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { evenSteps, type Tolerance } from '../tolerance'
import { loopPoints, turnedOver, type Profile } from './profile'
import { addCap, addOutline, addSide, startsAtCrease } from './sweep'

/** A moment on the way from one section to the next. The section changes evenly with `share`, as seen from `frame`. */
export interface Step {
  frame: Frame
  /** From 0 to 1. */
  share: number
}

/**
 * A solid through sections that are `matched` and placed. `legs` has the steps, both ends included, from each section
 * to the next. Where it has none, they are joined by straight lines.
 */
export function loft(
  mesh: MeshBuilder,
  given: Profile[],
  tolerance: Tolerance,
  legs: (Step[] | undefined)[] = [],
): void {
  const steps = given.slice(1).map((to, at) => legs.at(at) ?? straightSteps(given[at], to, tolerance))
  const sections = setsOutForwards(given[0], given[1], steps[0]) ? given : given.map(turnedOver)
  steps.forEach((leg, at) => {
    mesh.tick()
    addLeg(mesh, sections[at], sections[at + 1], leg)
  })
  for (const section of sections) addOutline(mesh, section)
  if (sections[0].isOpen) return
  addCap(mesh, sections[0], -1)
  addCap(mesh, sections[sections.length - 1], 1)
}

function setsOutForwards(from: Profile, to: Profile, steps: Step[]): boolean {
  const [before, after] = rowsBetween(loopPoints(from.loops[0]), loopPoints(to.loops[0]), steps)
  const ahead = before.reduce((sum, point, at) => sum + dot(subtract(after[at], point), from.normal), 0)
  return ahead >= 0
}

/** As many as it takes to follow a side that turns. */
function straightSteps(from: Profile, to: Profile, { angle }: Tolerance): Step[] {
  let twist = 0
  from.loops.forEach((loop, at) =>
    loop.forEach(({ tangents }, run) => {
      twist = Math.max(twist, angleBetween(tangents[0], to.loops[at][run].tangents[0]))
    }),
  )
  return evenSteps(0, 1, Math.ceil(twist / angle) || 1).map((share) => ({ frame: WORLD, share }))
}

function addLeg(mesh: MeshBuilder, from: Profile, to: Profile, steps: Step[]): void {
  const turning = steps.map(({ frame, share }) => ({ frame: { ...frame, origin: ORIGIN }, share }))
  from.loops.forEach((loop, at) =>
    loop.forEach((start, run) => {
      const end = to.loops[at][run]
      const points = rowsBetween(start.points, end.points, steps)
      const normals = rowsBetween(start.tangents, end.tangents, turning).map((row, step) => {
        const [behind, ahead] = [points[Math.max(0, step - 1)], points.at(step + 1) ?? points[step]]
        return row.map((tangent, place) => normalise(cross(tangent, subtract(ahead[place], behind[place]))))
      })
      addSide(mesh, points, normals, true)
      if ((from.isOpen && run === 0) || startsAtCrease(loop, run) || startsAtCrease(to.loops[at], run))
        mesh.edge(points.map((row) => row[0]))
      if (from.isOpen && run === loop.length - 1) mesh.edge(points.map((row) => row[row.length - 1]))
    }),
  )
}

/** The first and the last row are the very points that are given. */
function rowsBetween(from: Vec3[], to: Vec3[], steps: Step[]): Vec3[][] {
  // A frame is stretched at a mitre.
  const [intoFirst, intoLast] = [invert(steps[0].frame), invert(steps[steps.length - 1].frame)]
  const first = from.map((point) => pointFrom(intoFirst, point))
  const last = to.map((point) => pointFrom(intoLast, point))
  const between = steps
    .slice(1, -1)
    .map(({ frame, share }) => first.map((point, at) => pointFrom(frame, lerp(point, last[at], share))))
  return [from, ...between, to]
}

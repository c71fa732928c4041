import { cross, diagonalOf, distance, type Vec3 } from '../../common/vector'
import { coordinates } from '../../common/wording'
import { sampleCurve, type Run } from '../../geometry/curves/sample'
import { selfContactOf } from '../../geometry/curves/self-contact'
import { readJoined } from '../../geometry/ifc/outlines'
import { asGeometry } from '../../model/ifc-geometry'
import type { InstanceRule } from './coded-rule'
import { brokenAgreement } from './finding'

const ANGLE = Math.PI / 32
/** In precisions, how closely curves are followed to confirm a contact. Any closer, and the two sides of a cusp would touch. */
const FINE_CHORD = 10
/** Segments whose ends are nearer than this share of the outline's size are joined, even if they overlap. */
const JOINT = 1e-3

export const outlines: InstanceRule = {
  codes: ['swe001'],
  kind: 'ifcarbitraryclosedprofiledef',
  *check(profile, { owners, read }) {
    const boundaries = [profile.get('outercurve'), ...profile.findAll('innercurves')]
    for (const [at, boundary] of boundaries.entries()) {
      const curve = boundary.blaming(() => readJoined(read, asGeometry(boundary), true))
      const pathWithin = (chord: number): Vec3[] => pathOf(sampleCurve(curve, { angle: ANGLE, chord }))
      // The chords of a thin curved wall may cross where its curves do not.
      const point = owners.within(
        profile,
        (precision) =>
          selfContactOf(pathWithin(Infinity), precision) &&
          selfContactOf(pathWithin(FINE_CHORD * precision), precision),
      )
      if (!point) continue
      const message = `The ${at === 0 ? 'outline' : 'hole'} #${boundary.id} of this profile${owners.whereIs(profile)} crosses, touches or runs back along itself at ${coordinates(point.slice(0, 2))}. It must be a simple loop.`
      yield brokenAgreement('swe001', message, { instance: profile.id, related: [boundary.id] })
    }
  },
}

function pathOf(runs: Run[]): Vec3[] {
  const gap = JOINT * diagonalOf(runs.flatMap(({ points }) => points))
  return runs.flatMap(({ points }, at) => {
    const end = at > 0 ? runs[at - 1].points.at(-1) : undefined
    return end && distance(end, points[0]) < gap ? points.slice(1) : points
  })
}

export const derivedProfiles: InstanceRule = {
  codes: ['swe002'],
  kind: 'ifcderivedprofiledef',
  *check(profile, { model, owners, read }) {
    const sweep = profile.users(/^ifc(extruded|revolved)areasolidtapered$/).at(0)
    const operator = profile.is('ifcmirroredprofiledef') ? undefined : profile.get('operator')
    if (!sweep && (!operator || model.edition === 'IFC2X3')) return
    const frame = operator && operator.blaming(() => read.transformation(asGeometry(operator)))
    if (frame && cross(frame.x, frame.y)[2] > 0) return
    const remedy = sweep
      ? `The tapered sweep #${sweep.id} may have no mirrored profile, so draw the outline as it is to be.`
      : 'Use an IfcMirroredProfileDef for that.'
    const message = `This profile${owners.whereIs(profile)} mirrors its parent${operator ? ` by the operator #${operator.id}` : ''}. ${remedy}`
    const related = [operator, sweep].flatMap((each) => each?.id ?? [])
    yield brokenAgreement('swe002', message, { instance: profile.id, related })
  },
}

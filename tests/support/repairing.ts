import { Auditor } from '@shared/audit/auditor'
import { repairAll } from '@shared/audit/fixes/repairs/batch'
import { Version } from '@shared/audit/fixes/trials'
import { Pipeline } from '@shared/audit/pipeline'
import { buildScene } from '@shared/geometry/build-scene'
import { measureScene } from '@shared/geometry/mesh/measure'
import { boxOf } from './geometry'

/** Audited without a schema. */
export function versionOf(file, inspect = (each) => buildScene(each, { inspect: true })) {
  return new Version(file, new Auditor(new Pipeline('audit'), inspect), null)
}

/** The names in `FAULTS` of those that have a repair. */
export const REPAIRED_FAULTS = `face removed, face listed twice, face copied, same_sense flipped, face turned with its bounds,
  bound flipped, shell inside out, edge left out of a loop, vertex moved, placement reversed, placed twice,
  occurrence repeated, length unit removed, stated figure 2% off, stated volume 0.7% off, stated centroid moved,
  stated children miscounted`.split(/,\s+/)

/** Plants a fault and repairs it. `miss` says how the result differs from the file as it was, and is null if it does not. */
export function repairAt(nursery, { codes, plant }, place) {
  const planted = nursery.copyWith(plant(place, nursery)[0])
  const { version, made, left } = repairAll(versionOf(planted, nursery.inspect), { codes })
  const { file, ofShapes } = version
  const remaining = nursery.newIn(file, ofShapes.shapes)
  const [was, is] = [nursery.built.scene, ofShapes.shapes.scene]
  const [volume, now] = [was, is].map((scene) => measureScene(scene).volume)
  const box = boxOf(is)
  const shift = Math.max(...boxOf(was).map((value, at) => Math.abs(value - box[at]) || 0))
  const reasonOf = (finding) => left.find((each) => each.finding.instance === finding.instance)?.reason ?? 'not tried'
  let miss = null
  if (remaining.length > 0) miss = `${remaining[0].code} at #${remaining[0].instance}: ${reasonOf(remaining[0])}`
  else if (Math.abs(now - volume) > 1e-4 * volume || shift > 0.05) miss = `volume ${now} for ${volume}, moved by ${shift}`
  return { planted, file, made, miss }
}

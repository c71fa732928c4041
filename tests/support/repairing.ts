import { expect } from 'vitest'
import { Auditor } from '@shared/audit/auditor'
import { offersFor } from '@shared/audit/fixes/offers'
import { repairAll } from '@shared/audit/fixes/repairs/batch'
import { tryChoice, Version } from '@shared/audit/fixes/trials'
import { Pipeline } from '@shared/audit/pipeline'
import { buildScene } from '@shared/geometry/build-scene'
import { measureScene } from '@shared/geometry/mesh/measure'
import { boxOf } from './geometry'

/** Audited without a schema. */
export function versionOf(file, inspect = (each) => buildScene(each, { inspect: true })) {
  return new Version(file, new Auditor(new Pipeline('audit'), inspect), null)
}

/** The names in `FAULTS` of those that have a repair. */
export const REPAIRED_FAULTS =
  `face removed, face listed twice, face copied, same_sense flipped, face turned with its bounds,
  bound flipped, shell inside out, edge left out of a loop, vertex moved, placement reversed, placed twice,
  occurrence repeated, length unit removed, stated figure 2% off, stated volume 0.7% off, stated centroid moved,
  stated children miscounted, facets removed`.split(/,\s+/)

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
  else if (Math.abs(now - volume) > 1e-4 * volume || shift > 0.05)
    miss = `volume ${now} for ${volume}, moved by ${shift}`
  return { planted, file, made, miss }
}

const matters = ({ impact }) => impact === 'harmful' || impact === 'suspect'

export const faultsIn = (version) => version.findingsLike({}).filter(matters)

/** What the window offers for the first fault with a code, and the file after its first offer. */
export function firstOffer(file, code, answer = undefined) {
  const version = versionOf(file)
  const finding = faultsIn(version).find((each) => each.code === code)
  expect(finding, `${code} is found`).toBeDefined()
  const { fixes, whyNone } = offersFor(version, finding)
  if (fixes.length === 0) return { fixes, why: whyNone }
  const trial = tryChoice(version, finding, { fix: fixes[0].key, answer: answer ?? fixes[0].example })
  const { after } = trial
  return {
    fixes,
    title: fixes[0].title,
    trial: trial.describe(),
    text: new TextDecoder().decode(after.file.bytes),
    left: faultsIn(after).map((each) => each.code),
    volume: measureScene(after.ofShapes.shapes.scene).volume,
  }
}

import { expect, test } from 'vitest'
import { repairAll } from '@shared/audit/fixes/repairs/batch'
import { REPAIRABLE_CODES } from '@shared/common/fixable'
import { measureScene } from '@shared/geometry/mesh/measure'
import { readDataFile } from '@main/cli/engine/data-file'
import { corpusPath, describeCorpus } from '../support/corpus'
import { FAULTS, LOSSES, Nursery } from '../support/planting'
import { faultsIn, REPAIRED_FAULTS, repairAt, versionOf } from '../support/repairing'
import { seeded } from '../support/shuffle'

const read = (...path) => readDataFile(corpusPath(...path), { format: 'json' })
const volumeOf = ({ ofShapes }) => measureScene(ofShapes.shapes.scene).volume

describeCorpus('repairs', () => {
  test.each(
    `face-removed same-sense-flipped shell-inside-out vertex-moved face-twice unit-missing loop-open stated-volume-off
    stated-area-off`.split(/\s+/),
  )('make %s sound, with the volume of the original', (name) => {
    const { version, made } = repairAll(versionOf(read('planted', `${name}.stp`)), { codes: REPAIRABLE_CODES })
    expect([made.length, faultsIn(version)]).toEqual([1, []])
    expect(volumeOf(version)).toBeCloseTo(volumeOf(versionOf(read('planted', 'sound-part.stp'))), 3)
  })

  const seed = Number(process.env.STEPBENCH_SEED ?? 1)
  const faults = { ...FAULTS, ...LOSSES }
  const names = [
    ...REPAIRED_FAULTS,
    'flat face deleted',
    'inner bound deleted',
    'point of a vertex moved',
    'tessellated face deleted',
    'tessellated face turned',
  ]

  test.each(
    'as1-proe-ap203e2.stp catia-ap242-signed.stp catia-ap242-tessellated.stp fusion-cone-inch.step hoops-two-cars.stp solidworks-tube-flange.step'.split(
      ' ',
    ),
  )('undo the faults planted in %s', (file) => {
    const nursery = new Nursery(read('step', file))
    const random = seeded(Math.imul(seed, 0x9e3779b1))
    const outcomes = names.flatMap((name) => {
      const places = faults[name].places(nursery)
      if (places.length === 0) return []
      const { made, miss } = repairAt(nursery, faults[name], places[Math.floor(random() * places.length)])
      return { name, miss: miss ?? (made.length > 0 ? null : 'nothing was repaired') }
    })
    expect(outcomes.length).toBeGreaterThan(2)
    expect(outcomes.filter(({ miss }) => miss)).toEqual([])
  })
})

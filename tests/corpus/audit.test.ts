import { readdirSync } from 'node:fs'
import { expect, test, vi } from 'vitest'
import { getOrAdd } from '@shared/common/get-or-add'
import { auditTask } from '@main/cli/engine/audit-task'
import { readDataFile } from '@main/cli/engine/data-file'
import { corpusPath, describeCorpus, expectations } from '../support/corpus'
import { scratchFolder } from '../support/folders'
import { FAULTS, missAt, Nursery } from '../support/planting'
import { seeded } from '../support/shuffle'

const options = { format: 'json' }

async function audit(path, schemas = '') {
  scratchFolder()
  vi.stubEnv('STEPBENCH_SCHEMA_PATH', schemas)
  const request = { path, options, muted: [], settings: {}, allowedFolders: [], download: false }
  const { outcome, findings } = await auditTask(request)
  return { ...outcome.audit, findings }
}

describeCorpus('the audit', () => {
  const planted = expectations('planted').flatMap((each) => [true, false].map((hasSchema) => ({ ...each, hasSchema })))

  test.each(planted)('gives $file its verdict (schema: $hasSchema)', async ({ file, impact, ids, hasSchema }) => {
    const { verdict, conforms, causes, findings } = await audit(
      corpusPath('planted', file),
      hasSchema ? corpusPath('schemas') : '',
    )
    expect(verdict).toBe({ harmful: 'faulty', suspect: 'doubtful' }[impact] ?? 'sound')
    expect(conforms !== null).toBe(hasSchema)
    expect(causes).toHaveLength(impact ? 1 : 0)
    const places = findings.filter((finding) => finding.impact === impact).map(({ instance }) => instance)
    expect(places.some((id) => ids.includes(id))).toBe(impact !== null)
  })

  test('finds harm in the shapes of only those real exports that docs/contributing/accuracy.md explains', async () => {
    const faulty = {}
    for (const file of readdirSync(corpusPath('step')).filter((name) => /\.(stp|step|stpz|p21)$/i.test(name))) {
      const { causes } = await audit(corpusPath('step', file))
      const harmful = causes.filter(
        ({ impact, example }) => impact === 'harmful' && !['syntax', 'piping'].includes(example.kind),
      )
      if (harmful.length > 0) faulty[file] = harmful.map(({ name }) => name).sort()
    }
    expect(faulty).toEqual({
      'alias-nurbs.stp': ['loop-open', 'solid-inside-out', 'vertex-off-edge'],
      'ap227-plant-piping.stp': ['bad-geometry', 'cones-reversed'],
      'autocad-bounded-surfaces.stp': ['property-wrong'],
      'cascade-conics.stp': ['face-reversed'],
      'double-elbow.stp': ['void-outside'],
      'euclid-exhaust.stp': ['edge-off-face'],
    })
  })
})

describeCorpus('faults planted at random places in real exports', () => {
  // One of each exporter, among the files that are small enough to mesh again for each fault.
  const FILES =
    `as1-ideas-ap203.stp as1-oc-214.stp as1-proe-ap203e2.stp as1-theorem-ug-ap203e2.stp catia-ap242-signed.stp
    catia-ap242-tessellated.stp creo-ap242-pmi.stp fusion-cone-inch.step hoops-two-cars.stp inventor2022-resistor.stp
    io1-cm-214.stp nist-ctc01-ap242.stp occt-pipe-run.step solidworks-tube-flange.step`.split(/\s+/)
  const seed = Number(process.env.STEPBENCH_SEED ?? 1)
  const nurseries = new Map()

  test.each(Object.keys(FAULTS).map((name, at) => [name, at]))('%s', (name, at) => {
    const random = seeded(Math.imul(seed + 1000 * at, 0x9e3779b1))
    const outcomes = FILES.flatMap((file) => {
      const nursery = getOrAdd(nurseries, file, () => new Nursery(readDataFile(corpusPath('step', file), options)))
      const places = FAULTS[name].places(nursery)
      return places.length > 0
        ? { file, miss: missAt(nursery, FAULTS[name], places[Math.floor(random() * places.length)]) }
        : []
    })
    expect(outcomes.length).toBeGreaterThan(0)
    expect(outcomes.filter(({ miss }) => miss)).toEqual([])
  })
})

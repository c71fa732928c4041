import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { beforeEach, expect, it, vi } from 'vitest'
import { getJsonTask } from '@main/cli/engine/get-task'
import { validateTask } from '@main/cli/engine/validate-task'
import { readSource } from '@main/disk/read-source'
import { CATALOGUE } from '@main/schemas/catalogue'
import { listSchemas } from '@main/schemas/library'
import { findSchema } from '@main/schemas/lookup'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { corpusPath, describeCorpus, expectations } from '../support/corpus'
import { scratchFolder } from '../support/folders'

beforeEach(() => {
  scratchFolder()
  vi.stubEnv('STEPBENCH_SCHEMA_PATH', corpusPath('schemas'))
})

const request = (file, schema?) => ({ path: corpusPath(file), muted: [], options: { format: 'json' as const, schema } })

/** The first pattern that matches a file's FILE_SCHEMA gives its edition. */
const EDITIONS: [RegExp, string | undefined][] = [
  [/^AUTOMOTIVE_DESIGN/, 'ap214e3'],
  // A file that names AP242 as well uses entities that AP203 lacks.
  [/^CONFIG_CONTROL_DESIGN(?!,AP242)/, 'ap203e1'],
  [/^AP203_|10303 403/, 'ap203e2'],
  [/^AP209_/, 'ap209e2'],
  [/^STRUCTURAL_ANALYSIS/, 'ap209e1'],
  [/^AP210_/, 'ap210e3'],
  [/^ELECTRONIC_/, 'ap210e1'],
  [/^FEATURE_BASED/, 'ap224e3'],
  [/^PLANT_/, 'ap227e2'],
  [/10303 442 1 /, 'ap242e1'],
  // Version 3 is edition 2, of which there is no sound copy.
  [/10303 442 [34] /, 'ap242e3'],
  [/^AP242_/, 'ap242e4'],
  [/^CONSTRUCTION_HISTORY/, undefined],
]

describeCorpus('schema lookup', () => {
  it.each(expectations('step'))('$file finds its edition', ({ file }) => {
    const dataPath = corpusPath('step', file)
    const { status } = findSchema(readExchangeFile(readSource(dataPath).bytes), { dataPath })
    const [, edition] = EDITIONS.find(([pattern]) => pattern.test(status.requested.join()))
    expect(status.chosen ? basename(status.chosen.path, '.exp') : undefined).toBe(edition)
    expect(status.loose).toBe(/_CC\d|_ED2_/.test(status.requested[0]))
  })

  it('has the published addresses, checksums and names in the catalogue', () => {
    const sources = readFileSync(corpusPath('SOURCES.tsv'), 'utf8')
      .split('\n')
      .map((line) => line.split('\t'))
    const published = sources
      .filter(([file]) => file.startsWith('schemas/'))
      .map(([, repository, path, commit, sha256]) => [`/${repository}/${commit}/${path}`, sha256])
    expect(CATALOGUE.map(({ url, sha256 }) => [new URL(url).pathname, sha256])).toEqual(published)
    const found = listSchemas().available.filter(({ origin }) => origin === 'search-path')
    expect(found).toMatchObject(CATALOGUE.map(({ name, edition }) => ({ name, edition })))
  })

  // The two texts word some functions differently, so their WHERE rules do not always agree.
  it('finds the same faults of structure with the short form of AP203 as with the long', () => {
    const [short, long] = ['short-form/ap203e1/10303-203-aim-short.exp', 'schemas/ap203e1.exp'].map((schema) =>
      validateTask(request('step/theorem-csg.stp', corpusPath(schema)))
        .findings.filter(({ kind }) => kind !== 'where')
        .map(({ rule, code, instance }) => `${rule ?? code} ${instance}`),
    )
    expect(short).toEqual(long)
    expect(short).toContain('unknown-entity 169')
  })
})

describeCorpus('the files of the papers', () => {
  it('pipe.stp breaks what the paper left out', () => {
    const { findings } = validateTask(request('papers/pipe.stp', corpusPath('schemas/ap227e1.exp')))
    expect(
      findings.map(({ severity, kind, rule, instance }) => rule ?? `${severity} ${kind} #${instance}`).sort(),
    ).toEqual([
      'application_context_requires_ap_definition.wr1',
      'dependent_instantiable_product_context.wr1',
      'error structure #2',
      'error structure #5',
      'error structure #6',
      'product_context_discipline_type_constraint.wr1',
      'product_definition_context_name_constraint.wr1',
      'value_for_application_context.wr1',
      'warning syntax #0',
    ])
  })

  it('demo.stp has its area once the schema is mended', () => {
    const text = readFileSync(corpusPath('papers/demo.exp'), 'latin1')
    const mended = text.replace('ENTITY TOCKA', '$&;').replace('radij', 'Polmer').replace('ENDSCHEMA', 'END_SCHEMA')
    const demo = request('papers/demo.stp', scratchFolder({ 'demo.exp': mended })('demo.exp'))
    expect(validateTask(demo)).toMatchObject({ instances: 4, findings: [{ code: 'header-field' }] })
    expect(getJsonTask({ ...demo, ids: [10] }).items[0].attributes.area).toBeCloseTo(1256.637, 3)
  })

  it('pdm.stp finds its schema in spite of its header', () => {
    const { status, instances, findings } = validateTask(request('papers/pdm.stp'))
    expect([status.chosen.name, instances]).toEqual(['pdm_schema', 12])
    expect(findings.map(({ code }) => code)).toEqual(['header-field', 'header-field', 'wrong-bracket'])
  })
})

describeCorpus('files that other readers misread', () => {
  it.each(expectations('reader'))('$file', ({ file, instances, values = [], severity }) => {
    const validation = validateTask(request(`reader/${file}`))
    const worst =
      ['error', 'warning'].find((level) => validation.findings.some((each) => each.severity === level)) ?? 'none'
    const { items } = getJsonTask({ ...request(`reader/${file}`), ids: values.map(({ id }) => id) })
    const read = values.map(({ id, attribute }, at) => {
      const value = items[at].attributes[attribute]
      return { id, attribute, value: value?.value ?? value }
    })
    expect([validation.instances, worst, read]).toEqual([instances, severity, values])
  })
})

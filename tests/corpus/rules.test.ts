import fc from 'fast-check'
import { expect, test } from 'vitest'
import { loadSchemas } from '@shared/express/schema-set'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { Validator } from '@shared/rules/validator'
import { corpusBytes, describeCorpus, expectations } from '../support/corpus'
import { TINY } from '../shared/rules/support'
import { bytesOf, readText } from '../support/exchange'
import { GROWN_IFC } from '../support/growth-ifc'
import { GROWN_STEP } from '../support/growth-step'

const schemas = new Map()
const schemaIn = (file, change = (text) => text) =>
  loadSchemas([{ file, text: change(corpusBytes(file).toString('latin1')) }]).schemas[0]
const schemaOf = (file) => schemas.get(file) ?? schemas.set(file, schemaIn(file)).get(file)
const fileAt = (path) => readExchangeFile(corpusBytes(path))
const isRule = ({ kind }) => ['where', 'global', 'unevaluated'].includes(kind)

const RECORD_EDITS = [
  () => '',
  (record) => record.replace(/(?<=[(,]#)\d+(?=[^#]*$)/, (id) => String(Number(id) + 1)),
  (record) => record.replace(/(?<=[(,]#)\d+/, (id) => String(Number(id) - 3)),
  (record) => record.replace(/,[^,()]+\)\)/, '))'),
  (record) => record.replace(/[13](?=[.)])/, '2'),
  (record) => record.replace(/=\w*REPRESENTATION\(/, '=DEFINITIONAL_REPRESENTATION('),
  (record) => record + record.replace('#', '#900'),
]

/** The findings, which must be the same in plain mode and on the paths of a large file. */
function findingsInEachMode(key, file) {
  const [plain, fast, large] = [{ plain: true }, {}, { sizes: TINY }].map((mode) =>
    new Validator(schemaOf(`schemas/${key}.exp`), mode).validate(file),
  )
  expect(fast).toEqual(plain)
  expect(large).toEqual(plain)
  return fast
}

describeCorpus('the rule engine', () => {
  test.each([false, true])('hits every probe of the semantics, and no other (plain: %s)', (plain) => {
    const findings = new Validator(schemaOf('semantics/semantics.exp'), { plain }).validate(
      fileAt('semantics/semantics.stp'),
    )
    const probes = corpusBytes('semantics/semantics.exp')
      .toString()
      .match(/hit_\w+(?= :)/g)
    expect(findings.map(({ kind, rule }) => `${kind} ${rule}`)).toEqual(
      probes.map((name) => `where probe.${name}`).sort(),
    )
  })

  test.each(expectations('suites').filter(({ file }) => !file.startsWith('syntax/')))(
    '$file',
    ({ file, schema, valid, rules }) => {
      const data = fileAt(`suites/${file}`)
      const findings = [...data.findings, ...new Validator(schemaOf(schema)).validate(data)]
      if (file.startsWith('rules/')) {
        const broken = [...new Set(findings.filter(isRule).map(({ rule }) => rule))]
        expect(broken.sort()).toEqual(valid ? [] : rules)
      } else {
        const others = findings.filter((finding) => !isRule(finding) && finding.severity !== 'info')
        if (valid) expect(others.filter(({ severity }) => severity === 'error')).toEqual([])
        else expect(others).not.toEqual([])
      }
    },
  )

  test.each([
    ['step/theorem-csg.stp', 'ap203e1'],
    ['step/as1-ideas-ap203.stp', 'ap203e1'],
    ['step/io1-cm-214.stp', 'ap214e3'],
    ['step/catia4-draughting.stp', 'ap214e3'],
    ['step/hoops-two-cars.stp', 'ap214e3'],
    ['step/catia-ap242-signed.stp', 'ap242e1'],
    ['step/catia-ap242-tessellated.stp', 'ap242e3'],
    ['step/ap224-features.stp', 'ap224e3'],
    ['ifc-piping/bonsai-domestic-hot-water-ifc4.ifc', 'ifc4'],
  ])('finds the same in plain mode in %s', (path, key) => {
    expect(findingsInEachMode(key, fileAt(path))).not.toEqual([])
  })

  const assembly = GROWN_STEP.occurrences(14)
  const reversed = assembly.replace(/(REPRESENTATION_RELATIONSHIP\('','',)(#\d+),(#\d+)/g, '$1$3,$2')
  const ASSEMBLIES = [
    assembly,
    reversed,
    reversed.replace(/#\d+=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION.*/g, ''),
    reversed.replace(/#\d+=PRODUCT_DEFINITION_SHAPE\('Placement'.*/, ''),
    reversed.replace(/(=SHAPE_DEFINITION_REPRESENTATION\()#\d+/, '$1$'),
  ]

  test.each(['ap214e3', 'ap203e1', 'ap209e1'])('judges the shapes of assemblies as the body in %s does', (key) => {
    const broken = ASSEMBLIES.map((text) =>
      findingsInEachMode(key, readText(text)).some(({ rule }) => rule === 'coordinated_assembly_and_shape.wr1'),
    )
    expect(broken.slice(0, 2)).toEqual([false, key !== 'ap203e1'])
  })

  test.each([
    ...['ap214e3', 'ap203e1', 'ap242e3'].flatMap((key) => Object.entries(GROWN_STEP).map((way) => [...way, key])),
    ...Object.entries(GROWN_IFC).map((way) => [...way, 'ifc4']),
  ])('takes four times the steps for four times the %s (%$)', (_, write, key) => {
    const [few, many] = [100, 400].map((count) => {
      const [validator, file] = [new Validator(schemaOf(`schemas/${key}.exp`)), readText(write(count))]
      validator.validate(file)
      return validator.engineFor(file).machine.budget.total
    })
    expect(many / few).toBeLessThan(4.8)
  })

  test.each([
    ['ap214e3', () => fileAt('step/io1-cm-214.stp'), 5],
    ['ap214e3', () => readText(reversed), 40],
    ['ap242e3', () => readText(GROWN_STEP.styles(6)), 25],
    ['ifc4', () => readText(GROWN_IFC.occurrences(14)), 40],
  ])('follows edits as a fresh run would, with %s (%#)', (key, read, count) => {
    const schema = schemaOf(`schemas/${key}.exp`)
    const [validator, fresh] = [new Validator(schema, { sizes: TINY }), new Validator(schema, { incremental: false })]
    let file = read()
    validator.validate(file)
    const textAt = ({ start, end }) => Buffer.from(file.bytes.subarray(start, end)).toString('latin1')
    const edit = (span, text) => {
      file = file.edited({ ...span, bytes: bytesOf(text) })
      expect(validator.validate(file)).toEqual(fresh.validate(file))
    }
    const edits = fc.tuple(fc.nat(), fc.nat(), fc.constantFrom(...RECORD_EDITS), fc.boolean())
    for (const [type, at, change, isUndone] of fc.sample(edits, {
      seed: 214,
      numRuns: count,
    })) {
      // By type first, or nearly every edit would be of a point.
      const rows = file.rowsOfType(file.usedTypes[type % file.usedTypes.length])
      const span = file.spanOf(rows[at % rows.length])
      const [before, after] = [textAt(span), change(textAt(span))]
      edit(span, after)
      if (isUndone) edit({ start: span.start, end: span.start + after.length }, before)
    }
  })

  test('replaces a standard function only where its body is the published one', () => {
    const nativeIn = (schema) => {
      const { machine } = new Validator(schema).engineFor(fileAt('papers/pipe.stp'))
      return ['using_representations', 'item_in_context', 'using_items'].map(
        (name) => machine.program.routineOf(schema.functions.get(name)).native !== null,
      )
    }
    expect(nativeIn(schemaOf('schemas/ap203e1.exp'))).toEqual([true, true, true])
    expect(nativeIn(schemaOf('schemas/ap242e3.exp'))).toEqual([true, true, true])
    expect(nativeIn(schemaIn('schemas/ap203e1.exp', (text) => text.replaceAll(".FOUNDED_ITEM'", ".CURVE'")))).toEqual([
      false,
      true,
      false,
    ])
  })
})

import { expect, test } from 'vitest'
import { loadSchemas } from '@shared/express/schema-set'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { Validator } from '@shared/rules/validator'
import { corpusBytes, describeCorpus, expectations } from '../support/corpus'
import { bytesOf } from '../support/exchange'

const schemas = new Map()
const schemaIn = (file, change = (text) => text) =>
  loadSchemas([{ file, text: change(corpusBytes(file).toString('latin1')) }]).schemas[0]
const schemaOf = (file) => schemas.get(file) ?? schemas.set(file, schemaIn(file)).get(file)
const fileAt = (path) => readExchangeFile(corpusBytes(path))
const isRule = ({ kind }) => ['where', 'global', 'unevaluated'].includes(kind)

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
    const [plain, fast] = [true, false].map((plain) =>
      new Validator(schemaOf(`schemas/${key}.exp`), { plain }).validate(fileAt(path)),
    )
    expect(fast).not.toEqual([])
    expect(fast).toEqual(plain)
  })

  test('follows edits of a real file as a fresh run would', () => {
    const schema = schemaOf('schemas/ap214e3.exp')
    const validator = new Validator(schema)
    let file = fileAt('step/io1-cm-214.stp')
    validator.validate(file)
    for (let round = 1; round <= 20; round++) {
      const { start, end } = file.spanOf((round * 397) % file.rowCount)
      const record = Buffer.from(file.bytes.subarray(start, end)).toString('latin1')
      const edited =
        round % 4 === 0
          ? ''
          : record.replace(/(?<=[(,]#)\d+/, (id) => String(Number(id) + 10 * round)).replace(/1\./, '0.')
      file = file.edited({ start, end, bytes: bytesOf(edited) })
      expect(validator.validate(file)).toEqual(new Validator(schema).validate(file))
    }
  })

  test('replaces a standard function only where its body is the published one', () => {
    const nativeIn = (schema) => {
      const { machine } = new Validator(schema).engineFor(fileAt('papers/pipe.stp'))
      return ['using_representations', 'item_in_context'].map(
        (name) => machine.program.routineOf(schema.functions.get(name)).native !== null,
      )
    }
    expect(nativeIn(schemaOf('schemas/ap203e1.exp'))).toEqual([true, true])
    expect(nativeIn(schemaOf('schemas/ap242e3.exp'))).toEqual([true, true])
    expect(nativeIn(schemaIn('schemas/ap203e1.exp', (text) => text.replaceAll(".FOUNDED_ITEM'", ".CURVE'")))).toEqual([
      false,
      true,
    ])
  })
})

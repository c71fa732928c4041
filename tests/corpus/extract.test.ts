import { expect, test } from 'vitest'
import { Instances } from '@shared/model/instances'
import { loadSchemas } from '@shared/express/schema-set'
import { findingsOf } from '@shared/audit/fixes/trial'
import { extract } from '@shared/views/forms/extract/extract'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { Validator } from '@shared/rules/validator'
import { corpusBytes, describeCorpus } from '../support/corpus'

describeCorpus('an extracted part', () => {
  test.each([
    ['step/as1-oc-214.stp', 'ap214e3', /^product$/, /^manifold_solid_brep$/],
    ['step/as1-ideas-ap203.stp', 'ap203e1', /^product$/, /^manifold_solid_brep$/],
    ['step/as1-oc-214.stp', 'ap214e3', /^advanced_face$/, /^representation$/],
    ['ifc-piping/revit-boiler-radiator-ifc2x3.ifc', 'ifc2x3', /^ifcflowsegment$/, /^ifcproject$/],
    ['ifc-piping/bonsai-domestic-hot-water-ifc4.ifc', 'ifc4', /^ifcpipesegment$/, /^ifcproject$/],
  ])('of %s (%s, %s) validates no worse than its source', (path, key, family, needed) => {
    const name = `schemas/${key}.exp`
    const [schema] = loadSchemas([{ file: name, text: corpusBytes(name).toString('latin1') }]).schemas
    const source = new Instances(readExchangeFile(corpusBytes(path)), schema)
    const validator = new Validator(schema)
    const known = findingsOf(source.file, validator)
    const instances = [source.file.idOf(source.rowsOf(family).at(-1))]
    const { bytes, newFindings } = extract(source, known, { instances, describing: true, required: true })

    const part = new Instances(readExchangeFile(bytes), schema)
    const kindOf = ({ rule, code }) => rule ?? code
    const kinds = new Set(known.map(kindOf))
    expect(newFindings).toEqual([])
    expect(findingsOf(part.file, validator).filter((finding) => !kinds.has(kindOf(finding)))).toEqual([])
    expect(part.rowsOf(needed)).not.toEqual([])
    expect(part.file.instanceCount).toBeLessThan(source.file.instanceCount / 2)
  })
})

import { expect, test } from 'vitest'
import { anonymize, audit, extract, parts, pmi } from '@main/library'
import { corpusPath, describeCorpus, expectations } from '../support/corpus'
import { scratchFolder } from '../support/folders'

const step = (file) => corpusPath('step', file)

describeCorpus('parts', () => {
  test.each([
    ['as1-oc-214.stp', 5, 18],
    ['as1-ideas-ap203.stp', 5, 18],
    ['as1-proe-ap203e2.stp', 5, 18],
    ['as1-theorem-ug-ap203e2.stp', 5, 18],
    ['solidworks-shredder-assembly.step', 40, 103],
  ])('%s has %i parts and %i pieces, whose volumes add up', async (file, count, pieces) => {
    const list = await parts(step(file))
    expect(list.totals).toMatchObject({ parts: count, pieces })
    const sum = list.parts.reduce((total, { quantity, volume }) => total + quantity * volume, 0)
    expect(sum / expectations('step').find((each) => each.file === file).volume).toBeCloseTo(1, 4)
  })

  test('the densities of Creo’s solids give the mass that it notes', async () => {
    expect((await parts(step('creo-ap242-pmi.stp'))).totals.mass).toBeCloseTo(1628.533, 2)
  })

  test('Revit’s fittings are grouped under their family and type', async () => {
    const list = await parts(corpusPath('ifc-piping', 'revit-boiler-dhw-ifc4.ifc'))
    expect(list.parts).toContainEqual(expect.objectContaining({ name: 'Bogen Kupfer:Allgemein', quantity: 8 }))
    expect(list.totals).toMatchObject({ pieces: 57, notInVolume: [] })
  })

  test('the parts of other files are listed by their own names', async () => {
    const list = await parts(step('external-references/s1-c5-214.stp'))
    expect(list.totals).toMatchObject({ parts: 8, pieces: 11, notInVolume: [] })
    expect(list.parts[0]).toMatchObject({ name: 'TAIL_TURBINE', quantity: 2 })
  })

  test('no rule of the schema brings another part into an extract', async () => {
    const path = scratchFolder()('part.stp')
    await extract(step('unigraphics-ap214cc2-assembly.stp'), '827-3762-006', {
      schema: corpusPath('schemas', 'ap214e3.exp'),
    }).save(path)
    expect((await parts(path, { indented: true })).indented).toMatchObject([{ name: '827-3762-006' }])
    expect((await audit(path)).verdict).toBe('sound')
  })

  test('a shape with no product is not taken for the part beside it', () => {
    expect(() => extract(step('theorem-csg.stp'), 169)).toThrow('#169 belongs to no part.')
  })

  test('an extracted part keeps its PMI', async () => {
    const [source, path] = [step('nist-ctc01-ap242.stp'), scratchFolder()('part.stp')]
    await extract(source, (await parts(source)).parts[0].id).save(path)
    expect(pmi(path).annotations).toHaveLength(21)
    expect(pmi(path)).toEqual(pmi(source))
  })

  test.each([
    ['step/ap209e1-analysis.stp', /Gordon|Electric Boat|Groton/i],
    ['step/ap210e1-mentor-board.stp', /keenan|Boeing/i],
    ['step/nist-ctc02-ap242e2.stp', /Lipman/i],
    ['ifc-piping/revit-boiler-dhw-ifc4.ifc', /aliaksei|ideaPAD/i],
    ['ifc-piping/tricad-heat-exchanger-unconnected-ifc4.ifc', /jahangiri|Otto Meyer/i],
  ])('no name is left in an anonymous copy of %s', (file, names) => {
    const { bytes, changed } = anonymize(corpusPath(file))
    expect(changed.map(({ before }) => before).join()).toMatch(names)
    expect(names.exec(new TextDecoder().decode(bytes))?.[0]).toBeUndefined()
  })
})

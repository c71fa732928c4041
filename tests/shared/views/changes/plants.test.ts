import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { readText } from '../../../support/exchange'
import { IfcFile } from '../../../support/ifc'
import { addPipe } from '../../../support/pipes'
import { samplePath } from '../../../support/samples'
import { changesBetween, edited, sentencesBetween } from './support'

describe('AP227', () => {
  const skid = readFileSync(samplePath('skid.stp'), 'utf8')

  test.each([
    [["PRODUCT('V-102'", "PRODUCT('V-12'"], 'tag of valve V-102 changed from V-102 to V-12'],
    [[/#830=.*\n/, ''], 'flange FL-105 disconnected from valve V-102'],
    [["'V-102','contains',$,#19", "'V-102','contains',$,#16"], 'valve V-102 moved from line L-101 to system SK-100'],
    [
      ['LENGTH_MEASURE(80.),#1);\n#1541', 'LENGTH_MEASURE(95.),#1);\n#1541'],
      'length of pipe PI-107 changed from 80 to 95 mm',
    ],
    [['(1264.,-380.,330.));', '(1264.,-380.,342.));'], /^end \d of .* moved 12 mm along z$/],
  ])('%s', async (edit, expected) => {
    expect(await sentencesBetween(skid, edited(skid, edit))).toEqual([expect.stringMatching(expected)])
  })

  test('a component that is added and removed', async () => {
    const before = readText(skid)
    const { file, pipe, id } = addPipe(before, { tag: 'PI-900', line: 19 })
    const { changes } = await changesBetween(before, file)
    expect(changes[0]).toMatchObject({
      kind: 'added',
      text: `pipe ${pipe.tag.value} added to line L-101`,
      ids: [id],
      beforeIds: [],
    })
    expect(await sentencesBetween(file, before)).toContain(`pipe ${pipe.tag.value} removed from line L-101`)
  })
})

describe('IFC', () => {
  function plant({ prefix = '.MILLI.', k = 1, floor = 0, x = 0, radius = 30, rating = 'PN10', valve = false } = {}) {
    const f = new IfcFile('IFC4', prefix)
    const ground = f.placement([0, 0, floor * k])
    const storey = f.rooted('IFCBUILDINGSTOREY', 'Ground', `$,${ground},$,$,.ELEMENT.,$`)
    const pipes = [x, 500].map((at, index) => {
      const { shape } = f.tube((index === 0 ? radius : 30) * k, 3 * k, 1000 * k)
      return f.element('IFCPIPESEGMENT', `P-${index + 1}`, {
        placement: f.placement([at * k, 0, 0], { within: ground }),
        shape,
      })
    })
    f.describe(pipes[0], { Rating: `IFCLABEL('${rating}')`, Gap: `IFCLENGTHMEASURE(${(20 * k).toFixed(3)})` })
    const system = f.rooted('IFCSYSTEM', 'Cooling', '$')
    f.rooted('IFCRELCONTAINEDINSPATIALSTRUCTURE', '', `(${pipes}),${storey}`)
    const members = [...pipes]
    if (valve) f.join(pipes[0], members[members.push(f.element('IFCVALVE', 'V-12')) - 1])
    f.rooted('IFCRELASSIGNSTOGROUP', '', `(${members}),$,${system}`)
    return f.text()
  }

  test.each([
    [{ x: 250 }, ['pipe P-1 moved 250 mm along x']],
    [{ floor: 100 }, ['storey Ground moved 100 mm along z']],
    [{ rating: 'PN16' }, ['Set.Rating of pipe P-1 changed from PN10 to PN16']],
    [{ valve: true }, ['valve V-12 added to system Cooling', 'pipe P-1 connected to valve V-12']],
    [{ prefix: '$', k: 0.001 }, ['length unit changed from millimetres to metres']],
  ])('%j', async (options, expected) => {
    expect(await sentencesBetween(plant(), plant(options))).toEqual(expected)
  })

  test('another unit for the same numbers is not told again of every element', async () => {
    expect(await sentencesBetween(plant(), plant({ prefix: '$', rating: 'PN16' }))).toEqual([
      expect.stringMatching(/^length unit changed .* scales the whole model by 1000$/),
      'Set.Rating of pipe P-1 changed from PN10 to PN16',
    ])
  })

  test('what is removed is not also told as disconnected', async () => {
    expect(await sentencesBetween(plant({ valve: true }), plant())).toEqual(['valve V-12 removed from system Cooling'])
  })

  test('a wider pipe', async () => {
    expect(await sentencesBetween(plant(), plant({ radius: 40 }))).toContain(
      'outside diameter of pipe P-1 changed from 60 to 80 mm',
    )
  })

  test('new GlobalIds are no change of the model, but are said', async () => {
    const renewed = plant({ x: 250 }).replaceAll("('0000", "('1111")
    expect(await changesBetween(plant(), renewed)).toMatchObject({
      changes: [{ text: 'pipe P-1 moved 250 mm along x' }],
      caveats: [expect.stringContaining('another GlobalId')],
    })
  })

  test('an IFC file and a STEP file are not compared as models', async () => {
    const { changes, caveats } = await changesBetween(plant(), readFileSync(samplePath('skid.stp'), 'utf8'))
    expect([changes, caveats]).toEqual([[], [expect.stringContaining('only their records are compared')]])
  })
})

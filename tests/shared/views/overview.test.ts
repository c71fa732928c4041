import { modelBoxOf } from '@shared/geometry/mesh/model-box'
import { drawFile } from '@shared/geometry/probe/drawn-file'
import { joinedPiping } from '@shared/piping/inference/joined-piping'
import { contentsFacts, contentsOf } from '@shared/views/overview/contents'
import { originOf } from '@shared/views/overview/origin'
import { expect, test } from 'vitest'
import { exchangeText, readText } from '../../support/exchange'
import { boxOf, Drawing } from '../../support/geometry'

function originIn(fileName, schema) {
  return originOf(readText(exchangeText('', { schema }).replace(/FILE_NAME\(.*/, `FILE_NAME('a',${fileName},'');`)))
}

function factsOf(drawing) {
  const { file } = drawing.build()
  const facts = contentsFacts(contentsOf(drawFile(file), joinedPiping(file)))
  return Object.fromEntries(facts.map((fact) => [fact.name, fact]))
}

test('the origin leaves out what a writer puts in for want of a value', () => {
  expect(originIn("'2020-01-02T03:04:05',('A. Author','none'),('- Works -'),'Lib 2','CAD  9'", 'IFC2X3')).toEqual({
    format: 'IFC2X3',
    system: 'CAD 9',
    written: '2020-01-02',
    author: 'A. Author, Works',
  })
  expect(originIn("'',('Author'),('Unknown organisation'),'Lib 2',' '", 'MY_OWN')).toEqual({
    format: 'my_own',
    system: 'Lib 2',
    written: null,
    author: null,
  })
})

test('an IFC file was made with its application, whatever the header says', () => {
  const file = readText(exchangeText("#1=IFCAPPLICATION($,'7','Modeller 7','M');", { schema: 'IFC4' }))
  expect(originOf(file).system).toBe('Modeller 7')
})

test.each([
  ['AUTOMOTIVE_DESIGN_CC2 { 1 2 10303 214 -1 1 5 4 }', 'STEP AP214'],
  ['CONFIG_CONTROL_DESIGN', 'STEP AP203'],
  ['AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF', 'STEP AP242'],
])('%s is %s', (schema, format) => {
  expect(originIn("'',(''),(''),'',''", schema).format).toBe(format)
})

test('the size is that of the turned shapes, not of their turned boxes', () => {
  const drawing = new Drawing()
  const ball = drawing.shape([drawing.item('sphere', 10, drawing.point([0, 0, 0]))])
  const places = [0, 30, 15].map((x) => drawing.placement([x, 0, 0], [1, 1, 1]))
  drawing.shape(places.map((place) => drawing.mapped(ball, place)))
  const { scene } = drawing.build()
  modelBoxOf(scene)
    .flat()
    .forEach((value, at) => expect(value).toBeCloseTo(boxOf(scene).flat()[at], 2))
  expect(modelBoxOf(scene)[1][0]).toBeCloseTo(40, 0)
})

test('the size is in millimetres whatever the unit, and says what it leaves out', () => {
  const drawing = new Drawing()
  drawing.product([drawing.block([10, 2, 0.1]), drawing.item('sphere', -1, drawing.point([0, 0, 0]))], drawing.inches())
  expect(factsOf(drawing)).toMatchObject({
    size: { text: '254 × 50.8 × 2.54 mm', caution: 'Without what could not be drawn.' },
    units: { text: 'inches', caution: undefined },
  })
})

test('a large model is given in metres, and one with no shapes has no size', () => {
  const drawing = new Drawing()
  expect(factsOf(drawing).size.text).toBe('No shapes')
  drawing.product([drawing.block([24_500, 8000, 350])])
  expect(factsOf(drawing).size.text).toBe('24.5 × 8 × 0.35 m')
})

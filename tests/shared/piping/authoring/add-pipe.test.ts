import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { withEdits } from '@shared/part21/edit/change'
import { loadSchemas } from '@shared/express/schema-set'
import { findingsOf } from '@shared/audit/fixes/trial'
import { planPipe } from '@shared/piping/authoring/add-pipe'
import { withPipingProblems } from '@shared/piping/authoring/check-pipe'
import { pipeForm } from '@shared/piping/authoring/pipe-form'
import { readPiping } from '@shared/piping/read-piping'
import { Validator } from '@shared/rules/validator'
import { readRecords, readText } from '../../../support/exchange'
import { addPipe, ap227File, expectDrawn, openEnds } from '../../../support/pipes'
import { samplePath } from '../../../support/samples'
import { pipingFindings } from '../../../support/piping-findings'

const sample = (name) => readFileSync(samplePath(name), 'utf8')
const codesOf = ({ file }) => pipingFindings(file).map(({ code }) => code)
const countOf = (file, entity) =>
  file.types.flatMap(({ names }, type) => (names.includes(entity) ? [...file.rowsOfType(type)] : [])).length

const SLANTED = {
  ...{ tag: "P'Ø-07", line: 'L-1', size: 'DN80', schedule: '80', outsideDiameter: 88.9, wall: 7.62 },
  ...{ endType: 'socket', material: 'ASTM A106 B', ends: openEnds([100, 200, 300], [400, -200, 1500]) },
}
const IN_INCHES = `#1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT($,.METRE.));
#2=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.0254),#1);
#3=DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);
#4=(CONVERSION_BASED_UNIT('inch',#2)LENGTH_UNIT()NAMED_UNIT(#3));
#5=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#4))REPRESENTATION_CONTEXT('',''));`

test.each([
  ['an empty file', ap227File(), 1],
  ['a file in inches', ap227File(IN_INCHES), 25.4],
  ['an empty file of the sample schema', readRecords('', { schema: 'PIPING_SKID' }), 1],
])('a pipe added to %s is read back with every value, and drawn', async (_, original, unit) => {
  const added = addPipe(original, SLANTED)
  const { network, pipe } = added
  const { line, endType, ends, ...values } = { ...SLANTED, kind: 'pipe', subkind: 'straight', length: 1300 }
  for (const [name, value] of Object.entries(values)) expect(pipe[name], name).toMatchObject({ value })
  expect(Object.values(pipe).filter((value) => value?.inferred)).toEqual([])
  expect(network.model.lines).toEqual([{ id: pipe.line.value, name: line, system: pipe.system.value }])
  expect(network.model.pointUnit.value.millimetres).toBeCloseTo(unit)
  expect(network.connectorsOf(pipe)).toMatchObject(
    ends.map(({ point }) => ({
      point: { value: point.map((each) => expect.closeTo(each, 6)) },
      endType: { value: endType },
    })),
  )
  expect(codesOf(added)).toEqual(['open-end', 'open-end'])
  await expectDrawn(added)
})

test('a second pipe runs on from the first, and shares all that it can', async () => {
  const first = addPipe(ap227File(IN_INCHES), SLANTED)
  const second = addPipe(first.file, {}, first.id)
  expect(second.pipe).toMatchObject({
    tag: { value: "P'Ø-08" },
    line: { value: first.pipe.line.value },
    schedule: { value: '80' },
    material: { value: SLANTED.material },
  })
  expect(second.network.trace(first.id)).toEqual([first.id, second.id])
  expect(codesOf(second)).toEqual(['open-end', 'open-end'])
  const shared = 'application_context product_context product_definition_context length_unit group pipe_class plant'
  for (const entity of `${shared} piping_connector_class piping_system plant_line_segment_definition`.split(' '))
    expect(countOf(second.file, entity), entity).toBe(countOf(first.file, entity))
  await expectDrawn(second)
})

test('a pipe with no line is in a line-less system, where that is no fault', () => {
  const added = addPipe(ap227File())
  expect(added.network.model.systems).toMatchObject([{ id: added.pipe.system.value, lineLess: true }])
  expect(codesOf(added)).toEqual(['open-end', 'open-end'])
})

test('a pipe can join two open ends, but no end takes two pipes', () => {
  const first = addPipe(ap227File(), { line: 'L-1' })
  const second = addPipe(first.file, { ends: openEnds([1000, 0, 500], [2000, 0, 500]) })
  const ends = pipeForm(second.file, null)
    .openEnds.slice(1, 3)
    .map(({ id, point }) => ({ point, mate: id }))
  const bridge = addPipe(second.file, { ends })
  expect(bridge.network.route(first.id, second.id)).toEqual([first.id, bridge.id, second.id])
  expect(() => addPipe(bridge.file, { ends })).toThrow('no longer an open end')
})

test('the sample stays valid with a pipe at its open end, on a new line', async () => {
  const [schema] = loadSchemas([{ file: 'piping_skid.exp', text: sample('piping_skid.exp') }]).schemas
  const added = addPipe(readText(sample('skid.stp')), { line: 'L-104' }, 1343)
  expect(added.pipe).toMatchObject({ tag: { value: 'PI-117' }, size: { value: 'DN50' } })
  expect(findingsOf(added.file, new Validator(schema))).toEqual([])
  expect(codesOf(added)).toEqual(['open-end'])
  await expectDrawn(added)
})

test('a size that differs from the mate is told before the pipe is added', () => {
  const { file, id } = addPipe(ap227File())
  const problemsOf = (changes) =>
    withPipingProblems({ malformed: null, problems: [] }, file, { ...pipeForm(file, id).suggested, ...changes })
      .problems
  expect(problemsOf({})).toEqual([])
  expect(problemsOf({ size: 'DN80' })).toEqual([
    { severity: 'warning', message: expect.stringContaining('which is DN80') },
  ])
})

test.each([
  [{ tag: '' }, 'Give the pipe a tag'],
  [{ tag: 'PI-101' }, 'PI-101 is taken'],
  [{ line: '' }, 'Give the new line a name'],
  [{ line: 'L-1' }, 'There is a line L-1 already'],
  [{ line: 1 }, '#1 is not a line'],
  [{ wall: 0 }, 'above 0'],
  [{ outsideDiameter: 10, wall: 5 }, 'no bore'],
  [{ ends: openEnds([5, 5, 5], [5, 5, 5]) }, 'from the start'],
  [{ ends: openEnds([5, 5, 5], [1e300, 5, 5]) }, 'too large'],
])('%j is refused', (changes, message) => {
  expect(() => addPipe(addPipe(ap227File(), { line: 'L-1' }).file, changes)).toThrow(message)
})

test('a file of another schema is told why it takes no pipe', () => {
  expect(() => pipeForm(readRecords('', { schema: 'IFC4' }), null)).toThrow(/only to an AP227 file.*names ifc4/)
})

test.each([
  { size: '25A', schedule: '', outsideDiameter: 34, wall: 10 },
  { size: '4"', schedule: '40', outsideDiameter: 114.3, wall: 6.02 },
  { size: 'DN50', schedule: '', outsideDiameter: 60.3, wall: 5 },
])('a pipe that continues one of size $size has its size, diameter and wall', (section) => {
  const first = addPipe(ap227File(), section)
  const { suggested, sizes } = pipeForm(first.file, first.id)
  expect(suggested).toMatchObject(section)
  expect(sizes.filter(({ size }) => size === section.size)).toMatchObject([
    { outsideDiameter: section.outsideDiameter },
  ])
  expect(addPipe(first.file, {}, first.id).pipe.size.value).toBe(section.size)
})

test('a pipe is written in the unit that the user has chosen', () => {
  const first = addPipe(ap227File())
  const { suggested } = pipeForm(first.file, first.id, 'cm')
  expect(suggested.ends.map(({ point }) => point[0])).toEqual([10_000, 11_000])
  const { edits, select } = planPipe(first.file, suggested, 'cm')
  const network = readPiping(withEdits(first.file, edits), { unit: 'cm' })
  expect(network.connectorsOf(network.components.get(select)).map(({ point }) => point.value[0])).toEqual([
    10_000, 11_000,
  ])
})

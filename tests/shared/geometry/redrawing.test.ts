import { drawFile } from '@shared/geometry/probe/drawn-file'
import { partFigures } from '@shared/geometry/probe/figures'
import { sceneUpdate, updatedScene } from '@shared/protocol/scene-update'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { BrepDrawing } from '../../support/brep'
import { readRecords } from '../../support/exchange'
import { idOf } from '../../support/geometry'

const d = new BrepDrawing()
const top = d.product([d.block(), d.polyline([0, 0, 0], [1, 2, 3])])
d.assemble(top, d.product([d.solid(...d.cube(2)), d.block([1, 2, 3])], d.inches()), d.placement([9, 0, 0]))
const TEXT = d.records.join('\n')

const changed = (record, pattern, pick, replacement) => {
  const found = [...record.matchAll(pattern)]
  const match = found[pick % found.length]
  return match ? record.slice(0, match.index) + replacement + record.slice(match.index + match[0].length) : record
}
const someId = (pick) => `#${1 + (pick % d.records.length)}`
const EDITS = [
  (record, pick) => changed(record, /\d\.\d/g, pick, `${pick % 10}.5`),
  (record, pick) => changed(record, /#\d+/g, pick, someId(pick)),
  (record, pick) => record.slice(0, pick % (record.length + 1)),
  (record, pick) => `${d.records[pick % d.records.length]} ${record}`,
  (record) => `/* moved */ ${record}`,
  () => '',
]

test('after any edits and their undoing, the kept scene equals a fresh one', () => {
  const edit = fc.tuple(fc.nat(d.records.length - 1), fc.constantFrom(...EDITS), fc.nat(9999))
  const property = fc.property(fc.array(fc.noBias(edit), { minLength: 4, maxLength: 4 }), (edits) => {
    const records = [...d.records]
    const versions = edits.map(([at, change, pick]) => {
      records[at] = change(records[at], pick)
      return records.join('\n')
    })
    const first = drawFile(readRecords(TEXT))
    let [sent, received] = [first.scene, structuredClone(first.scene)]
    for (const text of [...versions, TEXT]) {
      const [kept, fresh] = [drawFile(readRecords(text), { meshes: first.meshes }), drawFile(readRecords(text))]
      received = updatedScene(received, structuredClone(sceneUpdate(sent, kept.scene)))
      sent = kept.scene
      expect([received, kept.findings, kept.failedFaces]).toEqual([fresh.scene, fresh.findings, fresh.failedFaces])
    }
  })
  fc.assert(property, { seed: 5, numRuns: 60 })
})

test.each([
  ['a comment', TEXT.replace('#1=', '/* first */ #1='), [true, true, true, true]],
  ['a point', TEXT.replace('(0.0', '(5.0'), [false, true, true, true]],
  ['a unit', TEXT.replace('LENGTH_MEASURE(2.5', 'LENGTH_MEASURE(3.5'), [true, true, false, false]],
])('an edit of %s remeshes only what it reaches', (_, text, expected) => {
  const { scene, meshes } = drawFile(readRecords(TEXT))
  const next = drawFile(readRecords(text), { meshes }).scene
  expect(next.shapes.map((shape) => scene.shapes.includes(shape))).toEqual(expected)
})

test('a growing scene arrives part by part, each shape and occurrence once', () => {
  const scenes = []
  const { scene } = drawFile(readRecords(TEXT), { onGrowth: (soFar) => scenes.push(soFar()) })
  expect(new Set(scenes.map(({ occurrences }) => occurrences.length))).toEqual(new Set([0, 1, 2, 3]))
  const updates = [...scenes, scene].map((next, at) => sceneUpdate(scenes[at - 1] ?? null, next))
  expect(updates.flatMap(({ shapes }) => shapes).filter((shape) => typeof shape !== 'number')).toHaveLength(4)
  expect(updates.flatMap(({ occurrences }) => occurrences.added)).toHaveLength(4)
  expect(updates.reduce(updatedScene, null)).toEqual(scene)
})

test('the shapes of another file are kept until it changes, are not sent again, and can be measured', () => {
  const assembly = new BrepDrawing()
  const document = assembly.add('document_file', "'part.stp'", "''", '$', '$', "''", '$')
  assembly.add('applied_document_reference', document, "''", [assembly.product([]).definition])
  const draw = (radius, meshes?) => {
    const part = new BrepDrawing()
    part.product([part.item('circle', part.placement(), radius)], part.inches())
    const folder = { rootPath: 'top.stp', open: (path) => ({ path, file: readRecords(part.records.join('\n')) }) }
    return drawFile(readRecords(assembly.records.join('\n')), { folder, meshes })
  }
  const first = draw(1)
  const second = draw(1, first.meshes)
  expect(second.scene.shapes[0].lines).toBe(first.scene.shapes[0].lines)
  expect(sceneUpdate(first.scene, second.scene)).toMatchObject({ shapes: [0], occurrences: { kept: 1, added: [] } })
  const third = draw(2, first.meshes)
  expect(third.scene).toEqual(draw(2).scene)
  const figures = partFigures(third, { occurrence: 0, part: 'edge', index: 0 })
  expect(figures).toMatchObject({ instance: idOf(document), kind: 'circle', radius: expect.closeTo(50.8, 8) })
})

test('a construction history is drawn only while its result is absent, although its own records stay', () => {
  const history = new BrepDrawing()
  const result = history.block([1, 2, 3])
  const sequence = history.item('procedural_representation_sequence', [history.block()], [], "''")
  history.shape([sequence, result])
  const withResult = history.records.join('\n')
  const without = withResult.replace(`${sequence},${result}`, sequence)
  const { meshes } = drawFile(readRecords(without))
  const drawnItems = (text) => drawFile(readRecords(text), { meshes }).scene.shapes.map(({ instance }) => instance)
  expect([withResult, without].map(drawnItems)).toEqual([[idOf(result)], [idOf(sequence)]])
})

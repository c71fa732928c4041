import { isRescaled, sidesOf } from '@renderer/viewer/repair/changes'
import { Pipeline } from '@shared/audit/pipeline'
import { buildScene } from '@shared/geometry/build-scene'
import { Vector3 } from 'three'
import { expect, test } from 'vitest'
import { BrepDrawing } from '../../support/brep'
import { readRecords } from '../../support/exchange'

const d = new BrepDrawing()
const faces = d.cube(10)
d.product([d.solid(...faces)])
const sound = d.records.join('\n')

function drawn(records) {
  const file = readRecords(records)
  const shapes = buildScene(file, { inspect: true })
  const findings = new Pipeline('audit').findings(file, { shapes })
  return { scene: shapes.scene, marks: findings.flatMap(({ marks }) => marks ?? []) }
}
const repairOf = (faulty) => sidesOf({ before: drawn(faulty), after: drawn(sound) })
const facesOf = ({ scene, mended }) =>
  mended.flatMap((site) => site.faces.map((face) => `#${scene.shapes[0].faceInstances[face]}`))

test('a face that is turned round has an arrow that goes in before, and out after', () => {
  const lines = sound.split('\n')
  const top = lines.find((line) => line.startsWith(`${faces[1]}=`))
  const turned = [faces[1], /\(\s*(#\d+)/.exec(top)[1]]
  const flip = (line) => line.replace(/\.([TF])\.\);$/, (_, flag) => `.${flag === 'T' ? 'F' : 'T'}.);`)
  const { before, after } = repairOf(
    lines.map((line) => (turned.includes(line.split('=')[0]) ? flip(line) : line)).join('\n'),
  )
  expect([before, after].map(({ arrows }) => arrows.map(({ direction }) => direction.z))).toEqual([[-1], [1]])
  expect(facesOf(after)).toEqual([faces[1]])
  expect(after.focus).toBe(before.focus)
})

test('the face that closes a hole is what is mended', () => {
  const { before, after } = repairOf(sound.replace(`${faces[0]},`, ''))
  expect(before.faults.map(({ lines }) => lines.length / 2)).toEqual([4])
  expect(facesOf(after)).toEqual([faces[0]])
  expect(after.arrows).toEqual([])
})

test('where no finding marks the place, the part that changes is in view', () => {
  const blocks = (size) => {
    const drawing = new BrepDrawing()
    drawing.product([drawing.raw(`BLOCK('',${drawing.placement()},100.,100.,100.)`)])
    drawing.product([drawing.raw(`BLOCK('',${drawing.placement()},${size}.,5.,5.)`)])
    return { scene: drawn(drawing.records.join('\n')).scene, marks: [] }
  }
  const { before, after } = sidesOf({ before: blocks(5), after: blocks(8) })
  expect([...before.involved, ...after.involved]).toEqual([1, 1])
  expect(after.focus.getSize(new Vector3()).toArray()).toEqual([8, 5, 5])
})

test('a model in another unit is fitted by itself', () => {
  const sides = repairOf(sound.replace('.MILLI.', '$'))
  expect(isRescaled(sides)).toBe(true)
  expect([sides.before, sides.after].map(({ focus }) => focus.getSize(new Vector3()).x)).toEqual([10_000, 10])
})

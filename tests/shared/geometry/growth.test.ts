import { Pipeline } from '@shared/audit/pipeline'
import { buildScene } from '@shared/geometry/build-scene'
import { findInScene } from '@shared/geometry/find-in-scene'
import { ProductMeasures } from '@shared/geometry/inspect/product-measures'
import { measureScene } from '@shared/geometry/mesh/measure'
import { MAX_SEPARATE_MEMBERS } from '@shared/geometry/scene/contents'
import { MeshStore } from '@shared/geometry/scene/mesh-store'
import { Instance } from '@shared/model/instance'
import { sceneUpdate, updatedScene } from '@shared/protocol/scene-update'
import { describe, expect, test } from 'vitest'
import { readText } from '../../support/exchange'
import { idOf } from '../../support/geometry'
import { Ap214Drawing, gridPoint, GROWN_STEP, times } from '../../support/growth-step'

/** The bytes that are decoded to draw and audit a file, for each byte of it. */
function decodedShare(text: string): number {
  const file = readText(text)
  const decode = file.record.bind(file)
  let decoded = 0
  file.record = (row) => {
    const record = decode(row)
    decoded += record.end - record.start
    return record
  }
  new Pipeline('audit').findings(file, { shapes: buildScene(file, { inspect: true, fineStyles: true }) })
  return decoded / text.length
}

test.each(Object.entries(GROWN_STEP))('a file with more %s is not decoded more often', (_, write) => {
  expect(decodedShare(write(600))).toBeLessThan(1.25 * decodedShare(write(150)))
})

test('each occurrence of one part gets the style that names it and the part', () => {
  const d = new Ap214Drawing()
  const solid = d.solid(...d.cube(10))
  const block = d.part('Block', 'advanced_brep_shape_representation', [solid])
  const { occurrences } = d.assembly('Rack', [block, block, block])
  const base = d.item('styled_item', d.surfaceStyles(0), solid)
  for (const at of [1, 2]) {
    const relationship = `#${idOf(occurrences[at]) + 2}`
    const context = [block.representation, relationship]
    d.item('context_dependent_over_riding_styled_item', d.surfaceStyles(2 * at), solid, base, context)
  }
  const { scene } = buildScene(readText(d.text()))
  expect(scene.occurrences.map(({ colour }) => colour)).toEqual([0x000000, 0x330000, 0x660000])
})

test('the styles of the faces of a much used part are sent to the window once', () => {
  const d = new Ap214Drawing()
  const faces = d.cube(10)
  d.item('styled_item', d.surfaceStyles(1), faces[0])
  const block = d.part('Block', 'advanced_brep_shape_representation', [d.solid(...faces)])
  d.assembly('Rack', Array(40).fill(d.assembly('Row', Array(40).fill(block))))
  const { scene } = buildScene(readText(d.text()), { fineStyles: true })
  const update = sceneUpdate(null, scene, true)
  expect(sceneUpdate(null, scene).occurrences).toEqual({ kept: 0, added: scene.occurrences })
  expect(update.occurrences.added.filter(({ faceStyles }) => faceStyles)).toHaveLength(1)
  expect(updatedScene(null, update)).toEqual(scene)
})

describe('a set with very many members', () => {
  const d = new Ap214Drawing()
  const points = times(MAX_SEPARATE_MEMBERS, (at) => d.point(gridPoint(at)))
  const lines = times(4, (at) => d.polyline([0, 0, at], [10, 0, at]))
  const broken = d.item('circle', d.origin, -1)
  const set = d.item('geometric_curve_set', [...points, ...lines, broken])
  const part = d.part('Scan', 'geometrically_bounded_wireframe_shape_representation', [set])
  const red = d.item('curve_style', '$', '$', d.item('colour_rgb', 1, 0, 0))
  for (const line of lines.slice(2)) d.item('styled_item', [d.add('presentation_style_assignment', [red])], line)
  const file = readText(d.text())
  const meshes = new MeshStore()
  const built = buildScene(file, { meshes })
  const { scene } = built

  test('has one shape for those that look alike', () => {
    expect(scene.occurrences.map(({ colour }) => colour)).toEqual([null, 0xff0000])
    expect(scene.shapes.map((shape) => shape.points.length / 3)).toEqual([points.length, 0])
    expect(measureScene(scene).curveLength).toBeCloseTo(40)
  })

  test('still reports each that cannot be drawn', () => {
    expect(built.findings.map(({ instance }) => instance)).toEqual([idOf(broken)])
    expect(scene.notDrawn).toEqual([{ type: 'circle', count: 1, first: idOf(broken) }])
  })

  test('still finds each curve', () => {
    const found = findInScene(file, scene, idOf(lines[3]))
    expect(found).toEqual({ occurrences: [1], parts: [{ shape: 1, faces: [], edges: [1] }] })
  })

  test('is measured member by member', () => {
    const measured = new ProductMeasures(built).of(new Instance(file, file.rowOf(idOf(part.definition))))
    expect(measured?.properties.points.size).toBe(points.length)
    expect(measured?.properties.length.size).toBeCloseTo(40)
  })

  test('is not meshed again for an unchanged file', () => {
    expect(buildScene(file, { meshes }).scene.shapes[0]).toBe(scene.shapes[0])
  })
})

import { Box3 } from 'three'
import { GLTFLoader } from 'three/examples/jsm/loaders/GLTFLoader.js'
import { expect, test } from 'vitest'
import { toGlb } from '@shared/geometry/mesh/glb'
import { toObj } from '@shared/geometry/mesh/obj'
import { drawn } from '../../support/geometry'

const { scene } = drawn((d) => [d.block([1000, 2000, 3000]), d.polyline([0, 0, 0], [5000, 0, 0])])

test('a GLB loads in metres with Y up', async () => {
  const loaded = await new GLTFLoader().parseAsync(toGlb(scene).buffer as ArrayBuffer, '')
  const { min, max } = new Box3().setFromObject(loaded.scene)
  expect([...min, ...max]).toEqual([0, 0, -2, 5, 3, 0].map((value) => expect.closeTo(value)))
})

test('a GLB gives faces their own colours, and stores their vertices once', async () => {
  const faceStyles = [{ parts: [0, 2], colour: 0xff0000 }]
  const occurrences = [{ ...scene.occurrences[0], colour: 0x0000ff, faceStyles }]
  const { parser } = await new GLTFLoader().parseAsync(toGlb({ ...scene, occurrences }).buffer as ArrayBuffer, '')
  const { meshes, materials, accessors } = parser.json
  const [red, blue] = meshes[0].primitives
  const lookOf = ({ material, indices }) => [
    materials[material].pbrMetallicRoughness.baseColorFactor,
    accessors[indices].count / 3,
  ]
  expect(lookOf(red)).toEqual([[1, 0, 0, 1], 4])
  expect(lookOf(blue)).toEqual([[0, 0, 1, 1], 8])
  expect(red.attributes).toEqual(blue.attributes)
})

test('an OBJ holds the triangles and the curves', () => {
  const lines = new TextDecoder().decode(toObj(scene)).split('\n')
  const of = (keyword) => lines.filter((line) => line.startsWith(`${keyword} `))
  expect(of('f')).toHaveLength(12)
  const ends = of('l').flatMap((line) => line.split(' ').slice(1))
  expect(ends.map((index) => of('v')[Number(index) - 1])).toEqual(['v 0 0 0', 'v 5000 0 0'])
})

test('a GLB keeps transparency and leaves aids out', async () => {
  const [block, curve] = scene.occurrences
  const occurrences = [
    { ...block, opacity: 0.5 },
    { ...curve, aid: 'construction' as const },
  ]
  const { parser } = await new GLTFLoader().parseAsync(toGlb({ ...scene, occurrences }).buffer as ArrayBuffer, '')
  expect(parser.json.meshes).toHaveLength(1)
  expect(parser.json.materials[0]).toMatchObject({
    alphaMode: 'BLEND',
    pbrMetallicRoughness: { baseColorFactor: { 3: 0.5 } },
  })
})

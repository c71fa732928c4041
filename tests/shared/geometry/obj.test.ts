import { OBJLoader } from 'three/examples/jsm/loaders/OBJLoader.js'
import { expect, test } from 'vitest'
import { toObj } from '@shared/geometry/mesh/obj'
import { drawn } from '../../support/geometry'

/** The colour of each corner of each triangle, as another reader finds them. */
function coloursRead(scene) {
  const { children } = new OBJLoader().parse(new TextDecoder().decode(toObj(scene)))
  return children.flatMap(({ geometry }) =>
    Array.from(geometry.attributes.color.array, Math.round).join('').match(/.../g),
  )
}

test('faces keep their own colours, and the others have that of their part', () => {
  const { scene } = drawn((d) => [d.block(), d.block()])
  Object.assign(scene.occurrences[0], {
    colour: 0xff0000,
    faceStyles: [
      { parts: [1], colour: 0x0000ff },
      { parts: [2], opacity: 0.5 },
    ],
  })
  Object.assign(scene.occurrences[1], { colour: 0x00ff00 })
  const run = (colour, faces) => Array(6 * faces).fill(colour)
  expect(coloursRead(scene)).toEqual([...run('100', 1), ...run('001', 1), ...run('100', 4), ...run('010', 6)])
})

test('a colour does not spread to a face that shares its vertices', () => {
  const { scene } = drawn((d) => d.block())
  scene.shapes[0].faceEnds = Uint32Array.of(1, 12)
  Object.assign(scene.occurrences[0], { colour: 0xff0000, faceStyles: [{ parts: [0], colour: 0x0000ff }] })
  expect(coloursRead(scene)).toEqual([...Array(3).fill('001'), ...Array(33).fill('100')])
})

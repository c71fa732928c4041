import { GLTFLoader } from 'three/examples/jsm/loaders/GLTFLoader.js'
import { expect, test } from 'vitest'
import { loadLibrariesFor } from '@shared/geometry/libraries'
import { toGlb } from '@shared/geometry/mesh/glb'
import { toObj } from '@shared/geometry/mesh/obj'
import { Drawing, idOf } from '../../support/geometry'
import { IfcDrawing } from '../../support/ifc-drawing'

/** The nodes below the root, as another reader finds them. */
async function partsOf({ scene, file }) {
  const glb = toGlb(scene, file)
  expect(glb.length % 4).toBe(0)
  const { nodes } = (await new GLTFLoader().parseAsync(glb.buffer as ArrayBuffer, '')).parser.json
  return nodes[0].children.map((at) => nodes[at])
}

const headingsOf = ({ scene, file }) => new TextDecoder().decode(toObj(scene, file)).match(/^[og] .*/gm)

function named(d, id, name, items) {
  const product = d.product(items)
  const at = idOf(product.product) - 1
  d.records[at] = d.records[at].replace("'',''", () => `'${id}','${name}'`)
  return { ...product, id: idOf(product.definition) }
}

test('each placing of a STEP product has its name, or else its id', async () => {
  const d = new Drawing()
  const top = named(d, 'A', 'Skid', [])
  const bolt = named(d, 'B-1', 'Bolt', [d.block(), d.mapped(d.shape([d.block()]), d.placement())])
  const [nut, blank] = [named(d, 'N-1', ' ', [d.block()]), named(d, '', '', [d.block()])]
  for (const part of [bolt, bolt, nut, blank]) d.assemble(top, part, d.placement())
  const built = d.build()
  expect((await partsOf(built)).map(({ name, extras, children }) => [name, extras, children?.length])).toEqual([
    [`Bolt #${bolt.id}`, { instance: bolt.id }, 2],
    [`Bolt #${bolt.id}`, { instance: bolt.id }, 2],
    [`N-1 #${nut.id}`, { instance: nut.id }, undefined],
    [`#${blank.id}`, { instance: blank.id }, undefined],
  ])
  expect(headingsOf(built).filter((line) => line.startsWith('o'))).toEqual([
    `o Bolt_${bolt.id}`,
    `o Bolt_${bolt.id}`,
    `o N-1_${nut.id}`,
    `o part_${blank.id}`,
  ])
})

test.each(['', 'a', 'aa', 'aaa'])('no letter of a name breaks either format (%s)', async (padding) => {
  const d = new Drawing()
  const { id } = named(d, '', `R\\X\\F6hre #2\\X\\0Av 1 ${padding}\\\\`, [d.block()])
  const built = d.build()
  expect(await partsOf(built)).toMatchObject([{ name: `Röhre #2 v 1 ${padding}\\ #${id}` }])
  const word = `Röhre_2_v_1_${padding && `${padding}_`}`
  expect(headingsOf(built)).toEqual([`o ${word}_${id}`, `g part_${id}_0 ${word}`])
})

test('an IFC element is one part with its GlobalId, and is called by its entity if it has no name', async () => {
  const d = new IfcDrawing()
  const valve = idOf(d.product(d.representation([d.box([1, 1, 1]), d.box([2, 2, 2])]), { name: 'Gate valve' }))
  const wall = idOf(d.product(d.representation(d.box([1, 1, 1])), { entity: 'IFCWALL', name: '' }))
  await loadLibrariesFor(d.read())
  const built = d.build()
  const globalId = String(valve - 1).padStart(22, '0')
  expect(await partsOf(built)).toMatchObject([
    { name: `Gate valve #${valve}`, extras: { instance: valve, globalId }, children: { length: 2 } },
    { name: `ifcwall #${wall}` },
  ])
  expect(headingsOf(built)).toHaveLength(4)
})

test.each([
  [['Bolt'], ['Fastener']],
  [
    ['Bolt', 'Nut'],
    ['Bolt', 'Nut'],
  ],
])('another file that holds %j gives the parts %j', async (held, names) => {
  const other = new Drawing()
  const whole = named(other, '', 'Set', [])
  for (const name of held) other.assemble(whole, named(other, '', name, [other.block()]), other.placement())
  const d = new Drawing()
  const stub = named(d, '', 'Fastener', [])
  const document = d.add('document_file', "'set.stp'", "''", '$', '$', "''", '$')
  d.add('applied_document_reference', document, "''", [stub.definition])
  const folder = { rootPath: 'top.stp', open: (path) => ({ path, file: other.build().file }) }
  expect((await partsOf(d.build({ folder }))).map(({ name }) => name)).toEqual(
    names.map((name) => `${name} #${stub.id}`),
  )
})

import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { zipSync } from 'fflate'
import { afterEach, beforeEach, expect, test } from 'vitest'
import { Job } from '@main/workers/job'
import { SceneCache } from '@main/workers/scene-cache'
import { folderTreeOf } from '@main/disk/folder-tree'
import { readSource } from '@main/disk/read-source'
import { buildScene } from '@shared/geometry/build-scene'
import { findInScene } from '@shared/geometry/find-in-scene'
import { measureScene } from '@shared/geometry/mesh/measure'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { TOLERANCE_PRESETS } from '@shared/protocol/drawing'
import { boxOf, Drawing, idOf } from '../../support/geometry'

let base
beforeEach(() => void (base = mkdtempSync(join(tmpdir(), 'stepbench-tree-'))))
afterEach(() => rmSync(base, { recursive: true }))

function store(name, d, sections = '') {
  const path = join(base, 'model', name)
  const header = "FILE_DESCRIPTION((''),'4;2');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('S'));"
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(
    path,
    `ISO-10303-21;HEADER;${header}ENDSEC;${sections}DATA;${d.records.join('\n')}ENDSEC;END-ISO-10303-21;`,
  )
  return path
}

function part(name, size = [1, 2, 3]) {
  const d = new Drawing()
  d.product([d.block(size)])
  return store(name, d)
}

/** Places the file `refersTo` at x = 10 and at x = 20. */
function assembly(name, refersTo) {
  const d = new Drawing()
  const [top, stub] = [d.product([]), d.product([])]
  const usages = [10, 20].map((x) => d.assemble(top, stub, d.placement([x, 0, 0])))
  const document = d.add('document_file', `'${refersTo.replaceAll('\\', '\\\\')}'`, "''", '$', '$', "''", '$')
  d.add('applied_document_reference', document, "''", [stub.definition])
  return { path: store(name, d), document: idOf(document), product: idOf(stub.definition), usages: usages.map(idOf) }
}

function draw(path, allowed?) {
  const file = readExchangeFile(readSource(path).bytes)
  const built = buildScene(file, { folder: folderTreeOf(path, allowed) })
  return { file, ...built, volume: measureScene(built.scene).volume }
}

test('a file that is named again for each use of its product is drawn once for each', () => {
  part('bolt.stp')
  const d = new Drawing()
  const [top, stub] = [d.product([]), d.product([])]
  for (const x of [10, 20]) {
    d.assemble(top, stub, d.placement([x, 0, 0]))
    const document = d.add('document_file', "'bolt.stp'", "''", '$', '$', "''", '$')
    d.add('applied_document_reference', document, "''", [stub.definition])
  }
  expect(draw(store('twice.stp', d)).scene.occurrences).toHaveLength(2)
})

test('nested files are found from the file that names them, in any case and with backslashes', () => {
  part('parts/Bolt.stp')
  assembly('sub/pair.stp', '..\\PARTS\\bolt.STP')
  const { path, document, product, usages } = assembly('top.stp', 'sub/pair.stp')
  const { file, scene, findings } = draw(path)
  expect(findings).toEqual([])
  expect(boxOf(scene)).toEqual([20, 0, 0, 41, 2, 3])
  expect(scene.occurrences.map((each) => each.product)).toEqual([product, product, product, product])
  expect(scene.shapes).toHaveLength(1)
  const [{ instance, faceInstances, edgeInstances }] = scene.shapes
  expect(new Set([instance, ...faceInstances, ...edgeInstances])).toEqual(new Set([document]))
  expect(findInScene(file, scene, usages[1]).occurrences).toEqual([2, 3])
})

test.each([
  ['../outside.stp', 'outside the folder'],
  ['sub\\..\\..\\outside.stp', 'outside the folder'],
  ['BASE/outside.stp', 'outside the folder'],
  ['../model-2/outside.stp', '--allow-folder'],
  ['C:\\outside.stp', 'absolute path'],
  ['file://BASE/outside.stp', 'URL'],
  ['link.stp', 'link'],
  ['linked/outside.stp', 'link'],
  ['gone.stp', 'there is no file gone.stp'],
  ['empty.stp', 'empty.stp cannot be read'],
  ['TOP.stp', 'top.stp inside itself'],
])('%s is reported and not drawn', (name, reason) => {
  const { path, document } = assembly('top.stp', name.replace('BASE', base))
  symlinkSync(part('../outside.stp'), join(base, 'model/link.stp'))
  symlinkSync(base, join(base, 'model/linked'))
  writeFileSync(join(base, 'model/empty.stp'), '')
  const finding = { instance: document, code: 'other-file', message: expect.stringContaining(reason) }
  expect(draw(path)).toMatchObject({ volume: 0, findings: [finding] })
})

test.each(['../library/bolt.stp', 'BASE/library/BOLT.stp', '../library/pair.stp'])(
  '%s is drawn once its folder is allowed',
  (name) => {
    part('../library/bolt.stp')
    assembly('../library/pair.stp', 'bolt.stp')
    const { path } = assembly('top.stp', name.replace('BASE', base))
    expect(draw(path).volume).toBe(0)
    const { findings, volume } = draw(path, [join(base, 'library')])
    expect(findings).toEqual([])
    expect(volume).toBeCloseTo(name.endsWith('pair.stp') ? 24 : 12)
  },
)

test('an allowed folder opens no way to its parent, its namesakes or the ends of its links', () => {
  const outside = part('../outside.stp')
  part('../library-2/bolt.stp')
  assembly('../library/up.stp', '../outside.stp')
  symlinkSync(outside, join(base, 'library/link.stp'))
  for (const name of ['../library/up.stp', '../library/link.stp', '../library-2/bolt.stp']) {
    const { path } = assembly('top.stp', name)
    expect(draw(path, [join(base, 'library')])).toMatchObject({ volume: 0, findings: [{ code: 'other-file' }] })
  }
})

test('a linked folder is followed when the user allows it by that name', () => {
  part('../library/bolt.stp')
  const { path } = assembly('top.stp', 'linked/bolt.stp')
  symlinkSync(join(base, 'library'), join(base, 'model/linked'))
  expect(draw(path, [join(base, 'model/linked')]).volume).toBeCloseTo(12)
})

test('the name of an entry gives an archive no other folder, and nothing is written', () => {
  part('../outside.stp')
  const { path } = assembly('top.stp', 'outside.stp')
  writeFileSync(path, zipSync({ '../top.stp': readFileSync(path) }))
  expect(draw(path)).toMatchObject({ volume: 0, findings: [{ message: expect.stringContaining('there is no file') }] })
  expect(readdirSync(base).sort()).toEqual(['model', 'outside.stp'])
})

test('the window draws another file with the layers of its faces, and sees it change', async () => {
  const d = new Drawing()
  const loop = d.item('poly_loop', [d.point([0, 0, 0]), d.point([1, 0, 0]), d.point([0, 1, 0])])
  const face = d.item('face', [d.item('face_outer_bound', loop, '.T.')])
  d.product([d.item('shell_based_surface_model', [d.item('open_shell', [face])])])
  d.add('presentation_layer_assignment', "'skin'", "''", [face])
  store('part.stp', d)
  const { path } = assembly('top.stp', 'part.stp')
  const [keeper, file] = [new SceneCache(), readExchangeFile(readSource(path).bytes)]
  const job = new Job(new Int32Array(1), () => undefined)
  const shown = async () => (await keeper.draw(file, { tolerance: TOLERANCE_PRESETS.normal, path }, job)).scene
  const faceStyles = [{ parts: [0], layers: [0] }]
  expect(await shown()).toMatchObject({
    layers: [{ name: 'skin', instance: null }],
    occurrences: [{ faceStyles }, { faceStyles }],
  })
  part('part.stp')
  expect(measureScene(await shown()).volume).toBeCloseTo(12)
})

test('a ring of files is reported', () => {
  assembly('b.stp', 'a.stp')
  expect(draw(assembly('a.stp', 'b.stp').path).findings).toMatchObject([
    { message: expect.stringMatching(/^In b.stp.*a.stp inside itself/) },
  ])
})

test('a fault in another file is reported at the reference to it', () => {
  part('bad.stp', [1, 1, -1])
  const { path, document } = assembly('top.stp', 'bad.stp')
  expect(draw(path)).toMatchObject({
    failedFaces: 1,
    findings: [{ instance: document, code: 'bad-geometry', message: expect.stringMatching(/^In bad.stp/) }],
    scene: { notDrawn: [{ type: 'block', first: document }] },
  })
})

test('a REFERENCE section gives items, mapped shapes and components, each in its own units', () => {
  const other = new Drawing()
  const [block, origin] = [other.block(), other.placement([1, 0, 0])]
  const shape = other.shape([block, origin], other.inches())
  store('my part.stp', other, `ANCHOR;<block>=${block};<shape>=${shape};<origin>=${origin};ENDSEC;`)
  const d = new Drawing()
  const top = d.product(['#901', d.mapped('#902', d.placement([0, 100, 0]), '#903')])
  d.assemble(top, { definition: '$', shape: '#902' }, d.placement([0, 0, 100]))
  const references = ['block', 'shape', 'origin'].map((name, at) => `#${901 + at}=<my%20part.stp#${name}>;`)
  const { scene, findings } = draw(store('top.stp', d, `REFERENCE;${references.join('')}ENDSEC;`))
  expect(findings).toEqual([])
  expect(scene.occurrences.map((each) => boxOf({ ...scene, occurrences: [each] }))).toEqual([
    [0, 0, 0, 25.4, 25.4, 25.4],
    [-25.4, 100, 0, 0, 125.4, 25.4],
    [0, 0, 100, 25.4, 25.4, 125.4],
  ])
})

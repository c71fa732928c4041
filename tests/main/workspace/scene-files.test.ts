import { placementNotes } from '@shared/protocol/clashes'
import { expect, test } from 'vitest'
import { rack } from '../../support/racks'
import { Site } from '../../support/site'
import { useWorkspaces } from '../../support/workspace'

const start = useWorkspaces()

/** A rod of radius 4 along x, with its axis at y and half way up the blocks of the rack. */
function rod(y, more = '') {
  const site = new Site()
  site.pipe('P-1', [-100, y, 5], [200, y, 5], { radius: 4, wall: 0 })
  return site.text().replace(/ENDSEC;\s*END-ISO/, `${more}\n$&`)
}

async function searched(texts, clearance) {
  const { api, open, put } = start()
  const ids = []
  for (const [name, text] of Object.entries(texts)) ids.push((await open(put(name, text))).id)
  return api.findClashesBetween({ documentId: ids[0], others: ids.slice(1), clearance })
}

test('each occurrence of a part is held against the other file, with the clearance', async () => {
  const { clashes, files, notes } = await searched({ 'a.ifc': rod(12), 'b.stp': rack().text }, 40)
  expect(clashes.map(({ distance }) => Math.round(10 * distance) / 10)).toEqual([-2, -2, -2, 34, 34, 34])
  expect(clashes.flatMap(({ b }) => b.occurrences).sort()).toEqual([0, 1, 2, 3, 4, 5])
  expect(clashes[0]).toMatchObject({ a: { file: 0, name: 'P-1' }, b: { file: 1, name: 'Block' } })
  expect([files.map(({ tested }) => tested), notes]).toEqual([[1, 6], []])
})

test('each file is read in its own unit', async () => {
  const inCentimetres = rack().text.replace('.MILLI.', '.CENTI.')
  const { clashes } = await searched({ 'a.ifc': rod(-10), 'b.stp': inCentimetres }, 7)
  // The rod ends at 200 mm, where the second block starts.
  expect(clashes.map(({ distance }) => Math.round(distance))).toEqual([6, 6])
})

test('what is not drawn, far away or placed on a map is said', async () => {
  const onMap = rod(1e6, '#99999=IFCMAPCONVERSION($,$,5000.,7000.5,3.,0.,1.,$);')
  const broken = rack()
    .text.replace(/=CLOSED_SHELL/, '=NO_SHELL')
    .replace(/MANIFOLD_SOLID_BREP\(.*\);/, "MANIFOLD_SOLID_BREP('',$);")
  const { notes } = await searched({ 'a.stp': rack().text, 'b.ifc': onMap, 'c.stp': broken }, 0)
  expect(notes).toEqual([
    'c.stp has no solid or surface to test.',
    'Not tested in c.stp: 1 shape that could not be drawn.',
    'b.ifc lies 1,000 m from a.stp. They may have different origins or units.',
    expect.stringContaining('not applied (a.stp: none; b.ifc: east 5000, north 7000.5, height 3, turned 90°;'),
  ])
})

test('files side by side, at one place on the map, need no note', () => {
  const at = (x) => ({
    name: `${x}`,
    bounds: [
      [x, 0, 0],
      [x + 10, 10, 10],
    ],
    mapConversion: 'east 1',
  })
  expect(placementNotes([at(0), at(20)])).toEqual([])
})

test('a search can be cancelled, and a file is not held against itself', async () => {
  const { api, open, put } = start()
  const [{ id: documentId }, other] = [await open(put('a.ifc', rod(12))), await open(put('b.stp', rack().text))]
  const search = api.findClashesBetween({ documentId, others: [other.id], clearance: 0 })
  await api.cancelClashesBetween({ documentId })
  await expect(search).rejects.toThrow(/abort|cancel/i)
  await expect(api.findClashesBetween({ documentId, others: [documentId], clearance: 0 })).rejects.toThrow('itself')
})

import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { Drawing } from '../../../support/geometry'
import { useWorkspaces } from '../../../support/workspace'

const newWorkspace = useWorkspaces()

async function opened(draw) {
  const { api, open, put, folder } = newWorkspace()
  const d = new Drawing()
  d.shape([draw(d)])
  const { id } = await open(put('part.stp', d.build().file.bytes))
  return { folder, write: (name) => api.exportScene({ documentId: id, path: join(folder, name) }) }
}

test('the scene is written in the format that the name ends in', async () => {
  const { folder, write } = await opened((d) => d.block())
  for (const [name, start] of Object.entries({ 'a.stl': 'Binary STL', 'a.GLB': 'glTF', 'a.obj': '# OBJ' })) {
    expect(await write(name)).toEqual({ path: join(folder, name), triangles: 12 })
    expect(readFileSync(join(folder, name), 'latin1').slice(0, start.length)).toBe(start)
  }
  await expect(write('part.png')).rejects.toThrow('must end in .stl, .glb or .obj')
  await expect(write('nowhere/a.stl')).rejects.toThrow('Its folder does not exist')
})

test('the parts have the names of their products', async () => {
  const { folder, write } = await opened((d) => {
    d.product([d.block()])
    d.records.splice(0, Infinity, ...d.records.map((record) => record.replace("PRODUCT('',''", "PRODUCT('','Bolt'")))
    return d.placement()
  })
  await write('a.obj')
  expect(readFileSync(join(folder, 'a.obj'), 'utf8')).toMatch(/^o Bolt_\d+$/m)
})

test('a file without shapes writes nothing', async () => {
  const { folder, write } = await opened((d) => d.placement())
  await expect(write('a.stl')).rejects.toThrow('no shapes')
  expect(readdirSync(folder)).not.toContain('a.stl')
})

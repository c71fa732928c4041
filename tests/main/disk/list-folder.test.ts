import { homedir } from 'node:os'
import { dirname, join, parse } from 'node:path'
import { absolutePath, listFolder } from '@main/disk/list-folder'
import { expect, test } from 'vitest'
import { scratchFolder } from '../../support/workspace'

test('folders come first, numbers sort by value, and hidden entries are left out', async () => {
  const { folder, put } = scratchFolder()
  for (const name of ['Line 10.stp', 'line 9.stp', '.hidden', 'z/inner.stp']) put(name, 'abc')
  expect(await listFolder(folder)).toMatchObject({
    parent: dirname(folder),
    entries: [{ name: 'z', isFolder: true }, { name: 'line 9.stp', size: 3 }, { name: 'Line 10.stp' }],
  })
  expect((await listFolder(parse(folder).root)).parent).toBeNull()
  await expect(listFolder(join(folder, 'no'))).rejects.toThrow('There is no such folder.')
})

test('~ is the home folder', () => {
  expect(absolutePath('~/a.stp')).toBe(join(homedir(), 'a.stp'))
  expect(absolutePath('~a.stp')).toBe(join(process.cwd(), '~a.stp'))
})

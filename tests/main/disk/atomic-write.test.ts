import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs'
import { open } from 'node:fs/promises'
import { join } from 'node:path'
import { writeAtomically } from '@main/disk/atomic-write'
import { expect, onTestFinished, test, vi } from 'vitest'
import { scratchFolder } from '../../support/workspace'

const NEW = Buffer.from('new')

test.skipIf(process.platform === 'win32')('a link is written through, and the permissions are kept', async () => {
  const { folder, put } = scratchFolder()
  const [path, link] = [put('a.stp', 'old'), join(folder, 'link.stp')]
  chmodSync(path, 0o660)
  symlinkSync(path, link)
  await writeAtomically(link, NEW)
  expect(readFileSync(path, 'utf8')).toBe('new')
  expect(lstatSync(link).isSymbolicLink()).toBe(true)
  expect(statSync(path).mode & 0o777).toBe(0o660)
})

test('a full disk leaves the original whole, and nothing beside it', async () => {
  const { folder, put } = scratchFolder()
  const path = put('a.stp', 'old')
  const handle = await open(path)
  await handle.close()
  const write = vi.spyOn(Object.getPrototypeOf(handle), 'writeFile').mockImplementation(async function () {
    await this.write('n')
    throw Object.assign(new Error('no space'), { code: 'ENOSPC' })
  })
  onTestFinished(() => write.mockRestore())
  await expect(writeAtomically(path, NEW)).rejects.toThrow(`${path}: The disk is full.`)
  expect(readFileSync(path, 'utf8')).toBe('old')
  expect(readdirSync(folder)).toEqual(['a.stp'])
})

test('a read-only file, a folder and a missing folder are each refused by name', async () => {
  const { folder, put } = scratchFolder()
  const path = put('a.stp', 'old')
  chmodSync(path, 0o444)
  await expect(writeAtomically(path, NEW)).rejects.toThrow('read-only')
  expect(readFileSync(path, 'utf8')).toBe('old')
  await expect(writeAtomically(folder, NEW)).rejects.toThrow('not a file')
  await expect(writeAtomically(join(folder, 'no', 'a.stp'), NEW)).rejects.toThrow('Its folder does not exist.')
})

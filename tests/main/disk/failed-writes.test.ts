import { chmodSync, readdirSync, readFileSync } from 'node:fs'
import { link, open, rename } from 'node:fs/promises'
import { join } from 'node:path'
import { createAtomically, writeAtomically } from '@main/disk/atomic-write'
import { Preferences } from '@main/workspace/preferences'
import { parseJournal } from '@main/workspace/recovery/journal-format'
import { SavedLayout } from '@main/workspace/saved-layout'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { exchangeText } from '../../support/exchange'
import { scratchFolder, useWorkspaces } from '../../support/workspace'

vi.mock('node:fs/promises', { spy: true })
vi.mock('node:timers/promises', () => ({ setTimeout: () => Promise.resolve() }))
afterEach(() => [open, rename, link].forEach((spy) => vi.mocked(spy).mockReset()))

const workspaceFor = useWorkspaces()
const failure = (code) => Object.assign(new Error(code), { code })

/** Temporary files take a few bytes and no more. Gives the way to make room. */
async function fillDisk(code = 'ENOSPC') {
  const actual = await vi.importActual('node:fs/promises')
  vi.mocked(open).mockImplementation(async (path, ...rest) => {
    const handle = await actual.open(path, ...rest)
    if (!path.endsWith('.tmp')) return handle
    const writeFile = (bytes) => handle.write(bytes, 0, 5).then(() => Promise.reject(failure(code)))
    return Object.assign(handle, { writeFile })
  })
  return () => vi.mocked(open).mockReset()
}

function makeReadOnly(path) {
  chmodSync(path, 0o444)
  return () => chmodSync(path, 0o644)
}

function lock() {
  vi.mocked(rename).mockRejectedValue(failure('EPERM'))
  return () => vi.mocked(rename).mockReset()
}

test.each([
  ['The disk is full.', () => fillDisk()],
  ['Your share of the disk is used up.', () => fillDisk('EDQUOT')],
  ['The file is read-only.', makeReadOnly],
  ['Another program has it open', lock],
])('a save that fails with "%s" loses nothing, and works later', async (cause, obstruct) => {
  const { api, workspace, folder, put, open, replace } = workspaceFor()
  const text = exchangeText('#1=PIPE();')
  const path = put('data/a.stp', text)
  const { id: documentId } = await open(path)
  await replace(documentId, 'PIPE', 'PUMP')
  const clear = await obstruct(path)

  await expect(api.save({ documentId })).rejects.toThrow(`${path}: ${cause}`)
  expect(readFileSync(path, 'utf8')).toBe(text)
  expect(readdirSync(join(folder, 'data'))).toEqual(['a.stp'])
  expect(workspace.document(documentId).state.unsaved).toBe(true)
  const recovery = join(folder, 'home', 'recovery')
  const journals = readdirSync(recovery).filter((name) => name.endsWith('.journal'))
  expect(journals).toHaveLength(1)
  const journal = readFileSync(join(recovery, journals[0]))
  expect([parseJournal(journal) !== null, journal.includes('PUMP')]).toEqual([true, true])

  clear()
  await api.save({ documentId })
  expect(readFileSync(path, 'utf8')).toBe(text.replace('PIPE', 'PUMP'))
  expect(workspace.document(documentId).state.unsaved).toBe(false)
})

describe('a file that another program holds for a moment', () => {
  test.each(['EPERM', 'EBUSY', 'EACCES'])('is replaced once %s has passed', async (code) => {
    const path = scratchFolder().put('a.stp', 'old')
    vi.mocked(rename).mockRejectedValueOnce(failure(code)).mockRejectedValueOnce(failure(code))
    await writeAtomically(path, Buffer.from('new'))
    expect(readFileSync(path, 'utf8')).toBe('new')
  })

  test.each([
    ['settings', Preferences, (value) => ({ theme: value }), (stored) => stored.settings.theme],
    ['the layout', SavedLayout, (value) => ({ front: value }), (stored) => stored.value.front],
  ])('does not stop %s from being stored later', async (_, Store, changeTo, valueIn) => {
    const { folder } = scratchFolder()
    const report = vi.fn()
    const store = new Store(folder, report)
    const update = (value) => (store.update(changeTo(value)), store.written)
    const unlock = lock()
    await update('dark')
    await update('system')
    unlock()
    await update('light')
    expect(valueIn(new Store(folder, report))).toBe('light')
    expect(report).toHaveBeenCalledOnce()
  })
})

test('a new file takes no name that is taken, even where there are no hard links', async () => {
  const { folder } = scratchFolder()
  vi.mocked(link).mockRejectedValue(failure('ENOTSUP'))
  const create = (text) => createAtomically(join(folder, 'x.exp'), Buffer.from(text))
  expect([await create('one'), await create('two')]).toEqual([true, false])
  expect(readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual(['one'])
})

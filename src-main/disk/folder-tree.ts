import { readdirSync, type Dirent } from 'node:fs'
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import { getOrAdd } from '@shared/common/get-or-add'
import { messageOf } from '@shared/common/user-error'
import { DataFault } from '@shared/model/fault'
import type { Folder } from '@shared/geometry/scene/other-files'
import { readExchangeFile, type ExchangeFile } from '@shared/part21/exchange-file'
import { realPath, statsOf } from './on-disk'
import { fileError, readSource } from './read-source'

const HOW_TO_ALLOW = 'To allow its folder, run "stepbench audit" or "stepbench mesh" with --allow-folder'

/** A folder that may be read in: where it really is, and a path by which a file may name it. */
interface Root {
  named: string
  real: string
}

/**
 * The files in and below the folder of a file, and the folders that the user allows. Nothing else is ever read,
 * whatever a file asks for. A pipe, or a file that is not stored, has none.
 */
export function folderTreeOf(storedAt: string | null, allowedFolders: readonly string[] = []): Folder | undefined {
  if (storedAt === null || !statsOf(storedAt)?.isFile()) return undefined
  const rootFile = realPath(storedAt)
  const top = dirname(rootFile)
  const roots = [{ named: top, real: top }, ...allowedFolders.flatMap(rootsFor)]
  const listings = new Map<string, Dirent[]>()
  const files = new Map<string, ExchangeFile>()

  /** Walks the folder listings, so that only names found in them are ever passed to the system. */
  const locate = (name: string, from: string): string => {
    const wanted = name === '' ? resolve(top, from) : pathFor(name, dirname(resolve(top, from)))
    // The innermost, since the user may have allowed a folder by the name of a link in another.
    const root = roots
      .filter(({ named }) => isInside(named, wanted))
      .sort((a, b) => a.named.length - b.named.length)
      .at(-1)
    if (!root) throw refusal(`${name} is outside the folder of the opened file, and is not read. ${HOW_TO_ALLOW}`)
    let path = root.real
    for (const step of relative(root.named, wanted).split(sep)) {
      const entries = getOrAdd(listings, path, () => entriesOf(path))
      const entry =
        entries.find((each) => each.name === step) ?? entries.find((each) => folded(each.name) === folded(step))
      if (!entry) throw refusal(`there is no file ${name}`)
      if (entry.isSymbolicLink()) throw refusal(`${name} is reached by a link, which is not followed`)
      path = join(path, entry.name)
    }
    return relative(top, path).replaceAll(sep, '/')
  }

  return {
    rootPath: basename(rootFile),
    open(name, from) {
      const path = locate(name, from)
      return { path, file: getOrAdd(files, path, () => read(top, path)) }
    },
  }
}

function rootsFor(folder: string): Root[] {
  const real = realPath(resolve(folder))
  return [resolve(folder), real].map((named) => ({ named, real }))
}

/** Resolves the name without touching the disk. */
function pathFor(name: string, folder: string): string {
  const slashed = name.replaceAll('\\', '/')
  if (/^[a-z][a-z\d+.-]+:/i.test(slashed)) throw refusal(`${name} is a URL, which is not followed`)
  if (/^[a-z]:/i.test(slashed) && !isAbsolute(slashed)) {
    throw refusal(`${name} is an absolute path of another system, which is not followed`)
  }
  return resolve(folder, slashed)
}

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path)
  return !isAbsolute(way) && way.split(sep)[0] !== '..'
}

/** None for a file, or a folder that cannot be read. */
function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
  } catch {
    return []
  }
}

function read(top: string, path: string): ExchangeFile {
  const fullPath = resolve(top, path)
  try {
    const { bytes, language } = readSource(fullPath)
    if (language === 'express') throw fileError(fullPath, 'It is an EXPRESS schema.')
    return readExchangeFile(bytes)
  } catch (error) {
    const cause = messageOf(error).replace(`${fullPath}: `, '').replace(/\.$/, '')
    throw refusal(`${path} cannot be read. ${cause}`)
  }
}

function folded(name: string): string {
  return name.normalize().toLowerCase()
}

function refusal(reason: string): DataFault {
  return new DataFault(reason, 'other-file')
}
